"""Random programs of several modules, over so few names that most renames run into another.

A rename is refused, or it leaves every module without errors and with the value that it had.
"""

import random

import pytest

from rome_core import RenameRefused, Workspace, program_named, rename, rename_edits
from rome_core.base.edits import edited
from rome_core.syntax.dialect import dialect_named

NAMES = ("f", "g", "h", "add", "succ")
OPERATORS = ("(+)", "(*)")
LABELS = ("p", "q", "r")
MODULES = "ABCD"


class Generator:
    """Every name is a function of two numbers, and each is a different one."""

    def __init__(self, dialect, seeded):
        self.is_ro, self.random = dialect == "ro", seeded
        self.names = NAMES[:4] + OPERATORS * self.is_ro
        self.offered, self.declared = {}, {}

    def module(self, name):
        imports = self.random.sample(list(self.offered), min(len(self.offered), 2))
        imports = imports[: self.random.randint(0, 2)]
        scope, lines = set(), ["import Ro.Base, Data.Nat"] * self.is_ro
        for each in imports:
            given = sorted(self.offered[each])
            listed = [] if self.is_ro or self.random.random() < 0.5 else given[:1]
            lines.append(f"import {each}" + f" ({''.join(listed)})" * len(listed))
            scope.update(listed or given)
        own = self.declared[name] = self.random.sample(self.names, 2)
        qualified = [f"{each}.{n}" for each in imports * self.is_ro for n in self.declared[each]]
        # In `.rome` a module's own names are in scope throughout, and no definition may use itself.
        usable = sorted(scope | {"add"} if self.is_ro else (scope | {"add"}) - set(own))
        for each in own:
            if self.is_ro and self.random.random() < 0.5:
                lines.append(f"infixr {self.random.randint(1, 8)} {self.infix(each)}")
            lines.append(f"{each} x y = succ ({self.term(usable + qualified, ['x', 'y'], 1)})")
            usable.append(each)
        self.offered[name] = scope | set(own)
        return "\n".join([*lines, f"result = {self.term(usable + qualified, [], 2)}\n"])

    def infix(self, name):
        return name[1:-1] if name.startswith("(") else f"`{name}`"

    def term(self, functions, numbers, depth):
        choose = self.random.choice
        if depth == 0 or not functions:
            return choose([*numbers, "1", "2"])
        a, b = (self.term(functions, numbers, depth - 1) for _ in "ab")
        local, function = choose(NAMES[:3]), choose(functions)
        inner = self.term([each for each in functions if each != local], [local], depth - 1)
        first, second = self.random.sample(LABELS, 2)
        forms = [
            f"({function} {a} {b})",
            f"((\\{local}. {inner}) {a})",
            f"(#'{first} := {a}, #'{second} := {b}).'{first}",
        ]
        return choose(forms + [f"({a} {self.infix(function)} {b})"] * 2 * self.is_ro)


def outcome(workspace, texts):
    for file, text in texts.items():
        workspace.open(file, text)
    errors = [
        e.title for file in texts for e in workspace.diagnostics(file) if e.severity == "error"
    ]
    return errors or [program_named(workspace, file, "result").value().text for file in texts]


@pytest.mark.parametrize("dialect", ["rome", "ro"])
@pytest.mark.parametrize("seed", range(4))
def test_a_rename_keeps_every_value(tmp_path, dialect, seed):
    seeded, workspace = random.Random(seed), Workspace([tmp_path])
    generator = Generator(dialect, seeded)
    files = {name: workspace.canonical(tmp_path / f"{name}.{dialect}") for name in MODULES}
    texts = {file: generator.module(name) for name, file in files.items()}
    values, accepted = outcome(workspace, texts), 0
    assert all(each.isdigit() for each in values)
    for _ in range(25):
        file = seeded.choice(list(texts))
        tokens = dialect_named(dialect).scan(texts[file])
        words = ("NAME", "LABEL", "OPERATOR", "QUALIFIED")
        word = seeded.choice(
            [each for each in tokens if each.kind in words and each.text != "result"]
        )
        new = seeded.choice(
            LABELS if word.kind == "LABEL" else (*NAMES, *generator.names, "x", "k")
        )
        try:
            edits = rename_edits(workspace, file, word.end, new).edits
        except RenameRefused:
            continue
        texts |= {each: edited(texts[each], edits[each]) for each in edits}
        accepted += bool(edits)
        assert outcome(workspace, texts) == values, (word, new)
    assert accepted


def test_a_file_that_was_made_a_moment_ago_is_edited_too(tmp_path):
    (tmp_path / "M.rome").write_text("v = 1\n")
    workspace = Workspace([tmp_path])
    assert len(rename(workspace, tmp_path / "M.rome", 0, "w").locations) == 1
    (tmp_path / "New.rome").write_text("import M\nu = v\n")
    assert len(rename(workspace, tmp_path / "M.rome", 0, "w").locations) == 2
