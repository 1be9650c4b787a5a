"""Where a true message would mislead, what is said beside it, and that its fix helps."""

import pytest

from rome_core import Workspace, quick_fixes
from tests.errors.checking import errors_in
from tests.syntax.programs import applied

SHAPES = "f : Sigma {'A := Nat, 'B := Bool} -> String\n"
STEP = "type Sums = {'Add := \\t. Pair t t}\nstep : Xh Sums (\\_. Nat)\nstep v rec = "


@pytest.fixture
def check(tmp_path):
    workspace = Workspace([tmp_path])

    def check(text, name="Main.rome"):
        workspace.open(tmp_path / name, text)
        return workspace.diagnostics(tmp_path / name)

    def fixed(text, title, name="Main.rome"):
        start = errors_in(check(text, name))[0].location.start.offset
        [fix] = [
            e for e in quick_fixes(workspace, tmp_path / name, start, start) if title in e.title
        ]
        text = applied(text, fix.edits)
        assert errors_in(check(text, name)) == []
        return text

    check.fixed = fixed
    return check


@pytest.mark.parametrize(
    "text",
    [
        SHAPES + "f v = match v (case #'A (\\n. ?b))",
        SHAPES + "f = case #'A (\\n. ?b)",
        SHAPES + 'f = case #\'A (\\n. ?b) | case #\'B (\\_. "") | case #\'C (\\_. "")',
        "f : Nat -> String\nf v = match v (case #'Zero (\\n. ?b) | case #'Succ (\\_. \"\"))",
        "f : forall z. Sigma z -> String\nf v = match v (case #'A (\\n. ?b))",
        "f : Pi {'a := String, 'b := Nat}\nf = (#'a := ?b)",
    ],
)
def test_a_hole_in_unfinished_code_has_its_type(check, text):
    found = check(text)
    assert len(errors_in(found)) == 1
    assert "The hole `?b` has type `String`" in [each.title for each in found]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("add (fst p) (rec (snd p))", "add (rec (fst p)) (rec (snd p))"),
        ("fst p", "rec (fst p)"),
        ("let l = fst p; succ l", "let l = fst p; succ (rec l)"),
    ],
)
def test_the_local_that_converts_a_type_is_offered(check, wrong, right):
    text = STEP + "match v (case #'Add (\\p. BODY))"
    assert "`rec` converts it" in check(text.replace("BODY", wrong))[0].message
    assert check.fixed(text.replace("BODY", wrong), "`rec`") == text.replace("BODY", right)


@pytest.mark.parametrize(
    "text",
    [
        "q = (#'x := 1, #'z := 2)\np : Pi {'x := Nat, 'y := Nat}\np = q",
        "p : Pi {'x := Nat, 'y := Nat}\np = (#'x := 1, #'z := 2)",
        "p : Pi {'x := Nat, 'y := Nat}\np = (#'x := 1, #'z := 2, #'w := 3)",
        "f : Sigma {'x := Nat, 'y := Nat} -> Nat\nf = g\ng = case #'x succ | case #'z succ",
    ],
)
def test_a_label_too_many_and_one_too_few_are_both_named(check, text):
    [error] = check(text)
    assert "`'z`" in error.title
    assert any(note.endswith((": `'y`.", "mean `'y`?")) for note in error.notes)


@pytest.mark.parametrize(
    ("name", "wrong", "right"),
    [
        ("Main.rome", "f : forall a l b. #l -> a -> b -> Nat", "forall a, l : L, b."),
        ("Main.rome", "f : forall l, a b. #l -> a -> b -> Nat", "forall l : L, a b."),
        ("Main.ro", "import Data.Nat\nf : forall a b l. #l -> a -> b -> Nat", "forall a b, l : L."),
    ],
)
def test_a_kind_that_became_star_by_default_is_traced_to_its_binder(check, name, wrong, right):
    text = f"{wrong}\nf l _ _ = sel (l := 1) l\n"
    [error] = check(text, name)
    place, cause = error.related[0]
    assert text[place.start.offset : place.end.offset] == "l" and "nothing says what kind" in cause
    assert right in check.fixed(text, "the kind `L`", name)


def test_the_binder_may_be_that_of_a_definition(check):
    assert "/\\ t : L." in check.fixed("f = /\\ t. \\x : #t. 1\ny = f #'a\n", "the kind `L`")


@pytest.mark.parametrize("body", ["sel (modify #'x isZero r) #'x", "const True (r ++ (#'y := 1))"])
def test_a_row_that_no_type_names_is_told_as_such(check, body):
    signature = "f : forall z. {'x := Nat} < z => Pi z -> Bool"
    [error] = errors_in(check(f"import Record\n{signature}\nf r = {body}\n"))
    assert "no type here names" in error.title and "Put the sum in the signature" in error.message


def test_a_misspelt_type_keyword_that_still_parses(check):
    assert check.fixed("typ R = Nat\n", "`type`") == "type R = Nat\n"


def test_a_name_in_use_is_not_respelt(check):
    text = "double : Nat -> Nat\ndoubel n = add n n\nmain = double 2\n"
    assert "Is `doubel` a misspelling of `double`?" in check(text)[0].message
    assert check.fixed(text, "`double`") == text.replace("doubel", "double")


@pytest.mark.parametrize("name", ["Main.rome", "Main.ro"])
def test_a_type_before_a_double_arrow_can_become_a_parameter(check, name):
    text = "type Eq a = a -> a -> String\nf : forall a. Eq a => a -> a\nf _ x = x\n"
    assert check.fixed(text, "`->`", name) == text.replace("=>", "->")


def test_a_name_that_is_unbound_twice_is_reported_where_it_is_first_used(check):
    text = "f = (\\x. nowhere) nowhere"
    [error] = errors_in(check(text))
    assert error.location.start.offset == text.index("nowhere")
    assert [each.message for each in error.related] == ["the same again"]
