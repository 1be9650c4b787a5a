import pytest

from rome_core import RomeError, context_at, normal_form_at

POINT = "-- A place.\ntype Point = Pi {'x := Nat, 'y := Bool}\n"
TOWER = "type T0 = Nat\n" + "".join(f"type T{n + 1} = Pair T{n} T{n}\n" for n in range(100))


@pytest.fixture
def card(marked):
    return lambda source, **options: marked(source).card(**options)


@pytest.mark.parametrize(
    ("text", "on", "heading"),
    [
        ("$0n = 1", "n", "n : Nat"),
        ("n = su$0cc 1", "succ", "succ : Nat -> Nat"),
        ("n = (succ$0) 1", "succ", "succ : Nat -> Nat"),
        ("$0f : Eq Nat\nf = eqNat", "f", "f : Eq Nat"),
        ("f $0n = succ n", "n", "n : Nat"),
        ("f = \\succ : Bool. $0succ", "succ", "succ : Bool"),
        ("f = let $0same = id; same same", "same", "same : forall t. t -> t"),
        ("n = not $0(isZero 1)", "(isZero 1)", "(isZero 1) : Bool"),
        ("n = $0(add 1) 2", "(add 1)", "(add 1) : Nat -> Nat"),
        ("n = $0(#'a := 1)", "(#'a := 1)", "(#'a := 1) : Pi {'a := Nat}"),
        ("n = $0\\b. not b", "\\b. not b", "\\b. not b : Bool -> Bool"),
        ("n = 4$02", "42", "42 : Nat"),
        ('n = "a" $0^ "b"', "^", "(^) : String -> String -> String"),
        ("n = $0fix", "fix", "fix : forall t. (t -> t) -> t"),
        ("type T = $0Eq Nat", "Eq", "type Eq t = t -> t -> Bool\ntype Eq : * -> *"),
        ("type $0T : *\ntype T = Nat", "T", "type T = Nat\ntype T : *"),
        ("type T = Id $0(Maybe Nat)", "(Maybe Nat)", "Maybe Nat : *"),
        ("f : forall $0z. Pi z -> Nat\nf = const 1", "z", "z : R[*]"),
        ("f : forall z. Pi z -> Nat\nf = \\r : Pi $0z. 1", "z", "z : R[*]"),
        ("type T $0f = Mu f", "f", "f : * -> *"),
        ("type T = $0Pi {'a := Id}", "Pi {'a := Id}", "Pi {'a := Id} : * -> *"),
        ("type T = {$0'a := Id}", "'a", "'a : L\n'a := Id"),
        ("type T : $0R[*]\ntype T = {}", "R[*]", "R[*]"),
        ("f : forall y z. y $0< z => Pi z -> Pi y\nf = prj", "y < z", "y < z"),
        ("import $0List", "List", "import List"),
        ("n = pair (add True) ($0not nowhere", "not", "not : Bool -> Bool"),
        ("f = \\$0n. add (succ n", "n", "n : Nat"),
        ("f = nowhere\ng = $0f", "f", "f : ?  -- an error leaves its type unknown"),
        ("f : Nat\nf = nowhere\ng = $0f", "f", "f : Nat"),
    ],
)  # fmt: skip
def test_the_heading(card, text, on, heading):
    shown = card(text)
    assert (shown["on"], shown["heading"]) == (on, heading)


@pytest.mark.parametrize(
    "text",
    ["$0", "-- $0succ\nn = 1", "n = {- $0succ -} 1", "n = succ $0 1", "n = $0nowhere", "n $0= 1"],
)
def test_nothing_to_show(card, text):
    assert card(text) is None


def test_documentation_is_that_of_the_name_in_scope(card):
    assert card("-- Mine.\nnot : Nat\nnot = 1\nn = $0not")["doc"] == "Mine."
    assert card("f not = $0not")["doc"] == ""
    assert card(POINT + "type T = $0Point")["doc"] == "A place."
    assert card("import $0Lib\n-- file: Lib.rome\n-- A library.\n\n-- One.\none = 1") == {
        "on": "Lib",
        "heading": "import Lib",
        "doc": "A library.",
        "Terms": "one",
    }


class TestNormalForms:
    def test_where_it_differs(self, card):
        text = "$0f : Pi (Id {'a := String}) -> Unit\nf = const tt"
        assert card(text)["Normal form"] == "Pi {'a := String} -> #'Unit"
        assert "Normal form" not in card(text, normal_forms=False)
        assert "Normal form" not in card('$0s = ""')

    def test_laid_out_to_80_columns(self, card):
        shown = card("n = $0orXh")
        assert max(len(line) for part in shown.values() for line in part.split("\n")) <= 80

    def test_a_huge_one_is_abridged_and_says_so(self, card):
        assert len(card(TOWER + "type Top = $0T100")["Normal form (abridged)"]) < 10_000

    def test_a_deep_one_fills_its_lines(self, card):
        shown = card(f"type $0T = {'List (' * 5}Nat{')' * 5}")["Normal form"]
        assert shown.count("'Nil") == 5
        assert shown.count("\n") < 6 and max(map(len, shown.split("\n"))) <= 80

    def test_a_huge_type_is_abridged_and_says_so(self, card):
        fields = ", ".join(f"#'field{n} := tt" for n in range(300))
        assert card(f"$0wide = ({fields})")["heading"].endswith("\n-- abridged")

    def test_an_ellipsis_in_a_string_abridges_nothing(self, card):
        assert card('x = $0(" : …" ^ "a")')["heading"] == '(" : …" ^ "a") : String'

    def test_asked_for_it_is_whole(self, marked):
        name, text = marked(TOWER + "type Top = $0T6").ask(normal_form_at)
        assert (name, text.count("'Succ")) == ("T6", 64)

    def test_asked_for_it_still_has_a_limit(self, marked):
        assert "abridged" in marked(TOWER + "type Top = $0T100").ask(normal_form_at).text

    def test_between_tokens_it_is_the_declarations(self, marked):
        assert marked("u = id $0 tt").ask(normal_form_at) == ("u", "#'Unit")
        with pytest.raises(RomeError):
            marked("import $0List").ask(normal_form_at)


class TestPredicates:
    def test_a_use_shows_its_instance(self, card):
        shown = card(POINT + "f = \\p : Point. $0sel p #'x")
        assert shown["heading"] == "sel : forall l t z. {l := t} < z => Pi z -> #l -> t"
        assert shown["Type here"] == "sel : Point -> #'x -> Nat"
        assert shown["Predicates here"] == "{'x := Nat} < {'x := Nat, 'y := Bool}  -- by n-≲"

    def test_a_derivation_goes_down_to_the_assumptions(self, card):
        shown = card("""
            f : forall x y z. {'a := Nat} < x, x + y ~ z => Pi x -> Pi y -> Pi z -> Nat
            f _ _ r = $0sel r #'a
        """)
        assert shown["Predicates here"].split("\n") == [
            "{'a := Nat} < z    -- by n-trans",
            "  {'a := Nat} < x  -- assumed (n-ax)",
            "  x < z            -- by n-⊙≲L",
            "    x + y ~ z      -- assumed (n-ax)",
        ]
        assert shown["Assumptions in force"] == "{'a := Nat} < x\nx + y ~ z"

    def test_one_that_fails_says_so(self, card):
        shown = card("f : forall z. Pi z -> Nat\nf r = $0sel r #'a")
        assert shown["Predicates here"] == "{'a := Nat} < z  -- not proved"

    def test_an_operator(self, card):
        shown = card("r = (#'a := 1) $0++ (#'b := 1)")
        assert shown["Predicates here"].startswith("{'a := Nat} + {'b := Nat} ~ {'a := Nat, 'b")

    def test_an_inferred_context_is_in_force(self, card):
        assert card("f r = succ (sel $0r #'a)")["Assumptions in force"] == "{'a := Nat} < z"

    def test_the_body_of_syn_gains_one(self, card):
        shown = card("f : forall z : R[*]. Pi z -> Pi z\nf r = syn #Id (\\$0label. sel r label)")
        assert (shown["heading"], shown["Assumptions in force"]) == ("label : #l", "{l := u} < z")

    def test_an_algebra_gains_one(self, card):
        text = "type F = {'A := Id}\n$0f : Xh F (\\w. Nat)\nf layer rec = case #'A rec layer"
        assert card(text)["Predicates"] == "F < w"
        moved = text.replace("$0", "").replace("'A rec", "'A $0rec")
        assert card(moved)["Assumptions in force"] == "F < w"


def test_a_hole_leaves_its_context_to_its_diagnostic(card):
    shown = card("f : forall z. Fold z => Pi z -> Bool -> Bool\nf r flag = not $0?what")
    assert shown == {
        "on": "?what",
        "heading": "?what : Bool",
        "doc": "",
        "Normal form": "Sigma {'False := #'Unit, 'True := #'Unit}",
    }


class TestSynonyms:
    def test_it_begins_with_the_text_as_written(self, card):
        written = "type R =\n  {'z := Nat} -- last\n    + {'a := Id Bool}"
        assert card(f"{written}\ntype T = Pi $0R")["heading"] == f"{written}\ntype R : R[*]"

    def test_a_long_one_is_cut(self, card):
        entries = "\n  , ".join(f"'a{n} := Nat" for n in range(100))
        lines = card(f"type $0R = {{ {entries} }}")["heading"].split("\n")
        assert lines[23:26] == ["  , 'a23 := Nat", "  …", "type R : R[*]"]

    def test_the_steps_to_the_normal_form_keep_nat(self, card):
        shown = card("""
            type F = {'A := Const Nat}
            $0f : Xh F (\\w. Nat)
            f = ?
        """)
        steps = {title: " ".join(code.split()) for title, code in shown.items() if "unf" in title}
        assert steps == {
            "With Xh unfolded": "forall w. F < w => Sigma F (Mu (Sigma w)) "
            "-> (Mu (Sigma w) -> Nat) -> Nat",
            "With F unfolded": "forall w. {'A := Const Nat} < w "
            "=> Sigma {'A := Const Nat (Mu (Sigma w))} -> (Mu (Sigma w) -> Nat) -> Nat",
            "With Const unfolded": "forall w. {'A := \\u. Nat} < w "
            "=> Sigma {'A := Nat} -> (Mu (Sigma w) -> Nat) -> Nat",
        }
        assert list(shown)[-1] == "Normal form" and "Nat" not in shown["Normal form"]

    def test_the_librarys_data_types_need_no_steps(self, card):
        assert list(card("$0f : List Nat -> Bool\nf = ?"))[3:] == ["Normal form"]


def test_a_label_shows_its_entry_here_and_as_written(card):
    shown = card("f : Maybe Bool -> Bool\nf = case $0#'Just not | const False")
    assert shown["heading"] == "'Just : L\n'Just := Bool"
    assert shown["As written in Maybe"] == "'Just := t"


class TestContext:
    SIGNATURE = "f : forall z. {'a := Nat} < z => Pi z -> Bool -> Nat\n"

    @pytest.mark.parametrize(
        ("body", "expected", "names"),
        [
            ("f r = \\b. if $0b 1 2", "Bool", "z r b"),
            ("f r = \\b. $0 1", "Nat", "z r b"),
            ("f r = \\b. $0", "Nat", "z r b"),
            ("f r = $0\\b. 1", "Bool -> Nat", "z r"),
            ("f r b = let n = 1; add n $0?", "Nat", "z r b n"),
        ],
    )
    def test_in_a_definition(self, marked, body, expected, names):
        found = marked(self.SIGNATURE + body).ask(context_at)
        assert (found.expected_type, found.assumptions) == (expected, ("{'a := Nat} < z",))
        assert [name for name, _ in found.bindings] == names.split()

    def test_it_names_the_variable_that_a_synonym_hides(self, marked):
        text = "type F = {'A := Id}\nf : Xh F (\\w. Nat)\nf layer rec = $0?"
        found = marked(text).ask(context_at)
        assert (found.assumptions, found.bindings[0]) == (("F < w",), ("w", "R[* -> *]"))

    def test_in_a_signature(self, marked):
        found = marked(f"$0{self.SIGNATURE}f = ?").ask(context_at)
        assert found == (None, ("{'a := Nat} < z",), (("z", "R[*]"),))

    @pytest.mark.parametrize("text", ["$0", "type $0T = Nat", "n = 1\n$0\nm = 2", "n = 1\n-- a$0"])
    def test_elsewhere(self, marked, text):
        assert marked(text).ask(context_at) is None
