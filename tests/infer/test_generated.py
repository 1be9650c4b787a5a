"""Terms made to have a type, with every annotation left out, are given that type again."""

import random

import pytest

from rome_core import Workspace

LABELS = "abcd"


class Generator:
    """A type is a name, `(former, row)` or `("->", parameter, result)`; a row is sorted pairs."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        # With two, `prj a ++ prj b` could share out its labels in several ways.
        self.projections_left = 1

    def type(self, depth):
        form = self.random.choice(["base", "Pi", "Sigma", "->"]) if depth else "base"
        if form == "base":
            return self.random.choice(["Nat", "String"])
        if form == "->":
            return form, self.type(depth - 1), self.type(depth - 1)
        return form, self.row(depth)

    def row(self, depth):
        labels = sorted(self.random.sample(LABELS, self.random.randint(1, 3)))
        return tuple((label, self.type(depth - 1)) for label in labels)

    def wider(self, row):
        return tuple(sorted((dict(self.row(1)) | dict(row)).items()))

    def halves(self, row):
        left = self.random.sample(row, self.random.randint(1, len(row) - 1))
        return tuple(sorted(left)), tuple(entry for entry in row if entry not in left)

    def term(self, type_, scope, depth):
        names = [f"v{index}" for index, bound in enumerate(scope) if bound == type_]
        if names and self.random.random() < 0.7:
            return self.random.choice(names)
        form = self.elimination if depth > 0 and self.random.random() < 0.4 else self.introduction
        return f"({form(type_, scope, lambda of, inner=scope: self.term(of, inner, depth - 1))})"

    def elimination(self, type_, scope, term):
        other, label = self.type(1), self.random.choice(LABELS)
        match self.random.choice(["sel", "let", "match", "apply"]):
            case "sel":
                return f"sel {term(('Pi', self.wider([(label, type_)])))} #'{label}"
            case "let":
                return f"let v{len(scope)} = {term(other)}; {term(type_, [*scope, other])}"
            case "match":
                other = "Sigma", self.row(1)
                return f"match {term(other)} {term(('->', other, type_))}"
        return f"{term(('->', other, type_))} {term(other)}"

    def introduction(self, type_, scope, term):
        is_indirect = self.random.random() < 0.3
        match type_:
            case "Pi", row if is_indirect and self.projections_left:
                self.projections_left -= 1
                return f"prj {term(('Pi', self.wider(row)))}"
            case "Pi", [(label, field)]:
                return f"#'{label} := {term(field)}"
            case "Pi", row:
                return " ++ ".join(term(("Pi", half)) for half in self.halves(row))
            case "Sigma", [_, _, *_] as row if is_indirect:
                return f"inj {term(('Sigma', self.halves(row)[0]))}"
            case "Sigma", row:
                label, payload = self.random.choice(row)
                return f"con #'{label} {term(payload)}"
            case "->", ("Sigma", [(label, payload)]), result:
                return f"case #'{label} {term(('->', payload, result))}"
            case "->", ("Sigma", row), result if not is_indirect:
                return " | ".join(term(("->", ("Sigma", h), result)) for h in self.halves(row))
            case "->", parameter, result:
                return f"\\v{len(scope)}. {term(result, [*scope, parameter])}"
        return "1" if type_ == "Nat" else '"s"'


def shown(type_):
    match type_:
        case "->", parameter, result:
            return f"({shown(parameter)} -> {shown(result)})"
        case former, row:
            entries = ", ".join(f"'{label} := {shown(entry)}" for label, entry in row)
            return f"({former} {{{entries}}})"
    return type_


@pytest.mark.parametrize("first_seed", range(0, 200, 50))
def test_it_checks_against_its_type_and_its_inferred_type_is_as_general(first_seed):
    workspace = Workspace(verify=True)
    for seed in range(first_seed, first_seed + 50):
        generator = Generator(seed)
        parameter, result = generator.type(1), generator.type(2)
        body, type_ = generator.term(result, [parameter], 3), shown(("->", parameter, result))
        text = f"a : {type_}\na v0 = {body}\nb v0 = {body}\nc : {type_}\nc = b\n"
        workspace.open("untitled:1", text)
        errors = [d.title for d in workspace.diagnostics("untitled:1") if d.severity == "error"]
        assert errors == [], text
