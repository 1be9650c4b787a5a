"""What an edit makes the engine do again, counted."""

import gc
from collections import Counter

import pytest

from bench import shapes
from rome_core import Cancelled, Workspace
from rome_core.syntax.dialect import dialect_named

PROGRAM = """\
type T = Nat
type U = Pair T T

signed : T
signed = 1

inferred = succ signed

user : U
user = pair inferred signed

apart = "text"
"""


@pytest.mark.parametrize(
    ("old", "new", "again"),
    [
        ("type T", "\n-- A comment.\ntype T", []),
        ("signed = 1", "signed = 2", ["signed ="]),
        ("signed = 1", "signed = True", ["signed ="]),
        ("succ signed", "succ (succ signed)", ["inferred ="]),
        ("succ signed", "isZero signed", ["inferred =", "user ="]),
        ("signed : T", "signed : (T)", ["signed :", "signed ="]),
        ("signed : T", "signed : Nat", ["inferred =", "signed :", "signed =", "user ="]),
        ("type T = Nat", "type T = (Nat)", ["type T"]),
        ("Pair T T", "Pair T Nat", ["type U", "user :", "user ="]),
        ("apart =", "unused = 1\napart =", ["unused ="]),
        ("apart =", "pair = const\napart =", ["pair =", "user ="]),
        ("type T = Nat\ntype U = Pair T T", "type U = Pair T T\ntype T = Nat", []),
    ],
)
def test_an_edit_in_one_file(project, checked, old, new, again):
    assert project.check(PROGRAM) == []
    checked()
    project.replace("Main.rome", old, new)
    assert checked() == again


@pytest.mark.parametrize(
    ("old", "new", "again"),
    [
        ("signed = 1", "signed = 2", []),
        ("succ signed", "add signed signed", ["inferred ="]),
        ("succ signed", "isZero signed", ["a =", "b =", "inferred ="]),
        ("type T", "import Other\ntype T", []),
    ],
)
def test_an_edit_in_an_imported_file(project, checked, old, new, again):
    project.write("Other.rome", "other = 1\n")
    project.write("Lib.rome", PROGRAM)
    assert project.check("import Lib\na = inferred\nb = a\nc = signed\n") == []
    checked()
    project.write("Lib.rome", PROGRAM.replace(old, new, 1))
    assert project.diagnostics() == []
    assert checked() == again


def test_saving_opening_and_closing_recheck_nothing(project, checked):
    path = project.write("Main.rome", PROGRAM)
    project.diagnostics()
    checked()
    project.check(PROGRAM)
    project.write("Main.rome", PROGRAM)
    project.workspace.close(path)
    project.diagnostics()
    assert checked() == []


def test_only_what_is_used_of_the_prelude_is_checked(project, checked):
    project.check("a = const\n")
    assert [name for name in checked("Prelude.rome") if name != "type Unit"] == ["const :"]


def test_an_edit_parses_only_its_declaration(project, monkeypatch):
    project.check(PROGRAM)
    parser = dialect_named("rome").parser
    parsed, parse = [], parser.declaration
    monkeypatch.setattr(parser, "declaration", lambda text: parsed.append(text) or parse(text))
    project.check("\n" + PROGRAM.replace("signed = 1", "signed = 2"))
    assert parsed == ["signed = 2"]


def test_a_cancelled_check_keeps_what_it_finished(project, checked):
    text = shapes.many(10).replace("(const zero)", "(const True)", 1)
    main = project.write("Main.rome", text)
    expected = Workspace().diagnostics(main)
    once = Counter(checked())
    calls = attempts = 0

    def checkpoint():
        nonlocal calls
        calls += 1
        if calls % 40 == 0:
            raise Cancelled

    with project.workspace.interruptible(checkpoint):
        while True:
            attempts += 1
            try:
                assert project.diagnostics() == expected
                break
            except Cancelled:
                assert attempts < 100
    assert attempts > 1
    assert (Counter(checked()) - once).total() < attempts


def test_edits_leave_nothing_behind(project):
    def objects_after(numbers):
        for n in numbers:
            project.check(f"{PROGRAM}type N{n} = Pi {{'l{n} := T}}\nf{n} : N{n}\nf{n} = g{n}\n")
            project.workspace.open(f"untitled:{n}", "import Main\nx = user\n")
            project.workspace.diagnostics(f"untitled:{n}")
            project.workspace.close(f"untitled:{n}")
        gc.collect()
        return len(gc.get_objects())

    before = objects_after(range(20))
    assert objects_after(range(20, 120)) - before < 100


def test_a_check_in_slices_starts_where_it_is_asked_to_and_keeps_its_progress(project, checked):
    main = project.write("Main.rome", "".join(f"a{n} = tt\n" for n in range(5)))
    slices = []
    while not slices or slices[-1][0] != (5, 5):
        slices.append((project.workspace.check(main, near=26, until=lambda: True), checked()))
    assert slices == [((n + 1, 5), [f"a{(n + 3) % 5} ="]) for n in range(5)]
    assert project.diagnostics() == checked() == []


def test_the_users_of_a_partial_signature_follow_the_definition(project):
    assert project.check("f : _ -> Nat\nf n = succ n\ng = f\n") == []
    assert project.types()["g"] == "Nat -> Nat"
    project.replace("Main.rome", "succ n", "if n 1 2")
    assert project.types()["g"] == "Bool -> Nat"
    found = project.replace("Main.rome", "f n = if n 1 2\n", "")
    assert [each.code for each in found] == ["missing-definition"]


@pytest.mark.parametrize("verify", [False, True])
def test_a_use_at_other_kinds_follows_the_definitions_behind_it(verify):
    workspace = Workspace(verify=verify)
    text = "f : forall l. #l -> Nat\nf x = 1\ng : forall l. #l -> Nat\ng x = f x\nh = g #'a\n"
    at_star = text.replace("f x = 1", "f x = const 1 (id [l])")
    for each, lines in ((text, []), (at_star, [4]), (text, [])):
        workspace.open("untitled:1", each)
        assert [d.location.start.line for d in workspace.diagnostics("untitled:1")] == lines
