"""Each refactoring gives the text shown. `«»` is the selection."""

from textwrap import dedent

import pytest

from rome_core import RomeError, actions, hint_edits, inlay_hints, resolve_action
from rome_core.base.edits import edited
from tests.ide.marks import files_of

RO = "-- file: Main.ro\nimport Ro.Base, Data.Nat\n"
ARITH = """\
type ArithF = {'Lit := Const Nat, 'Plus := \\ e. Pair e e}
type Expr = Mu (Sigma ArithF)
"""
RO_ARITH = RO + ARITH.replace("Pair e e", "(e, e)").replace("\\ e", "\\e")


def span_of(at):
    marked = next(text for name, text in at.expected.items() if at.path(name) == at.file)
    return (marked.index("«"), marked.index("»") - 1) if "«" in marked else (at.offset, at.offset)


def offered(at, words="", kinds=None):
    found = actions(at.workspace, at.file, *span_of(at), kinds)
    return [each for each in found if words in each.title]


def applied(at, words, kinds=None):
    """The new text of each file."""
    [action] = offered(at, words, kinds)
    change = resolve_action(at.workspace, at.file, *span_of(at), action.key)
    assert action.edits in (None, change)
    texts = {name: edited(text, change.get(at.path(name), ())) for name, text in at.texts.items()}
    for name, text in texts.items():
        at.workspace.open(at.path(name), text)
    return texts


@pytest.fixture
def check(marked):
    def check(words, before, after, given="", kinds=None):
        at = marked(given + dedent(before).lstrip("\n"))
        assert applied(at, words, kinds) == files_of(given + dedent(after).lstrip("\n"))
        assert at.errors() == []

    return check


class TestIntroduce:
    def test_parameters_join_those_on_the_left(self, check):
        given = "f : Nat -> Nat -> List Nat -> Nat\n"
        check("Introduce", "f n = $0?h\n", "f n m xs = ?h\n", given)

    def test_as_an_argument(self, check):
        given = "apply : (Bool -> Nat) -> Nat\napply f = f True\n"
        check("Introduce", "n = apply $0?h\n", "n = apply (\\ b. ?h)\n", given)

    def test_through_a_synonym_and_its_quantifiers(self, check):
        check("Introduce", "m = $0?\n", "m f m1 = ?\n", "m : Functor Maybe\n")

    def test_fields_in_the_order_written(self, check):
        given = "p : Pi {'y := Nat, 'x := Nat}\n"
        check("Introduce", "p = $0?\n", "p = (#'y := ?y, #'x := ?x)\n", given)
        check("Introduce", "p = $0?\n", "p = ('y := ?y, 'x := ?x)\n", RO + given)


class TestSplit:
    def test_an_algebra(self, check):
        after = (
            "eval v recur = match v\n  ( case #'Lit (\\ n. ?Lit)\n  | case #'Plus (\\ p. ?Plus))\n"
        )
        check("Split", "eval = $0?\n", after, ARITH + "eval : Xh ArithF (\\ w. Nat)\n")

    def test_at_the_variable_with_a_comment_beside(self, check):
        after = "f n = match n ('Zero: _ -> ?Zero | 'Succ: m -> ?Succ) -- to do\n"
        check("Split", "f $0n = ?h -- to do\n", after, RO + "f : Nat -> Nat\n")

    def test_a_recursive_type_is_unrolled(self, marked):
        texts = applied(marked("f : Nat -> Nat\nf n = succ $0?\n"), "Split")
        assert "match (out n)" in texts["Main.rome"]

    def test_an_open_variant(self, check):
        given = "f : forall z. {'a := Nat} < z => Sigma z -> Nat\n"
        check("Split", "f v = $0?\n", "f v = match v (case #'a (\\ n. ?a) | ?others)\n", given)

    @pytest.mark.parametrize("text", ["f m case match = $0?\n", "f m _ _ = $0?\ncase = 1\n"])
    def test_where_case_is_shadowed(self, marked, text):
        at = marked(f"f : Maybe Nat -> String -> String -> Nat\n{text}")
        assert "v / #'Just" in applied(at, "Split")["Main.rome"]
        assert at.errors() == []

    def test_never_over_code(self, marked):
        assert offered(marked("f : Bool -> Nat\nf $0b = 1\n"), "Split") == []

    def test_not_twice(self, marked):
        text = "f : Bool -> Nat\nf b = match b (case #'True (\\ _. $0?) | const 0)\n"
        assert offered(marked(text), "Split") == []


class TestExtract:
    def test_to_a_let_inside_the_nearest_binder(self, check):
        after = "f n = \\ m. let extracted = add n m; succ extracted\n"
        check("a `let`", "f n = \\ m. succ («add n m»)\n", after)

    def test_to_a_let_in_an_arm(self, marked):
        at = marked(RO + "f = 'Just: n -> succ «(succ n)» | 'Nothing: _ -> 0\n")
        assert "-> (let extracted = succ n in succ extracted)" in applied(at, "`let`")["Main.ro"]

    def test_with_the_predicates_that_it_needs_and_above_the_comment(self, check):
        check(
            "top-level",
            """
            one = 1
            -- is 1
            -- Adds.
            f : forall z. {'x := Nat, 'y := Nat} < z, Fold z => Pi z -> Nat
            f r = add «(succ {- kept -} r.'x)» (fold (\\ _ _. 1) add r.'y r)
            """,
            """
            one = 1
            -- is 1
            extracted : forall z. {'x := Nat} < z => Pi z -> Nat
            extracted r = succ {- kept -} r.'x

            -- Adds.
            f : forall z. {'x := Nat, 'y := Nat} < z, Fold z => Pi z -> Nat
            f r = add (extracted r) (fold (\\ _ _. 1) add r.'y r)
            """,
        )

    def test_a_type_variable_that_the_term_names(self, check):
        new = "extracted : forall a. a -> Maybe a\nextracted @a x = Just (x : a)\n\n"
        old = "f : a -> Maybe a\nf @a x = id {}\n"
        check("top-level", old.format("«(Just (x : a))»"), new + old.format("(extracted x)"), RO)

    def test_the_name_takes_none_from_an_importer(self, marked):
        at = marked("""
            f = «succ 1»
            -- file: A.rome
            extracted = 5
            -- file: B.rome
            import A, Main
            g = add f extracted
        """)
        assert "extracted2 : Nat" in applied(at, "top-level")["Main.rome"]

    def test_a_type(self, check):
        old = "f : forall a z. {} -> Nat\nf _ = 1\n"
        new = "type Extracted z a = Pi z -> a\n\n" + old.format("Extracted z a")
        check("Extract", old.format("«(Pi z -> a)»"), new)

    def test_line_ends_and_the_margin_are_kept(self, marked):
        at = marked("n = 1")
        text = "  one = 1\r\n  two = succ (succ one)\r\n"
        at.workspace.open(at.file, text)
        found = actions(at.workspace, at.file, text.index("succ one"), text.index(")"))
        [edits] = [each.edits[at.file] for each in found if "top-level" in each.title]
        new = "  extracted : Nat\r\n  extracted = succ one\r\n\r\n  two = succ extracted\r\n"
        assert edited(text, edits) == f"  one = 1\r\n{new}"

    def test_at_a_bare_cursor_only_when_asked(self, marked):
        at = marked("n = succ ($0add 1 2)\n")
        assert offered(at, "Extract") == []
        assert len(offered(at, "Extract `add 1 2`", ["refactor"])) == 2


class TestInline:
    def test_a_let_leaves_its_comment(self, check):
        before = "f y = let $0x = add y 1; -- why\n  mul x x\n"
        check("Inline", before, "f y = -- why\n  mul (add y 1) (add y 1)\n")

    def test_a_local_function_is_applied(self, check):
        check("Inline", "n = let f x = succ x; $0f (f 1)\n", "n = succ (succ 1)\n")

    def test_a_binder_that_would_capture_is_renamed(self, check):
        before = "f y = let x = succ y; \\ y. add $0x y\n"
        check("Inline", before, "f y = \\ y1. add (succ y) y1\n")
        check("Inline", "f x = let x = succ x; add $0x x\n", "f x = add (succ x) (succ x)\n")

    def test_an_argument_is_not_captured(self, check):
        given = "plus a = \\ b. add a b\n"
        check("Inline", "f b = $0plus b\n", "f b = \\ b'. add b b'\n", given)

    def test_work_is_not_repeated(self, check):
        given = "double n = add n n\n"
        check("Inline", "m = $0double (succ 1)\n", "m = let n = succ 1; add n n\n", given)

    def test_a_type_that_would_be_lost_is_written(self, check):
        given = "yes : Bool\nyes = con #'True tt\n"
        check("Inline", "m = $0yes\n", "m = con #'True tt : Bool\n", given)

    def test_not_where_a_name_of_the_body_is_shadowed(self, marked):
        assert offered(marked("two = succ 1\nf succ = add succ $0two\n"), "Inline") == []
        assert offered(marked("two = succ 1\np = (1, \\ succ. succ $0two)\n"), "Inline") == []
        assert offered(marked("two = 2\nf zero = add zero $0two\n"), "Inline") == []

    @pytest.mark.parametrize(
        "text",
        [
            "n = let $0zero = 5; 2",
            "f succ = let $0x = succ 1; \\ succ. add x 2",
        ],
    )
    def test_not_where_a_numeral_would_change(self, marked, text):
        assert offered(marked(text), "Inline") == []

    def test_nor_is_a_parameter_that_a_numeral_uses_substituted(self, check):
        after = "n = ((\\ zero. 2) : Nat -> Nat) 5\n"
        check("Inline", "n = $0f 5\n", after, "f zero = 2\n")

    def test_a_closed_file_is_read_again(self, marked):
        at = marked("$0one = 1\n-- file: B.rome\nimport Main\nn = one\n")
        assert at.errors() == []
        at.texts["B.rome"] = "import Main\n-- Changed just now.\nn = succ one\n"
        (at.root / "B.rome").write_text(at.texts["B.rome"])
        assert applied(at, "Inline")["B.rome"].endswith("now.\nn = succ 1\n")

    def test_a_shadowed_name_is_qualified(self, check):
        given = RO + "two = succ 1\n"
        check("Inline", "f succ = add succ $0two\n", "f succ = add succ (Data.Nat.succ 1)\n", given)

    def test_operators_get_their_brackets(self, check):
        given = RO + "infixl 6 +\n(+) = add\ninfixl 7 *\n(*) = mult\ntwice n = n + n\n"
        check("Inline", "m = 2 * $0twice 3\n", "m = 2 * (3 + 3)\n", given)

    def test_every_use_in_the_workspace(self, check):
        files = "{}next a b = add (succ a) b\nm a b = {}\n-- file: B.rome\nimport Main\nk = {}\n"
        before = files.format("$0", "next b (next a b)", "next 1 2")
        check("Inline", before, files.format("", "add (succ b) (add (succ a) b)", "add (succ 1) 2"))

    def test_a_synonym_for_predicates(self, check):
        old = "type Has l t z = {{l := t}} < z\nf : forall z. {} => Pi z -> Nat\nf r = r.'x\n"
        check("Inline", old.format("$0Has 'x Nat z"), old.format("{'x := Nat} < z"))

    def test_a_synonym_captures_no_variable(self, check):
        given = "type Poly t = forall a. a -> t\n"
        old = "f : forall a. {} -> a\nf g = g tt\n"
        check("Inline", old.format("$0Poly a"), old.format("(forall a'. a' -> a)"), given)


class TestGeneralise:
    @pytest.mark.parametrize(
        ("before", "after", "body"),
        [
            ("Point -> Nat", "forall z. {'x := Nat} < z => Pi z -> Nat", "f p = p.'x"),
            ("Point -> Point", "forall z. Pi z -> Pi z", "f p = p"),
            (
                "forall a. a -> Sigma {'A := a, 'B := Nat}",
                "forall a z. {'A := a} < z => a -> Sigma z",
                "f = con #'A",
            ),
            (
                "Pi {'x := Nat} -> Point",
                "forall y z. y + {'y := Nat} ~ z => Pi y -> Pi z",
                "f r = r ++ (#'y := 0)",
            ),
        ],
    )
    def test_to_what_the_body_needs(self, check, before, after, body):
        given = "type Point = Pi {'x := Nat, 'y := Nat}\n"
        check("Generalise", f"$0f : {before}\n{body}\n", f"f : {after}\n{body}\n", given)

    def test_with_implicit_quantifiers(self, check):
        old = "f : Pi {'x 'y := a} -> a\nf p = p.'x\n"
        check("Generalise", f"$0{old}", "f : {'x := a} < z => Pi z -> a\nf p = p.'x\n", RO)

    def test_not_a_variant_that_is_taken_apart(self, marked):
        text = "$0f : Sigma {'A := Nat} -> Nat\nf = case #'A id\n"
        assert offered(marked(text), "Generalise") == []

    def test_not_a_constant(self, marked):
        assert offered(marked("$0c : Sigma {'A := Nat}\nc = con #'A 1\n"), "Generalise") == []

    def test_its_title_names_a_user_in_another_file(self, marked):
        at = marked("""
            $0size : Pi {'n := Nat} -> Nat
            size r = r.'n
            -- file: B.rome
            import Main
            alias = size
        """)
        [action] = offered(at, "Generalise")
        assert action.title.endswith("(would change the type of `alias`)")


class TestMakeExtensible:
    def test_a_fix_becomes_a_step_that_others_can_join(self, marked):
        at = marked(
            ARITH
            + "eval : Expr -> Nat\n$0eval = fix (\\ rec e. match (out e)\n"
            + "  ( case #'Lit id -- a leaf\n  | case #'Plus (\\ p. add (rec p.'1) (rec p.'2))))\n"
            + "neg : Xh {'Neg := Id} (\\ w. Nat)\nneg e rec = rec (e / #'Neg)\n"
        )
        text = applied(at, "Make extensible")["Main.rome"]
        assert text.startswith(
            ARITH
            + "evalStep : Xh ArithF (\\ w. Nat)\nevalStep e rec = match e\n"
            + "  ( case #'Lit id -- a leaf\n  | case #'Plus (\\ p. add (rec p.'1) (rec p.'2)))\n"
            + "\neval : Expr -> Nat\neval = histo evalStep\n"
        )
        at.workspace.open(at.file, f"{text}n = histo (evalStep | neg) (rcon #'Neg (rcon #'Lit 1))")
        assert at.errors() == []

    @pytest.mark.parametrize(
        ("definition", "signature"),
        [
            (
                "f : Nat -> Expr -> Expr\n"
                "f k = fix (\\ go e. (case #'Lit (const (rcon #'Lit k)) | const e) (out e))",
                "Nat -> Xh ArithF (\\ w. Mu (Sigma w))",
            ),
            (
                "f : Nat -> Expr -> Nat\nf = fix (\\ go n e. match (out e)"
                " (case #'Lit (add n) | case #'Plus (\\ p. go (succ n) p.'1)))",
                "Xh ArithF (\\ w. Nat -> Nat)",
            ),
            (
                "f : Expr -> Nat\nf = fix (\\ go. o (case #'Lit id | case #'Plus (o go fst)) out)",
                "Xh ArithF (\\ w. Nat)",
            ),
        ],
    )
    def test_other_shapes(self, marked, definition, signature):
        at = marked(f"{ARITH}$0{definition}\n")
        assert f"fStep : {signature}\n" in applied(at, "Make extensible")["Main.rome"]
        assert at.errors() == []

    def test_in_ro_it_imports_what_it_needs(self, marked):
        at = marked(
            RO_ARITH + "f : Expr -> Nat\n$0f = fix (\\go. 'Lit: n -> n | 'Plus: p -> go p.'1)\n"
        )
        text = applied(at, "Make extensible")["Main.ro"]
        assert text.startswith("import Ro.Xr, Ro.Base")
        assert "fStep e go = match e ('Lit: n -> n | 'Plus: p -> go p.'1)\n" in text
        assert at.errors() == []

    def test_it_says_which_use_stops_it(self, marked):
        at = marked(
            ARITH + "size : Expr -> Nat\nsize _ = 1\nf : Expr -> Nat\n"
            "$0f = fix (\\ go e. match (out e)\n"
            "  (case #'Lit id | case #'Plus (\\ p. size p.'1)))\n"
        )
        [action] = offered(at, "Make extensible")
        assert action.title.endswith("is stopped by `size p.'1` on line 7")
        assert (action.edits, action.refusal[:11]) == ({}, "`size p.'1`")


class TestTheWholeFile:
    MODULES = "-- file: A.rome\nv = 1\n-- file: B.rome\nv = 2\nb = 2\n-- file: C.rome\nc = 3\n"

    @pytest.mark.parametrize(
        ("before", "after", "used"),
        [
            ("import C, List, B\n", "import B, C\n", "add b c"),
            ("import C\nimport B\nimport C\n", "import B\nimport C\n", "add b c"),
            ("import C -- why\nimport List\nimport B\n", "import C -- why\nimport B\n", "add b c"),
            ("import List, {- kept -} C\n", "import {- kept -} C\n", "c"),
            ("import B, A, List\n", "import B, A\n", "add b v"),
        ],
    )
    def test_organise_imports(self, check, before, after, used):
        rest = f"n = {used}\n{self.MODULES}"
        check("Organise", before + rest, after + rest, kinds=["source.organizeImports"])

    def test_add_every_missing_signature(self, check):
        before = "a = 1\nb : Bool\nb = True\n-- Same.\nc x = x\n"
        after = "a : Nat\na = 1\nb : Bool\nb = True\n-- Same.\nc : forall t. t -> t\nc x = x\n"
        check("every missing", before, after)

    def test_fix_all(self, check):
        before = "import Record\na = sucx 1\nb : Nat\nb = con #'Zero tt\nc = \\x -> x\n"
        check("Fix all", before, "a = succ 1\nb : Nat\nb = in (con #'Zero tt)\nc = \\x. x\n")

    def test_fix_all_takes_no_question_mark_in_a_string_for_a_hole(self, check):
        check("Fix all", "a = “why?”\n", 'a = "why?"\n')

    def test_two_of_one_title_are_resolved_apart(self, marked):
        at = marked("«a = sucx 1\nb = sucx 2»\n")
        found = offered(at, "Change to `succ`")
        resolved = [resolve_action(at.workspace, at.file, *span_of(at), e.key) for e in found]
        assert len(found) == 2 and resolved == [each.edits for each in found]

    def test_they_are_listed_without_their_edits(self, marked):
        found = offered(marked("import List\nn = 1\n"), kinds=["source"])
        assert [each.edits for each in found] == [None] * 3

    def test_one_that_is_gone(self, marked):
        at = marked("n : Nat\nn = 1\n")
        with pytest.raises(RomeError):
            resolve_action(at.workspace, at.file, 0, 0, "source.fixAll Fix all")


@pytest.mark.parametrize(
    ("given", "before", "after"),
    [
        ("", "n = let m$0 = 1; m", "n = let m : Nat = 1; m"),
        ("", "f = \\ a b$0 c. add a (add b c)", "f = \\ a, b : Nat, c. add a (add b c)"),
        ("", "f a b$0 = add a b", "f a = \\b : Nat. add a b"),
        ("", "n = id$0 1", "n = id [Nat] 1"),
        ("", "type T$0 = Maybe", "type T : * -> *\ntype T = Maybe"),
        (
            "",
            "f : forall a z$0. Pi z -> a -> a\nf _ = id",
            "f : forall a, z : R[*]. Pi z -> a -> a\nf _ = id",
        ),
        (RO, "f a$0 b = add a b", "f (a : Nat) b = add a b"),
        (RO, "n = id$0 1", "n = id @Nat 1"),
    ],
)
def test_insert_an_inlay_hint(marked, given, before, after):
    at = marked(given + before)
    hints = inlay_hints(at.workspace, at.file, 0, len(at.text), kinds=True, type_arguments=True)
    assert at.offset in [each.offset for each in hints]
    assert edited(at.text, at.ask(hint_edits)).endswith(after)
