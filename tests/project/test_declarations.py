"""Declarations that are repeated, missing, circular or broken: one mistake, one error."""

import pytest

from rome_core import Workspace
from rome_core.diagnostics import structure
from rome_core.infer import declarations
from rome_core.kernel.terms import Text
from rome_core.project import outline, screening
from rome_core.syntax.dialect import dialect_named


@pytest.mark.parametrize(
    ("text", "code", "marked", "word"),
    [
        ("a = 1\nb = a\na = 2\n", "duplicate-definition", "a", "twice"),
        ("type T = Nat\ntype T = Bool\n", "duplicate-definition", "T", "twice"),
        ("a : Nat\na : Bool\na = 1\n", "duplicate-signature", "a", "two"),
        ("a : Nat\nb = succ a\n", "missing-definition", "a", "a = ..."),
        ("type T : * -> *\nb : T Nat\nb = 1\n", "missing-definition", "T", "type T = ..."),
        ("total : Nat\ntotl = 1\n", "missing-definition", "total", "`totl`"),
        ("a = succ a\nb = not a\n", "recursive-definition", "a", "fix"),
        ("a : Nat\na = b\nb : Nat\nb = a\n", "recursive-definition", "b", "fix"),
        ("a : Nat\na = b\nb = c\nc = a\n", "recursive-definition", "b", "through `b`"),
        ("zero = 0\n", "recursive-definition", "0", "fix"),
        ("type T = Maybe T\na : T\na = 1\n", "recursive-type", "T", "Mu"),
        ("type T a = U a\ntype U a = T a\nb : T Nat\nb = 1\n", "recursive-type", "U", "Mu"),
    ],
)
def test_one_error(project, text, code, marked, word):
    found = project.check(text)
    assert project.summary(found) == [(code, marked)]
    assert word in found[0].message


def test_a_duplicate_points_to_the_first(project):
    [found] = project.check("a = 1\n\na = 2\n")
    assert (found.location.start.line, found.related[0].location.start.line) == (2, 0)


def test_a_local_name_is_no_recursion_and_name_spaces_are_apart(project):
    assert project.check("type a = Nat\na : a -> a\na = fix (\\ a. a)\ntype T T = T\n") == []


@pytest.mark.parametrize(
    "broken", ["a = (1 +\n", "a : Nat ->\na = 1\n", "a : Nat\na = ) 1\n", "a : Nat\n= 1\n"]
)
def test_a_broken_declaration_gives_its_users_no_errors(project, broken):
    found = project.check(f"{broken}\nb : Nat\nb = succ a\n")
    assert [each.code in ("syntax", "unclosed") for each in found] == [True]


def test_a_broken_body_leaves_its_signature_in_force(project):
    found = project.check("a : Nat\na = ) 1\nb = not a\n")
    assert [each.location.start.line for each in found] == [1, 2]


@pytest.mark.parametrize(
    ("fault", "code"), [(KeyError("lost"), "internal"), (RecursionError(), "too-deep")]
)
def test_a_fault_of_the_checker_stays_with_its_declaration(project, monkeypatch, fault, code):
    original = declarations.check_definition

    def failing(definition, *arguments, **keywords):
        if definition.name.text == "a":
            raise fault
        return original(definition, *arguments, **keywords)

    monkeypatch.delenv("ROME_TRACEBACK", raising=False)
    monkeypatch.setattr(declarations, "check_definition", failing)
    assert project.summary(project.check('a = 1\nb = succ a\nc = ""\n')) == [(code, "a")]
    assert project.types() == {"c": "String"}


def test_verify_reports_a_term_that_the_kernel_rejects(project, monkeypatch):
    original = declarations.check_definition
    monkeypatch.delenv("ROME_TRACEBACK", raising=False)
    monkeypatch.setattr(
        declarations,
        "check_definition",
        lambda *arguments, **keywords: original(*arguments, **keywords)._replace(term=Text("")),
    )
    main = project.write("Main.rome", "a : Nat\na = 1\n")
    assert project.diagnostics() == []
    [found] = Workspace(verify=True).diagnostics(main)
    assert found.code == "internal" and "t-conv" in found.message


def test_a_file_of_noise_is_not_read_to_its_end_but_its_declarations_are(project):
    text = "Dear reader,\n\n" * 20_000 + "a = a\n"
    *strays, limit, own = project.check(text)
    assert (len(strays), limit.code) == (outline.MOST_STRAYS, "too-large")
    assert own.code == "recursive-definition"


def test_checking_stops_after_too_many_syntax_errors(project, monkeypatch):
    monkeypatch.setattr(structure, "MOST_SYNTAX_ERRORS", 2)
    found = project.check("a = (\nb = not 1\nc = (\nd = (\ne = not 1\nf = 1\n")
    assert [each.location.start.line for each in found] == [0, 1, 2, 3]
    assert found[-1].code == "too-large"
    assert project.types()["f"] == "Nat"
    found = project.replace("Main.rome", "a = (", "a = 1")
    assert [each.location.start.line for each in found] == [1, 2, 3, 4]


def test_long_chains_take_no_stack(project):
    chain = "".join(f"a{i} = a{i + 1}\n" for i in range(2000))
    assert project.check(f'{chain}a2000 = ""\n') == []
    assert [each.code for each in project.check(f"{chain}a2000 = a0\n")] == ["recursive-definition"]


@pytest.mark.parametrize(
    "text",
    [
        "a = " + "succ (" * 2000 + "zero" + ")" * 2000,
        "type T = " + "Maybe (" * 2000 + "Nat" + ")" * 2000,
    ],
    ids=["term", "type"],
)
def test_two_thousand_levels_of_nesting(project, text):
    assert project.check(text) == []


@pytest.mark.parametrize(
    "line",
    ["x\n", "(\n", "a.b{} = 1;\n", "key{}: value\n", "a: b\n", "INFO 12:00:{} up\n", '"{}",'],
)
def test_a_large_file_that_is_not_rome_is_one_error(project, line):
    text = "".join(
        line.format(number) for number in range(screening.LARGE // len(line.format(0)) + 1)
    )
    assert [each.code for each in project.check(text)] == ["too-large"]
    assert project.check("a = 1\n") == []


@pytest.mark.parametrize(
    "text",
    [
        "{-\n" + "Dear reader,\n" * 20_000 + "-}\na = 1\n",
        "".join(f"a{n} : Nat\n" for n in range(9000)) + "".join(f"a{n} = 1\n" for n in range(9000)),
        "a =\n" + "  succ (\n" * 20_000 + "  1" + ")" * 20_000,
    ],
    ids=["comment", "signatures", "declaration"],
)
def test_what_is_correct_so_far_is_never_taken_for_another_language(text):
    assert len(text) > screening.SAMPLE
    assert not screening.is_foreign(text, dialect_named("rome"))
