"""Hover, contexts, completion, signature help, hints and lenses in `.ro`."""

import re

import pytest

from rome_core import completions, context_at, lenses, normal_form_at

TYPES = """\
type Point = Pi {'x := Nat, 'y := Bool}
type Shape = Sigma {'Dot := Unit, 'Line := Nat, 'Box := Point}
type Tree = Mu (\\t. Sigma {'Leaf := Unit, 'Node := (t, t)})
type Row = {'b := Nat}
infixl 6 +
-- The sum.
(+) : Nat -> Nat -> Nat
(+) = add
"""


class TestHover:
    @pytest.mark.parametrize(
        ("text", "on", "heading"),
        [
            ("n = 1 $0+ 2", "+", "(+) : Nat -> Nat -> Nat"),
            ("n = ($0+) 1", "(+)", "(+) : Nat -> Nat -> Nat"),
            ("n = 1 `$0add` 2", "`add`", "add : Nat -> Nat -> Nat"),
            ("succ = tt\nn = Data.Nat.$0succ", "Data.Nat.succ", "succ : Nat -> Nat"),
            ("n = Da$0ta.Nat.succ", "Data.Nat", "import Data.Nat"),
            ("succ = $0succ zero", "succ", "succ : Nat -> Nat"),
            ("infixl 5 `$0m`\nm = add", "`m`", "m : Nat -> Nat -> Nat"),
            ("$0infixl 5 `m`\nm = add", "infixl 5 `m`", "infixl 5 `m`"),
            ("n = $0(1, True)", "(1, True)", "(1, True) : (Nat, Bool)"),
            ("n = (1, $0True)", "True", "True : Bool"),
            ("n = $0()", "()", "tt : Unit"),
            ("n = 4$02", "42", "42 : Nat"),
            ("f (p : Point) = p.$0'y", "'y", "'y : L\n'y := Bool"),
            ("f (p : Point) = not p$0.'y", "p", "p : Point"),
            ("f (p : Point) = (p)$0.'y", "(p).'y", "(p).'y : Bool"),
            ("f : Point -> Nat\nf = $0.'x", ".'x", ".'x : Point -> Nat"),
            ("f (R : Point) l = const $0R.l (l : #'x)", "R", "R : Point"),
            ("s : Shape\ns = $0'Line: 1", "'Line", "'Line : L\n'Line := Nat"),
            ("f = 'A: $0n -> succ n", "n", "n : Nat"),
            ("f = 'A: n $0-> n + 1", "'A: n -> n + 1", "'A: n -> n + 1 : Sigma {'A := Nat} -> Nat"),
            ("f = let $0k = 1 in k", "k", "k : Nat"),
            ("f : a -> a\nf @$0t x = x", "t", "t : *"),
            ("f : Pi $0z -> Nat\nf = const 1", "z", "z : R[*]"),
            ("type F (z : $0R[*]) = Pi z", "R[*]", "R[*]"),
            ("type T = Ro.Base.$0Id Nat", "Ro.Base.Id", "type Id t = t\ntype Id : * -> *"),
            ("f : $0(Nat, Bool)\nf = ?", "(Nat, Bool)", "(Nat, Bool) : *"),
            ("f $0n = add (succ n) (1 + ", "n", "n : Nat"),
        ],
    )  # fmt: skip
    def test_the_heading(self, ro, text, on, heading):
        shown = ro(TYPES + text).card()
        assert (shown["on"], shown["heading"]) == (on, heading)

    def test_an_operator_has_its_fixity_and_documentation(self, ro):
        shown = ro(f"{TYPES}n = 1 $0+ 2").card()
        assert (shown["doc"], shown["Fixity"]) == ("The sum.", "infixl 6 +")

    def test_the_constants_of_the_dialect(self, ro):
        assert ro("f = $0fold").card()["heading"].startswith("fold : forall f")
        assert ro('b = "a" $0~ "b"').card()["heading"].startswith("(~) : String -> String")
        assert ro("f = not $0. not").card()["Type here"].startswith("(.) : (Bool -> Bool)")

    @pytest.mark.parametrize(
        ("text", "order"),
        [
            ("$0f : forall z. y -> B -> z", ["@z : *  -- written", "@B : *", "@y : *"]),
            ("f $0: Pi r -> #(l) -> a", ["@a : *", "@l : *", "@r : R[*]"]),
            ("$0f : Pi> {l := t} -> t", ["@l : L", "@t : *", "@z : R[*]  -- a fresh row"]),
            ("f : ($0forall a. a -> b) -> Nat", ["@a : *  -- written", "@b : *"]),
            ("type $0T = b -> a", ["@a : *", "@b : *"]),
        ],
    )
    def test_a_signature_shows_what_is_implicitly_quantified(self, ro, text, order):
        assert ro(text).card()["Implicitly quantified, in order"].split("\n") == order

    @pytest.mark.parametrize(
        ("text", "heading", "meaning"),
        [
            ("f : $0Pi> {'a := Nat}", "Pi> {'a := Nat} : *", "Pi z\n-- where {'a := Nat} < z"),
            ("f : Sigma$0< r", "Sigma< r : *", "Sigma z\n-- where z < r"),
            ("f : Pi (x $0+ y)", "x + y : R[*]", "z\n-- where x + y ~ z"),
        ],
    )
    def test_a_fresh_row(self, ro, text, heading, meaning):
        shown = ro(text).card()
        assert (shown["heading"], shown["It stands for"]) == (heading, meaning)

    def test_a_package_is_shown_opened_where_it_is_used(self, ro):
        shown = ro("c : exists s. (s, s -> Nat)\nc = (1, id)\nn = $0c.'2 c.'1").card()
        assert shown["heading"] == "c : exists s. (s, s -> Nat)"
        assert shown["Type here"] == "c : (s, s -> Nat)"

    def test_not_if_all_is_written(self, ro):
        assert not [title for title in ro("$0f : forall a. a -> a").card() if "Impl" in title]

    def test_a_normal_form_is_in_the_dialect(self, ro):
        at = ro("type P = (Id String, Unit)\n$0p : P\np = ?")
        assert at.card()["Normal form"] == at.ask(normal_form_at).text == "(String, ())"

    def test_a_selection_shows_its_derivation(self, ro):
        shown = ro("f : {'a := Nat} < z => Pi z -> Nat\nf r = (r)$0.'a").card()
        assert shown["Predicates here"] == "{'a := Nat} < z  -- assumed (n-ax)"


class TestContext:
    def test_it_has_the_signatures_variables_though_they_have_no_binder(self, ro):
        found = ro("f : {'a := Nat} < z => Pi z -> a -> a\nf r x = $0?")
        assert found.ask(context_at) == (
            "a",
            ("{'a := Nat} < z",),
            (("a", "*"), ("z", "R[*]"), ("r", "Pi z"), ("x", "a")),
        )

    def test_in_an_arm(self, ro):
        found = ro("f : Maybe Nat -> Bool\nf = 'Just: n -> $0 True | otherwise -> False")
        assert found.ask(context_at) == ("Bool", (), (("n", "Nat"),))

    def test_it_names_what_a_package_hides(self, ro):
        found = ro("f : (exists s. (s, s -> Nat)) -> Nat\nf p = $0?").ask(context_at)
        assert found.bindings == (("s", "*"), ("p", "(s, s -> Nat)"))


class TestCompletion:
    @pytest.mark.parametrize(
        ("text", "labels"),
        [
            ("f (r : Point) = r.$0", "x y"),
            ("f (r : Point) = r.'$0", "x y"),
            ("f (r : Point) = add (r.'$0", "x y"),
            ("f (r : Point) = r.'wr$0ong + 1", "x y"),
            ("f (r : (Point, Nat)) = r.'1.$0", "x y"),
            ("f (r : (Point, Nat)) = (id r).$0\ng = 1", "1 2"),
            ("f (R : Point) = R.$0", "x y"),
            ("f : Point -> Nat\nf = .$0", "x y"),
            ("f : Row < z => Pi z -> Nat\nf r = r.$0", "b"),
            ("f (r : Point) = sel r '$0", "x y"),
            ("f (r : Point) = sel r #'$0", "x y"),
            ("s : Shape\ns = '$0", "Box Dot Line"),
            ("s : Shape\ns = '$0: 1", "Box Dot Line"),
            ("s : Shape\ns = '$0 1", "Box Dot Line"),
            ("s = not ('$0)", "False True"),
            ("t : Tree\nt = '$0", "Leaf Node"),
            ("t : Tree\nt = 'Node: ('Leaf: (), '$0", "Leaf Node"),
            ("f : Shape -> Nat\nf = '$0", "Box Dot Line"),
            ("f : Shape -> Nat\nf = 'Line: n -> n | '$0", "Box Dot"),
            ("f : Shape -> Nat\nf = 'Line: n -> n | '$0: x -> 1 | 'Box: p -> 2", "Dot"),
            ("f : Shape -> Nat\nf s = match s\n  ( 'Line: n -> n\n  | '$0", "Box Dot"),
            ("f : Shape -> Nat\nf = 'Box: p -> p.$0", "x y"),
            ("f : Tree -> Nat\nf = 'Leaf: u -> 0 | '$0", "Node"),
            ("p : Point\np = ('x := 1, '$0", "y"),
            ("p : Point\np = ('x := 1) ++ ('$0)", "y"),
        ],
    )  # fmt: skip
    def test_the_labels_that_the_types_allow(self, ro, text, labels):
        offered = ro(TYPES + text).offers(names=False)
        assert sorted(offered) == [f"'{label}" for label in labels.split()]

    @pytest.mark.parametrize("text", ["f = \\x.$0", "f = not . $0", "f : forall a.$0"])
    def test_other_dots_bring_up_no_labels(self, ro, text):
        assert ro(text).offers(names=False) == {}

    def test_a_field_may_be_a_variable(self, ro):
        assert list(ro("f (l : #'x) (n : Nat) (r : Pi {'x := Nat}) = r.$0").offers()) == ["'x", "l"]

    @pytest.mark.parametrize("text", ["n = 1 `ad$0", "n = 1 `mult` 2 `a$0d` 3"])
    def test_in_backquotes(self, ro, text):
        at = ro(text)
        assert at.text[slice(*at.ask(completions).span)] == "ad"
        assert "add" in at.offers()

    def test_only_what_stands_above(self, ro):
        offered = ro("above = 1\nhere = $0\nbelow = 2").offers()
        assert {"above", "here", "below"} & set(offered) == {"above"}

    def test_the_imported_name_that_a_definition_is_about_to_shadow(self, ro):
        assert ro("succ = suc$0").offers()["succ"].detail == "Nat -> Nat"

    @pytest.mark.parametrize("text", ["n = Data.Nat.$0", "succ = 1\nn succ = Data.Nat.suc$0"])
    def test_the_names_of_a_module(self, ro, text):
        offered = ro(text).offers(names=False)
        assert offered["succ"].detail == "Nat -> Nat"
        assert not {"const", "Nat", "fix", "let"} & set(offered)

    def test_the_types_of_a_module(self, ro):
        offered = ro("n : Data.Nat.$0").offers()
        assert "NatF" in offered and not {"succ", "Bool", "Pi"} & set(offered)

    def test_the_rest_of_a_modules_name(self, ro):
        assert list(ro("n = Data.$0").offers(names=False)) == ["Functor", "Nat", "Tuple"]
        assert "Data.Nat" in ro("n = Dat$0").offers()

    def test_only_the_last_part_is_replaced(self, ro):
        at = ro("n = Data.Nat.su$0x")
        assert at.text[slice(*at.ask(completions).span)] == "sux"

    @pytest.mark.parametrize(
        "text",
        [
            "f alpha = 1 `add` $0",
            "f = 'A: alpha -> $0",
            "f = let alpha = 1 in $0",
            "f = \\@t (alpha : t). (1, $0",
        ],
    )
    def test_locals_in_half_typed_code(self, ro, text):
        assert ro(text).offers()["alpha"].sort == "local"

    def test_an_operand_fits(self, ro):
        assert next(iter(ro(f"{TYPES}f (n : Nat) (b : Bool) = 1 + $0").offers())) == "n"

    def test_implicit_type_variables(self, ro):
        offered = ro("f : Pi row -> $0").offers()
        assert (offered["row"].detail, "exists" in offered) == ("R[*]", True)
        assert not {"L", "unwritten"} & set(offered)

    def test_a_signatures_variables_are_not_in_its_definition(self, ro):
        assert "row" not in ro("f : forall row. Pi row -> Nat\nf (r : Pi $0) = 1").offers()

    def test_keywords_are_the_dialects(self, ro):
        assert " in " in ro("f = $0").offers()["let"].snippet
        assert "out" not in ro("f = $0").offers()
        assert "infixl" in ro("$0").offers()
        assert list(ro("type F (a : $0").offers()) == ["*", "L", "R[*]"]

    def test_modules_and_their_names_are_the_dialects(self, ro):
        offered = ro("import $0\n-- file: Other.rome\n-- file: Mine.ro\n").offers()
        assert {"Data.List", "Mine"} <= set(offered) and not {"List", "Other"} & set(offered)
        assert ro("f = zipRep$0").offers()["zipRepeat"].importing[0] == "Data.List"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("n = add 1 $0", "add : Nat -> «Nat» -> Nat"),
        ("n = 1 + $0", "(+) : Nat -> «Nat» -> Nat"),
        ("n = 1 + succ $0", "succ : «Nat» -> Nat"),
        ("n = Data.Nat.add $0", "add : «Nat» -> Nat -> Nat"),
        ("n = const @Nat @$0B", "const : forall t «u». t -> u -> t"),
        ("f (p : Point) = add p.'x$0", "add : «Nat» -> Nat -> Nat"),
        ("s : Shape\ns = 'Line: $0", "'Line: : «Nat» -> Shape"),
        ("f = 'A: n -> $0", None),
        ("type T = Either Nat $0", "Either : * -> «*» -> *"),
    ],
)
def test_signature_help(ro, text, expected):
    assert ro(TYPES + text).signature() == expected


@pytest.mark.parametrize(
    ("text", "sorts"),
    [
        ("f n«: Nat» (b : Bool) = let m«: (Nat, Bool)» = (succ n, b) in m", {}),
        ("f = 'A: n«: Nat» -> succ n", {}),
        ("f : Pi> {'x := Nat} -> Nat\nf = .'x", {"type_arguments": True, "kinds": True}),
        ("p = const«@Nat @(Maybe Nat)» 1 (Just @Nat 2) `const` 3", {"type_arguments": True}),
        ("type F f«: * -> *» (a : *) = f a -> a", {"kinds": True}),
    ],
)
def test_hints(ro, text, sorts):
    assert ro(re.sub("«.*?»", "", text)).with_hints(**sorts).partition("\n")[2] == text


def test_lenses(ro):
    at = ro("both = (1, True)\n(+) = add\nbroken = 1 +")
    assert [(at.text[slice(*span)], *rest) for span, *rest in lenses(at.workspace, at.file)] == [
        ("both", "both : (Nat, Bool)", True),
        ("(+)", "(+) : Nat -> Nat -> Nat", False),
    ]
