"""No fix changes what another name means, in any file, or loses a comment."""

import pytest

from rome_core import completions, program_named
from rome_core.base.edits import edited
from tests.ide.test_assists import RO, applied, offered

TWICE = "-- file: C.rome\nnot b = b\ntwice n = add n n\n"


def value(at, name):
    return program_named(at.workspace, at.file, name).value().text


def test_an_import_that_an_importer_needs_is_not_removed(marked):
    at = marked("""
        import $0L
        one = 1
        -- file: L.rome
        twice n = add n n
        -- file: M.rome
        import Main
        main = twice one
    """)
    assert offered(at, "Remove") == []
    assert applied(at, "Organise") == at.texts


def test_nor_one_that_decides_the_order_of_others(marked):
    files = "-- file: A.rome\nv = 1\n-- file: B.rome\nv = 2\n-- file: U.rome\nimport B\nu = 0\n"
    at = marked(f"import $0U, A, B\nmain = v\n{files}")
    assert not [each for each in offered(at, "Remove") if "`U`" in each.title]
    applied(at, "Organise")
    assert value(at, "main") == "1"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("import $0List, -- one\n  {- two -} Nat", "import -- one\n  {- two -} Nat"),
        ("import Nat -- one\n  , $0List", "import Nat -- one\n  "),
        ("import {- one -} $0List\nimport Nat", "{- one -}\nimport Nat"),
    ],
)
def test_removing_an_import_keeps_the_comments(marked, before, after):
    at = marked(f"{before}\nn = sub 2 1\n")
    assert applied(at, "Remove")["Main.rome"] == f"{after}\nn = sub 2 1\n"


def test_an_import_takes_only_its_name_if_it_would_take_over_another(marked):
    at = marked(f"x = not True\ny = $0twice 1\n{TWICE}")
    assert applied(at, "Import")["Main.rome"].startswith("import C (twice)\n")
    assert (value(at, "x"), value(at, "y")) == ("False", "2")


def test_so_does_that_of_completion(marked):
    at = marked(f"x = not True\ny = twi$0\n{TWICE}")
    [item] = [each for each in at.ask(completions).items if each.label == "twice"]
    assert edited(at.text, [item.importing[1]]).startswith("import C (twice)\n")


def test_also_where_only_an_importer_has_the_other(marked):
    at = marked(f"y = $0twice 1\n{TWICE}-- file: M.rome\nimport Main\nx = not True\n")
    assert applied(at, "Import")["Main.rome"].startswith("import C (twice)\n")


def test_an_import_goes_last_if_it_would_move_another(marked):
    files = '-- file: A.ro\nv = "a"\n-- file: B.ro\nv = "b"\n-- file: C.ro\nimport B\nc = v\n'
    at = marked(f"-- file: Main.ro\nimport A, B\nx = v\ny = $0c\n{files}")
    assert applied(at, "Import")["Main.ro"].startswith("import A, B\nimport C\n")
    assert value(at, "x") == '"b"'


def test_no_import_declares_an_implicit_variable(marked):
    at = marked(f'{RO}f : t -> t\nf x = x\ny = $0c\n-- file: C.ro\ntype t = String\nc = ""\n')
    assert offered(at, "Import") == []


@pytest.mark.parametrize("text", ["f case = $0just\n", "f _ = $0just\ncase = 1\n"])
def test_a_missing_case_does_not_use_a_shadowed_case(marked, text):
    just = "just : Sigma {'Just := Nat} -> Nat\njust v = v / #'Just\n"
    at = marked(f"{just}f : Nat -> Maybe Nat -> Nat\n{text}")
    assert "case #" not in applied(at, "missing case")["Main.rome"]
    assert at.errors() == []


@pytest.mark.parametrize("text", ["$0double : {}doubel n", "double : {}$0doubel n"])
def test_a_misspelt_definition_takes_the_name_that_is_used(marked, text):
    at = marked(text.format("Nat -> Nat\n") + " = add n n\nmain = double 2\n")
    assert [each.title for each in offered(at, "Change")] == ["Change `doubel` to `double`"]
    applied(at, "Change")
    assert value(at, "main") == "4"


def test_a_fix_says_which_user_it_would_break(marked):
    at = marked("""
        getX : forall z. Pi z -> Nat
        getX r = $0sel r #'x
        -- file: B.rome
        import Main
        bad = getX (#'y := 1)
    """)
    assert offered(at, "to the signature")[0].title.endswith("(would break `bad`)")


def test_a_repair_keeps_the_comments_in_what_it_removes(marked):
    at = marked("n : Nat\nn = $0out {- kept -} (succ 1)\n")
    assert applied(at, "Remove `out`")["Main.rome"].endswith("n = {- kept -} (succ 1)\n")


SHAPE = "type Shape = Sigma {'Dot := Unit, 'Line := Nat}\nf : Shape -> Nat\n"


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("missing case", SHAPE + "f = $0'Line: n -> n", "f = 'Line: n -> n | 'Dot: x -> ?Dot"),
        ("missing field", "p : (Nat, Nat, Nat)\np = $0(1, 2)", "p = (1, 2, ?)"),
        ("missing field", "p : Pi {'x 'y := Nat}\np = $0('x := 1)", "p = ('x := 1, 'y := ?y)"),
        (
            "signature",
            "f : Pi z -> Nat\nf r = $0r.'x",
            "{'x := Nat} < z => Pi z -> Nat\nf r = r.'x",
        ),
        ("signature", "$0p = (1, ())", "p : (Nat, Unit)\np = (1, ())"),
        ("Bind", "f : a -> b -> b\nf x y = (y : $0b)", "f @a @b x y = (y : b)"),
        ("`fix`", "f : Nat -> Nat\nf (n : Nat) = $0f n", "f = fix (\\f (n : Nat). f n)"),
        ("Import", "n = $0length", "import Data.List, Ro.Base, Data.Nat\nn = length"),
        ("Import", "type T = $0List Nat", "Data.List, Ro.Base, Data.Nat\ntype T = List Nat"),
        ("Import", "f : $0List Nat -> Nat\nf _ = 1", "Data.Nat\nf : List Nat -> Nat\nf _ = 1"),
        ("brackets", "m : Maybe Nat\nm = $0'Just: succ 1", "m = 'Just: (succ 1)"),
        ("`@Nat`", "n = id $0Nat 1", "n = id @Nat 1"),
        ("normal form", "type T = $0Id String -> Unit", "type T = String -> ()"),
    ],
)
def test_the_fixes_of_ro(marked, title, before, after):
    at = marked(f"{RO}{before}\n")
    edits = offered(at, title, ["quickfix", "refactor"])[-1].edits[at.file]
    at.workspace.open(at.file, text := edited(at.text, edits))
    assert text.endswith(f"{after}\n")
    assert at.errors() == []
