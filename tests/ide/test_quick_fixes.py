"""Each fix is applied: it must give the text shown, take its diagnostic away and add no error."""

from collections import Counter
from textwrap import dedent

import pytest

from rome_core import quick_fixes
from rome_core.base.edits import edited

SHAPE = "type Shape = Sigma {'Dot := Unit, 'Line := Nat, 'Box := Pair Nat Nat}\n"
POINT = "type Point = Pi {'x := Nat, 'y := Nat, 'z := Nat}\n"


def offered(at):
    return at.ask(quick_fixes, at.offset)


def titles(at):
    return [fix.title for fix in offered(at)]


def move_to_error(at):
    at.offset = at.workspace.diagnostics(at.file)[0].location.start.offset


def applied(at, title, warnings=()):
    [fix] = [each for each in offered(at) if title in each.title]
    before = at.workspace.diagnostics(at.file)
    text = at.text
    for (start, end), new in reversed(fix.edits):
        text = text[:start] + new + text[end:]
    at.workspace.open(at.file, text)
    remaining = Counter(each.code for each in before if each != fix.diagnostic)
    after = Counter(d.code for d in at.workspace.diagnostics(at.file) if d.severity != "info")
    assert after - remaining == Counter(warnings), text
    assert fix.diagnostic is None or fix.diagnostic in before
    return text


@pytest.fixture
def check(marked):
    def check(title, before, after, given=""):
        """`given` comes first in the file, and stays as it is."""
        at = marked(given + dedent(before).lstrip("\n"))
        assert applied(at, title) == given + dedent(after).lstrip("\n")

    return check


class TestSignature:
    def test_it_goes_between_the_comment_and_the_definition(self, check):
        check(
            "Add the signature",
            "-- Adds.\n$0sum r = add (sel r #'x) (sel r #'y)\n",
            """
            -- Adds.
            sum : forall z. {'x := Nat, 'y := Nat} < z => Pi z -> Nat
            sum r = add (sel r #'x) (sel r #'y)
            """,
        )

    def test_it_keeps_the_margin_and_the_line_ends(self, marked):
        at = marked("one = 1")
        at.text = "  one = 1\r\n  two = 2\r\n"
        at.workspace.open(at.file, at.text)
        at.offset = at.text.index("two")
        assert applied(at, "signature") == "  one = 1\r\n  two : Nat\r\n  two = 2\r\n"

    def test_a_long_one_is_laid_out(self, marked):
        fields = ", ".join(f"#'field{n} := {n}" for n in range(20))
        text = applied(marked(f"$0big = ({fields})\n"), "signature")
        assert max(map(len, text.splitlines()[:-1])) <= 100

    def test_a_shadowed_synonym_is_unfolded(self, marked):
        text = applied(marked("type Bool = String\n$0yes = True\n"), "signature")
        assert "yes : Sigma {'False := Unit, 'True := Unit}" in text

    def test_its_variables_capture_no_type_that_the_body_names(self, marked):
        applied(marked('type t = String\n$0f x = const x ("" : t)\n'), "signature")

    @pytest.mark.parametrize("text", ["f : Nat\n$0f = 1\n", "$0f = add True\n", "$0f = (1\n"])
    def test_none_beside_a_signature_or_an_error(self, marked, text):
        assert not [title for title in titles(marked(text)) if "signature" in title]


class TestAddPredicate:
    def test_the_first(self, check):
        check(
            "to the signature",
            "getX : forall z. Pi z -> Nat\ngetX r = $0sel r #'x\n",
            "getX : forall z. {'x := Nat} < z => Pi z -> Nat\ngetX r = sel r #'x\n",
        )

    def test_after_the_others(self, check):
        check(
            "Fold z",
            """
            f : forall z. {'x := Nat} < z => Pi z -> Nat
            f r = $0fold (\\_ _. 1) add (sel r #'x) r
            """,
            """
            f : forall z. {'x := Nat} < z, Fold z => Pi z -> Nat
            f r = fold (\\_ _. 1) add (sel r #'x) r
            """,
        )

    def test_a_combination(self, check):
        check(
            "x + y ~ z",
            "f : forall x y z. Pi x -> Pi y -> Pi z\nf a b = a $0++ b\n",
            "f : forall x y z. x + y ~ z => Pi x -> Pi y -> Pi z\nf a b = a ++ b\n",
        )

    @pytest.mark.parametrize(
        ("signature", "body", "added"),
        [
            ("forall l t z. Pi z -> #l -> t", "sel", "{l := t} < z"),
            ("forall l f z. #l -> f (Mu (Sigma z)) -> Mu (Sigma z)",
             "\\l x. in (con l x)", "{l := f} < z"),
            ("forall l z. #l -> Pi z -> Nat", "\\l r. succ (sel r l)", "{l := Nat} < z"),
            ("forall y z : R[* -> *], a. Functor (Sigma y) -> Mu (Sigma y) -> Mu (Sigma z)",
             "\\map. cata map (o in inj)", "y < z"),
            ("forall x y z : R[*]. Pi x -> Pi y -> Pi z", "\\a b. a ++ prj b", "x < z, z - x < y"),
        ],
    )  # fmt: skip
    def test_one_that_the_error_does_not_spell_out(self, marked, signature, body, added):
        at = marked(f"f : {signature}\nf = {body}\n")
        move_to_error(at)
        assert f". {added} => " in applied(at, "to the signature")

    @pytest.mark.parametrize("added", ["{'Num := \\w t. Nat} < v", "Nums < v"])
    def test_of_the_values_of_an_algebra(self, marked, added):
        at = marked("""
            type Values = {'Num := \\e : R[* -> *], v : *. Nat, 'Not := \\e v. Unit}
            type Nums = {'Num := \\e : R[* -> *], v : *. Nat}
            eval : forall v. Xh {'Lit := Const Nat} (\\w. Mu (Sigma (v w)))
            eval e rec = match e (case #'Lit (\\n. rcon $0#'Num (succ n)))
        """)
        assert len(titles(at)) == 2
        assert f". {added} => Xh" in applied(at, added)

    def test_not_one_that_brings_other_errors(self, marked):
        body = "pair (sel r $0#'f 1) (sel r #'f True)"
        assert titles(marked(f"f : forall z. Pi z -> Pair Nat Bool\nf r = {body}\n")) == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$0Fold z, {'x := Nat} < z => ", "{'x := Nat} < z => "),
        ("{'x := Nat} < z, $0Fold z => ", "{'x := Nat} < z => "),
        ("$0Fold z, {- kept -} {'x := Nat} < z => ", "{- kept -} {'x := Nat} < z => "),
        ("$0Fold z => {'x := Nat} < z => ", "{'x := Nat} < z => "),
    ],
)
def test_remove_a_predicate(check, before, after):
    text = "f : forall z. {}Pi z -> Nat\nf r = sel r #'x\n"
    check("Remove", text.format(before), text.format(after))


class TestMissingCases:
    def test_on_one_line(self, check):
        check(
            "missing case `'Box`",
            "f : Shape -> Nat\nf = $0case #'Dot ? | case #'Line id\n",
            "f : Shape -> Nat\nf = case #'Dot ? | case #'Line id | case #'Box (\\x. ?Box)\n",
            SHAPE,
        )

    def test_under_the_others(self, marked):
        at = marked(
            SHAPE
            + "f : Shape -> Nat\nf x = match x\n  ( case #'Dot (const 0)\n  | case #'Line id)\n"
        )
        move_to_error(at)
        assert applied(at, "missing").endswith("id\n  | case #'Box (\\x'. ?Box))\n")

    @pytest.mark.parametrize(
        "body",
        ["match s (case #'Line id)", "case #'Line id s", "(case #'Line id) s"],
    )
    def test_after_a_single_case(self, marked, body):
        at = marked(f"{SHAPE}f : Shape -> Nat\nf s = {body}\n")
        move_to_error(at)
        assert "case #'Dot (\\x. ?Dot)" in applied(at, "missing cases")

    def test_of_a_handler_inside_another(self, marked):
        inner = "case #'Dot (const 0) | case #'Line id"
        at = marked(f"{SHAPE}f : Maybe Shape -> Nat\nf = case #'Just ({inner}) | const 0\n")
        move_to_error(at)
        assert f"({inner} | case #'Box (\\x. ?Box))" in applied(at, "missing case")

    def test_of_an_open_variant(self, marked):
        at = marked("f : forall z. {'a := Nat} < z => Sigma z -> Nat\nf = case #'a id\n")
        move_to_error(at)
        assert applied(at, "other cases").endswith("case #'a id | ?others\n")


@pytest.mark.parametrize(
    ("signature", "before", "after"),
    [
        ("Functor Maybe", "fmapS (#'Just := id)", "fmapS (#'Just := id, #'Nothing := ?Nothing)"),
        ("Nat", "sel (#'a := 1) #'b", "sel (#'a := 1, #'b := ?b) #'b"),
    ],
)
def test_add_the_fields_that_a_function_needs(marked, signature, before, after):
    at = marked(f"f : {signature}\nf = {before}\n")
    move_to_error(at)
    assert applied(at, "missing field") == f"f : {signature}\nf = {after}\n"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("(#'x := 1, #'y := 2)", "(#'x := 1, #'y := 2, #'z := ?z)"),
        ("(#'x := 1)", "(#'x := 1, #'y := ?y, #'z := ?z)"),
        ("#'x := 1", "(#'x := 1, #'y := ?y, #'z := ?z)"),
        ("(#'x := 1) ++ (#'y := 2)", "(#'x := 1) ++ (#'y := 2) ++ (#'z := ?z)"),
        ("(#'x := 1) ++ #'y := 2", "((#'x := 1) ++ #'y := 2) ++ (#'z := ?z)"),
        ("\n  ( #'x := 1\n  , #'y := 2\n  )", "\n  ( #'x := 1\n  , #'y := 2\n  , #'z := ?z\n  )"),
        ("\n  (#'x := 1,\n   #'y := 2)", "\n  (#'x := 1,\n   #'y := 2,\n   #'z := ?z)"),
    ],
)
def test_add_the_missing_fields(marked, before, after):
    at = marked(f"{POINT}p : Point\np = {before}\n")
    move_to_error(at)
    assert applied(at, "missing field") == f"{POINT}p : Point\np = {after}\n"


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("n = {} 1\n", "sucx", "succ"),
        ("f count = succ {}\n", "cuont", "count"),
        ("n : {}\nn = 1\n", "Natt", "Nat"),
        ("f : Pi {{'width := Nat}} -> Nat\nf r = sel r #{}\n", "'widht", "'width"),
        (
            SHAPE.replace("{", "{{").replace("}", "}}") + "s : Shape\ns = con #{} 1\n",
            "'Lien",
            "'Line",
        ),
    ],
)
def test_correct_a_misspelling(marked, text, wrong, right):
    at = marked(text.format(wrong))
    move_to_error(at)
    assert applied(at, f"to `{right}`") == text.format(right)


def test_a_misspelt_label_that_is_no_matter_of_rows(marked):
    at = marked("""
        size : forall z. {'width := Nat} < z => Pi z -> #'width -> Nat
        size = sel
        n = size (#'width := 1) #'$0widht
    """)
    assert applied(at, "to `'width`").endswith("1) #'width\n")


def test_a_misspelt_label_in_an_inner_handler(marked):
    at = marked("f : Maybe Bool -> Nat\nf = case #'Just (case #'Ture ? | case #'False ?) | ?\n")
    move_to_error(at)
    assert "'True ?" in applied(at, "to `'True`")


def test_of_several_close_names_those_that_check_are_offered(marked):
    assert titles(marked("set = tt\nn : Nat\nn = $0seq (#'a := 1) #'a\n")) == ["Change to `sel`"]


class TestImport:
    def test_from_the_library_below_the_opening_comment(self, check):
        check(
            "Import `List`",
            "-- A file.\n\n-- A count.\nn = $0length nil\n",
            "-- A file.\n\nimport List\n\n-- A count.\nn = length nil\n",
        )

    def test_from_the_workspace_and_shadowing_nothing(self, marked):
        at = marked("""
            import Words
            both : $0Shape
            both = pair one two
            -- file: Words.rome
            one = "one"
            two = "two"
            -- file: Geo/Shapes.rome
            type Shape = Pair String String
            one = 1
        """)
        # `one` keeps its meaning, and the clash is pointed out.
        assert applied(at, "Import", ["shadowed-import"]).startswith("import Geo.Shapes, Words\n")

    def test_not_one_that_would_make_a_cycle(self, marked):
        at = marked("one = $0remote\n-- file: Other.rome\nimport Main\nremote = one\n")
        assert titles(at) == []

    def test_an_unused_one_is_removed(self, check):
        check("Remove", "import $0List\none = 1\n", "one = 1\n")


@pytest.mark.parametrize(
    ("title", "before", "after"),
    [
        ("`a`", "f : $0a -> a\nf = id\n", "f : forall a. a -> a\nf = id\n"),
        ("`a`, `b`", "f : $0a -> b -> a\nf = const\n", "f : forall a b. a -> b -> a\nf = const\n"),
        (
            "`b`",
            "f : forall a : *. a -> $0b -> a\nf = const\n",
            "f : forall a : *, b. a -> b -> a\nf = const\n",
        ),
        ("left of `Two`", "type Two = Pair $0a a\n", "type Two a = Pair a a\n"),
        ("`forall`", "type Same = $0a -> a\n", "type Same = forall a. a -> a\n"),
        ("`a`", "f = \\x : $0a. x\n", "f = /\\ a. \\x : a. x\n"),
    ],
)
def test_bind_a_type_variable(check, title, before, after):
    check(title, before, after)


def test_a_name_that_can_be_imported_is_not_bound(marked):
    at = marked("f : $0Shape\nf = 1\n-- file: Shapes.rome\ntype Shape = Nat\n")
    assert titles(at) == ["Import `Shapes`"]
    assert titles(marked("f : $0Element -> Element\nf = id\n")) == ["Bind `Element` with `forall`"]


def test_a_type_that_is_in_use_gets_no_more_parameters(marked):
    at = marked("type Same = $0a -> a\nf : Same\nf = id\n")
    assert [title for title in titles(at) if "Bind" in title] == ["Bind `a` with `forall`"]


@pytest.mark.parametrize(
    ("constant", "signature", "body"),
    [
        ("in", "Nat", "con #'Zero tt"),
        ("in", "Nat", "succ (con #'Zero tt)"),
        ("in", "NatF Nat -> Nat", "\\layer. layer"),
        ("in", "Nat -> Nat", "con #'Succ"),
        ("out", "Nat -> NatF Nat", "\\n. n"),
        ("out", "Nat -> Bool", "\\n. match n (case #'Zero (const True) | const False)"),
        ("out", "Nat -> Bool", "\\n. (case #'Zero (const True) | const False) (succ n)"),
        ("out", "Nat -> Bool", "case #'Zero (const True) | case #'Succ (const False)"),
    ],
)
def test_insert_in_or_out(marked, constant, signature, body):
    at = marked(f"f : {signature}\nf = {body}\n")
    move_to_error(at)
    assert constant in applied(at, f"Insert `{constant}`")


@pytest.mark.parametrize(
    ("signature", "before", "after"),
    [("Self", "\\s. 1", "in (\\s. 1)"), ("Self -> Nat", "\\s. s s", "\\s. out s s")],
)
def test_in_or_out_where_a_layer_is_a_function(marked, signature, before, after):
    at = marked(f"type Self = Mu (\\t. t -> Nat)\nf : {signature}\nf = {before}\n")
    move_to_error(at)
    assert applied(at, "Insert").endswith(f"f = {after}\n")


def test_recursion_at_another_type_gives_fix_the_signature(marked):
    at = marked("f : forall a. a -> Nat\nf x = $0f (pair x x)\n")
    assert applied(at, "`fix`").endswith("f = fix [forall a. a -> Nat] (\\f x. f (pair x x))\n")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("f n = $0f (succ n)", "f = fix (\\f n. f (succ n))"),
        ("f = \\n. $0f (succ n) -- on", "f = fix (\\f n. f (succ n)) -- on"),
        ("f = \\n : Nat. $0f n", "f = fix (\\f, n : Nat. f n)"),
        ("f = cons 1 $0f", "f = fix (\\f. cons 1 f)"),
        (
            "f : forall a. a -> List a\nf = /\\ a. \\x. cons x ($0f x)",
            "f : forall a. a -> List a\nf = /\\ a. fix (\\f x. cons x (f x))",
        ),
    ],
)
def test_rewrite_with_fix(check, before, after):
    check("`fix`", before, after)


def test_a_cycle_of_two_is_not_rewritten(marked):
    assert titles(marked("even n = odd n\nodd n = $0even n\n")) == []


class TestNormalForm:
    @pytest.mark.parametrize(
        ("title", "before", "after"),
        [
            ("`Id String`", "type T = $0Id String -> Unit", "type T = String -> Unit"),
            ("`Id String -> Unit`", "type T = $0Id String -> Unit", "type T = String -> #'Unit"),
            ("`F`", "type T = $0F -> F", "type T = (String -> String) -> F"),
            ("`F`", "type T = Maybe $0F", "type T = Maybe (String -> String)"),
            ("`FAlg Id a`", "type T a = Id ($0FAlg Id a)", "type T a = Id (a -> a)"),
            ("`F`", "f = \\g : $0F. g", "f = \\g : (String -> String). g"),
            ("`{", "type T = {'a := F} $0+ {}", "type T = {'a := String -> String}"),
        ],
    )
    def test_it_replaces_the_type(self, check, title, before, after):
        check(title, before, after, "type F = String -> String\n")

    @pytest.mark.parametrize(
        "text", ["type T = $0String", "type T = Pi $0{'b := String, 'a := #'a}"]
    )
    def test_not_one_that_is_normal(self, marked, text):
        assert titles(marked(text)) == []

    @pytest.mark.parametrize(
        "text",
        [
            "type Same = \\z : R[*]. String\ntype T z = $0Same z",
            "f : forall z. Pi ((\\t. $0Pair t t) z) -> Pi z\nf r = syn #Id (\\l. fst (sel r l))",
        ],
    )
    def test_not_where_a_kind_would_change(self, marked, text):
        assert not [
            title for title in titles(marked(text)) if "`Same z`" in title or "`Pair" in title
        ]

    def test_a_long_one_that_starts_far_in_takes_a_new_line(self, marked):
        at = marked("type T = String -> String -> String -> $0Triple Nat Nat Nat\n")
        assert applied(at, "`Triple").startswith("type T = String -> String -> String ->\n    Pi {")

    def test_not_one_that_is_huge(self, marked):
        tower = "".join(f"type T{n + 1} = Pair T{n} T{n}\n" for n in range(40))
        assert titles(marked(f"type T0 = Nat\n{tower}type Top = $0T40\n")) == []


def test_a_slip_of_syntax(check):
    check("Write `.`", "f = \\x $0-> succ x\n", "f = \\x. succ x\n")


def test_no_fix_is_offered_for_recursion_that_recovery_guessed(marked):
    assert not [title for title in titles(marked("f := $0f\n")) if "fix" in title]


def test_a_selection_has_the_fixes_of_all_that_it_touches(marked):
    at = marked("a : Nat\na = sucx 1\nb : Bool\nb = nott True\n")
    fixes = quick_fixes(at.workspace, at.file, 0, len(at.text))
    assert {"Change to `succ`", "Change to `not`"} <= {fix.title for fix in fixes}


def test_a_cursor_has_the_fixes_of_its_line(marked):
    assert titles(marked("a : Nat\n$0a = succ (sucx 1)\nb : Bool\nb = nott True\n")) == [
        "Change to `succ`"
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("f : Pi> {'x := Nat} -> Nat", "f : forall z. {'x := Nat} < z => Pi z -> Nat"),
        (
            "f : forall a. Pi> {'x := a} -> Sigma< {'A := a} -> Nat",
            "f : forall a z z1. {'x := a} < z, z1 < {'A := a} => Pi z -> Sigma z1 -> Nat",
        ),
        (
            "f : forall z : R[*]. Fold z => Pi> z -> Nat",
            "f : forall z : R[*], z1. z < z1, Fold z => Pi z1 -> Nat",
        ),
        ("f : (forall a. Pi> {'x := a} -> a) -> Nat", None),
        ("f : Pi> {'x := Pi> {}} -> Nat", None),
        ('f a = a ^ "c" ~ "b"', 'f a = eqString (a ^ "c") "b"'),
    ],
)
def test_the_notation_of_ro_is_rewritten(marked, before, after):
    rest = "\nf = ?\n" if before.startswith("f :") else "\n"
    at = marked(f"import Text\nsame = eqString\n{before}{rest}")
    move_to_error(at)
    fixes = [each.edits for each in offered(at) if "`.rome` syntax" in each.title]
    expected = [f"import Text\nsame = eqString\n{after}{rest}"] if after else []
    assert [edited(at.text, edits) for edits in fixes] == expected


def test_let_rec_is_rewritten_with_fix(marked):
    at = marked("f = let rec g x = g x; g 1\n")
    move_to_error(at)
    assert applied(at, "with `fix`") == "f = let g = fix (\\g x. g x); g 1\n"


def test_a_kind_that_its_binder_cannot_have_is_not_offered(marked):
    at = marked("type F z = Pi z\nx : F {'a := 'b}\nx = ?\n")
    move_to_error(at)
    assert titles(at) == []
