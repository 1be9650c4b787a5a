"""What is offered for a hole, and how it is written."""

from textwrap import dedent

import pytest

from rome_core import (
    Cancelled,
    RomeError,
    Session,
    Workspace,
    actions,
    fill_file,
    fillings,
    resolve_action,
    run_tests,
)
from rome_core.base.edits import edited

STEP = "type Cases = {'Lit := Const Nat, 'Neg := Id, 'Add := \\t. Pair t t}\n"
STEP += "it : Xh Cases (\\w. Nat)\n"


class File:
    def __init__(self, path, text):
        self.path, self.workspace = path, Workspace([path.parent])
        self.text = dedent(text).lstrip("\n")
        path.write_bytes(self.text.encode())

    def candidates(self):
        return [[c.text for c in each.candidates] for each in fillings(self.workspace, self.path)]

    def filled(self):
        fill_file(self.workspace, self.path)
        return self.path.read_bytes().decode()

    def fills(self):
        offset = self.text.index("?")
        found = actions(self.workspace, self.path, offset, offset)
        return [each for each in found if each.title.startswith("Fill")]

    def resolved(self, action):
        offset = self.text.index("?")
        (edits,) = resolve_action(self.workspace, self.path, offset, offset, action.key).values()
        return edited(self.text, edits)


@pytest.fixture
def file(tmp_path):
    return lambda text, name="Main.rome": File(tmp_path.resolve() / name, text)


@pytest.mark.parametrize(
    ("type_", "written"),
    [
        ("forall a b. Pair a b -> Pair b a", "it p = (p.'2, p.'1)"),
        ("forall a b. a -> b -> a", "it x _ = x"),
        ("forall r a. (r -> a) -> r -> Pair a r", "it f r = (f r, r)"),
        ("forall a. (forall r. r -> (a -> r) -> r) -> Maybe a", "it f = f Nothing Just"),
        ("Nat -> Nat -> Pi {'a := Nat, 'b := Nat}", "it n m = (#'a := n, #'b := m)"),
        ("Pi {'a := Nat, 'b := Bool, 'c := Nat} -> Pi {'a := Nat, 'b := Bool}", "it r = prj r"),
        ("forall t z. {'Ok := t} < z => t -> Sigma z", "it x = con #'Ok x"),
        ("forall x z : R[*]. x < z => Pi x -> Pi z -> Pi z", "it r s = r ++ prj s"),
        (
            "forall a b c s z : R[*], t. a + b ~ s, s + c ~ z =>\n"
            "  (Sigma a -> t) -> (Sigma b -> t) -> (Sigma c -> t) -> Sigma z -> t",
            "it f g h = f | g | h",
        ),
        (
            "forall f g : * -> *, z : R[*]. (forall t. f t -> g t) -> Sigma (f z) -> Sigma (g z)",
            "it f = ana #f (\\ l x. con l (f x))",
        ),
    ],
)
def test_the_best_term_is_short_and_has_no_annotation(file, type_, written):
    assert file(f"it : {type_}\nit = ?\n").filled().splitlines()[-1] == written


def test_a_step_recurs_on_each_subterm_and_on_nothing_else(file):
    maps = "maps : Pi (Functor Cases)\nmaps = fix (\\maps. maps)\n"
    step = "it v recur = match v (case #'Lit id | case #'Neg recur | case #'Add (\\p. ?))\n"
    (found,) = file(maps + STEP + step).candidates()
    assert found[0] == "add (recur p.'1) (recur p.'2)"
    assert not any("rcon" in each for each in found)


def test_a_field_takes_the_variable_of_its_name(file):
    text = "it : Nat -> Nat -> Pi {'h := Nat, 'w := Nat}\nit w h = ?"
    assert file(text).candidates()[0][0] == "(#'h := h, #'w := w)"


def test_a_new_variable_shadows_nothing(file):
    text = "n = 1\nit : forall a. a -> Nat -> Pair a Nat\nit m = ?"
    assert file(text).candidates()[0][0] == "\\ k. (m, k)"


def test_a_shadowed_standard_name_is_written_out(file):
    text = "it : forall a b. b -> a -> Sigma {'A := a}\nit con x = ?"
    assert file(text).candidates()[0][0] == "inj (#'A := x)"


def test_in_ro_the_definition_binds_the_types_that_the_term_names(file):
    text = "import Ro.Base\nit : forall z : R[*], t. (Sigma z -> t) -> Pi (z -> t)\nit f = ?"
    assert "it @z @t f = syn #(\\u. u -> t) (\\l x. f (l: x))" in file(text, "Main.ro").filled()


def test_ro_needs_no_library(file):
    text = "it : Pi {'a := a, 'b := b} -> b\nit = ?"
    assert file(text, "Main.ro").candidates()[0][0] == "\\r. prj r :/ 'b"


def test_comments_and_line_ends_stay(file):
    text = "it : forall a. a -> a\r\nit {- one -} = -- two\r\n  ? -- three\r\n"
    assert file(text).filled() == text.replace("it {", "it x {").replace("?", "x")


def test_a_document_is_filled_in_its_code(file):
    text = "Why?\n\n```rome\nit : forall a. a -> a\nit = ?\n```\n"
    assert file(text, "Notes.md").filled() == text.replace("it = ?", "it x = x")


class TestSeveralHoles:
    def test_each_uses_what_the_others_have_not(self, file):
        assert (
            "it m n = (m, n)" in file("it : Nat -> Nat -> Pair Nat Nat\nit m n = (?, ?)").filled()
        )

    def test_those_of_one_definition_pass_the_tests_together(self, file):
        filled = file("""
            size : forall a. List a -> Nat
            size = fix (\\go xs. match (out xs) (case #'Nil (\\_. ?) | case #'Cons (\\p. ?)))
            two = size (cons "a" (cons "b" nil)) -- is 2
            one = size (cons "a" nil) -- is 1
            """).filled()
        assert "(case #'Nil (\\_. 0) | case #'Cons (\\p. succ (go p.'2)))" in filled

    def test_so_do_those_of_two(self, file):
        filled = file("""
            next : Nat -> Nat
            next = ?
            twice : (Nat -> Nat) -> Nat -> Nat
            twice = ?
            three = twice next 1 -- is 3
            nine = twice (mul 3) 1 -- is 9
            """).filled()
        assert "\nnext = succ\n" in filled
        assert "\ntwice f n = f (f n)\n" in filled

    def test_one_without_a_term_does_not_stop_the_rest(self, file):
        text = "a : forall s t. s -> Pair t s\na = ?\nb : forall t. t\nb = ?\nc : Unit\nc = ?\n"
        assert file(text).filled().splitlines()[1::2] == ["a s = (?, s)", "b = ?", "c = tt"]

    def test_no_cycle_is_made(self, file):
        text = "a : forall s t. s -> t\na = ?\nb : forall s t. s -> t\nb x = a x\n"
        assert file(text).candidates() == [[]]


class TestExamples:
    DOUBLE = "six = double 3 -- is 6\ntwo = double 1 -- is 2\n"

    def test_every_candidate_passes_them(self, file):
        (found,) = file(f"double : Nat -> Nat\ndouble n = ?\n{self.DOUBLE}").candidates()
        assert found[0] == "add n n"
        assert set(found) <= {"add n n", "mul 2 n", "mul n 2"}

    def test_they_give_the_type_where_there_is_no_signature(self, file):
        assert file(f"double = ?\n{self.DOUBLE}").filled().startswith("double n = add n n\n")

    def test_they_may_use_the_definition_through_another(self, file):
        text = f"it : Nat -> Nat\nit n = ?\ndouble n = it n\n{self.DOUBLE}"
        assert file(text).candidates()[0][0] == "add n n"

    @pytest.mark.parametrize(
        "test", ["nope -- is 1", "it 1 -- is (", "it 1 -- is True", "it 1 -- is"]
    )
    def test_one_that_cannot_run_is_left_out(self, file, test):
        assert file(f"it : Nat -> Nat\nit n = ?\nt = {test}\n").candidates()[0][0] == "n"

    def test_one_that_never_ends_fails(self, file):
        text = "it : Unit -> Unit\nit u = ?\nt = fix (\\f u. f (it u)) tt : Nat -- is 1\n"
        assert file(text).candidates() == [[]]

    def test_a_fix_that_is_written_is_called_on_a_subterm(self, file):
        text = "it : Nat -> Bool\nit = fix (\\go n. ?)\na = it 0 -- is True\nb = it 3 -- is False\n"
        (found,) = file(f"{text}c = it 2 -- is True\nd = it 1 -- is False\n").candidates()
        assert found[0].endswith("case #'Succ (\\ m. not (go m)))")


class TestPartialTerms:
    @pytest.mark.parametrize(
        ("type_", "found"),
        [
            ("a -> Pair a b", ["\\ x. (x, ?)"]),
            ("(a -> b) -> b", ["\\ f. f ?"]),
            ("a -> b", []),
        ],
    )
    def test_the_best_is_offered(self, file, type_, found):
        assert file(f"it : forall a b. {type_}\nit = ?").candidates() == [found]

    def test_a_hole_whose_type_is_in_error_has_none(self, file):
        made = file("it : Nope -> Nat\nit = ?")
        assert [each[2:] for each in fillings(made.workspace, made.path)] == [("", ())]


class TestInAnEditor:
    def test_each_candidate_is_an_action(self, file):
        made = file("it : forall a b. Pair a b -> a\nit = ?\n")
        (action,) = made.fills()
        assert action.title == "Fill with `\\ p. p.'1`"
        assert made.resolved(action).endswith("it p = p.'1\n")

    def test_long_candidates_have_titles_that_differ(self, file):
        titles = [each.title for each in file(f"{STEP}it = ?").fills()]
        assert len(set(titles)) == len(titles) == 3

    def test_a_long_search_waits_until_it_is_chosen(self, file):
        made = file("""
            import Nat
            it : Nat -> Nat -> Nat
            it m n = ?
            a = it 2 5 -- is 14
            b = it 3 4 -- is 21
            c = it 0 1 -- is 0
            """)
        (action,) = made.fills()
        assert (action.title, action.edits) == ("Fill by a longer search", None)
        made.workspace.open(made.path, made.resolved(action))
        assert [each.passed for each in run_tests(made.workspace, made.path)] == [True] * 3

    def test_it_says_so_if_that_finds_nothing(self, file):
        made = file("it : Nat -> Nat\nit n = ?\na = it 1 -- is 2\nb = it 1 -- is 3\n")
        with pytest.raises(RomeError, match="no term"):
            made.resolved(*made.fills())

    def test_none_is_offered_where_the_short_search_saw_everything(self, file):
        assert file("it : forall a b. a -> b\nit = ?\n").fills() == []

    def test_the_offers_follow_an_edit_to_a_test(self, file):
        made = file("it : Nat -> Nat\nit n = ?\nt = it 4 -- is 5\n")
        assert made.fills()[0].title == "Fill with `succ n`"
        made.workspace.open(made.path, made.text.replace("5", "4"))
        assert made.fills()[0].title == "Fill with `n`"


def test_the_search_can_be_cancelled(file):
    made = file("it : Nat -> Nat\nit = ?\na = it 1 -- is 2\nb = it 1 -- is 3\n")
    polls = iter(range(300))

    def poll():
        if next(polls, None) is None:
            raise Cancelled

    before = made.workspace.diagnostics(made.path)
    with pytest.raises(Cancelled), made.workspace.interruptible(poll):
        made.filled()
    assert made.workspace.diagnostics(made.path) == before
    assert made.path.read_text() == made.text


@pytest.mark.parametrize(
    ("dialect", "first", "type_", "answer"),
    [
        ("rome", "", "(a -> b) -> a -> Maybe b", "\\ f x. Just (f x)"),
        ("rome", "", "a -> b", "-- No term was found."),
        ("rome", "it = 1", "Pair a b -> b", "\\ p. p.'2"),
        ("ro", "import Ro.Base", "(a, b) -> (b, a)", "\\p. (p.'2, p.'1)"),
    ],
)
def test_the_repl_fills_a_type(dialect, first, type_, answer):
    session = Session(Workspace(), dialect=dialect)
    session.enter(first)
    assert session.fill(type_).text.splitlines()[0] == answer
    assert session.type_of('"a"').text == '"a" : String'
