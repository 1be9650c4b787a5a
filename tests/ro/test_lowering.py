"""From the text of `.ro` to the lowered tree."""

from random import Random

import pytest

from rome_core import hir
from rome_core.syntax import parser
from tests.ro.texts import FILES, RO, lowered, program, shape


def body_of(text):
    node, problems = lowered(text)
    assert [problem.title for problem in problems if problem.severity == "error"] == []
    return shape(node.type if isinstance(node, hir.Signature) else node.body)


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        # The longest run of symbols, and the forms that are tried before it.
        ("a<--b --> c", "((<--) a b)"),
        ("'a:=#'b", "((:=#) #'a #'b)"),
        ("f#'a@b?c", "(f #'a [Argument b] [Hole c])"),
        ("#f*x", "((*) #f x)"),
        ("x::y", "((::) x y)"),
        ("l:=e", "[Labelled l e]"),
        ("a \\/ b /\\ c", "((/\\) ((\\/) a b) c)"),
        ("(++) (~) (.>)", "(++ ~ (.>))"),
        ("\\@a x.\\y.x", "[Abstraction a [Lambda x [Lambda y x]]]"),
        ("type exists Pi out", "(type exists Pi out)"),
        ("(x : Nat, y*z)", "[Chain ++ [Labelled #'1 [Ascription x Nat]] [Labelled #'2 ((*) y z)]]"),
        (
            "let f:a->a=g in f+1",
            "[Let f [Arrow a a] g ((+) f [Numeral 1 Data.Nat.succ Data.Nat.zero])]",
        ),
        # Dots
        ("r.'a.l", "(Ro.Base.sel (Ro.Base.sel r #'a) l)"),
        ("(f x).l y", "((Ro.Base.sel (f x) l) y)"),
        ("f .l", "(f [Lambda _ (Ro.Base.sel _ l)])"),
        ("f. g . h", "(. f (. g h))"),
        ("f.inj", "(. f inj)"),
        ("A.B.x A.B.(+)", "(A.B.x A.B.(+))"),
        ("Box.l", "(Ro.Base.sel Box l)"),
        ("Box.'a", "(Ro.Base.sel Box #'a)"),
        ("A.B.r.l", "(Ro.Base.sel A.B.r l)"),
        ("\\R. R.l", "[Lambda R (Ro.Base.sel R l)]"),
        ("Other.l", "Other.l"),
        # Colons, arms and tuples
        ("'A: f x", "((Ro.Base.con #'A) f x)"),
        (
            "k: x -> x | otherwise -> y",
            "[Chain | (Ro.Base.case k [Lambda x x]) (Ro.Base.otherwise y)]",
        ),
        (
            "'A: _ -> 'B: y -> y : T",
            "[Ascription (Ro.Base.case #'A [Lambda _ (Ro.Base.case #'B [Lambda y y])]) T]",
        ),
        ("otherwise ()", "(otherwise Ro.Base.tt)"),
        ("(('a := x), 'b := y)", "[Chain ++ [Labelled #'a x] [Labelled #'b y]]"),
        ("a ^ b ~ c :/ l . g", "(. [Unlabelled (~ [Chain ^ a b] c) l] g)"),
        ("f . l := a | b", "(. f [Labelled l [Chain | a b]])"),
        ("fold", "fold*"),
        ('"\\65\\x42\\o103\\\'"', "[Text ABC']"),
        # Binders
        ("\\(@a b : L), (x y : a). x", "[Abstraction <a L> <b L> [Lambda <x a> <y a> x]]"),
        ("\\(@!a (@!b : *) p : T). p", "[Lambda <p T a <b *>> p]"),
        ("let f @a x = x in f", "[Let f [Abstraction a [Lambda x x]] f]"),
        # Fixities
        ("a + b * c + d", "((+) ((+) a ((*) b c)) d)"),
        ("a :: f b :: c == d", "((==) ((::) a ((::) (f b) c)) d)"),
        ("a `on` b `on` c `f` d", "(on a (on b (f c d)))"),
        ("a * ! b * c :: d", "((::) ((*) a ((!) ((*) b c))) d)"),
        ("a :: b % * c", "((*) ((%) ((::) a b)) c)"),
        ("f $ a b", "(f (($) a) b)"),
        ("f a !! b c", "(f ((!!) a b) c)"),
        ("\\(::). a :: b :: c", "[Lambda (::) ((::) ((::) a b) c)]"),
    ],
)
def test_terms(term, expected):
    assert body_of(f"it = {term}") == expected


@pytest.mark.parametrize(
    ("declaration", "expected"),
    [
        ("f : forall z. y -> B -> z", "[Forall z B y [Arrow y [Arrow B z]]]"),
        ("f : forall z. (forall y. a)", "[Forall z y a a]"),
        ("f : (forall a. a -> b) -> b", "[Forall b [Arrow [Forall a [Arrow a b]] b]]"),
        ("f : (forall a. b) -> Nat", "[Arrow [Forall a b b] Nat]"),
        ("f : exists a. b", "[Exists a b]"),
        ("f : A.T a", "[Forall a (A.T a)]"),
        ("f : Named l => #l", "[Forall l [Qualified [Predicate (Named l)] [Singleton l]]]"),
        ("type T = a", "[Forall a a]"),
        ("type T b = a", "[Lambda b a]"),
        ("type T (f:(*->*))=\\a.f a", "[Lambda <f * -> *> [Lambda a (f a)]]"),
        ("f : Pi> {}", "[Forall [Former Pi [Bounded [Row] True]]]"),
        ("type T = {'a 'b := Nat}", "[Row [RowEntry 'a Nat] [RowEntry 'b Nat]]"),
        (
            "type T = (Nat, ())",
            "[Former Pi [Row [RowEntry '1 Nat] [RowEntry '2 [Former Pi [Row]]]]]",
        ),
        ("type T f = Mu f*", "[Lambda f [Map [Former Mu f True]]]"),
        ("type T a = a + a ~ a => a", "[Lambda a [Qualified [Predicate + a a a] a]]"),
        ("type T a = a -> a ~ a => a", "[Lambda a [Qualified [Predicate ~ [Arrow a a] a] a]]"),
        ("type P a = Q a, a < a", "[Lambda a [Predicates [Predicate (Q a)] [Predicate < a a]]]"),
        ("type T a = (P, Q => a)", "[Lambda a [Qualified [Predicate P] [Predicate Q] a]]"),
    ],
)
def test_types(declaration, expected):
    assert body_of(declaration) == expected


def test_a_type_before_a_predicate_in_parentheses_is_a_component():
    assert body_of("type T a = (a, a < a => a)").startswith("[Lambda a [Former Pi")


def test_an_implicit_variable_that_looks_like_a_type_gets_a_warning():
    _, problems = lowered("f : Nta -> B -> elem")
    assert [(each.severity, each.span) for each in problems] == [("warning", (4, 7))]


@pytest.mark.parametrize(
    ("term", "words"),
    [
        ("a :: b <+ c", "`::` and `<+` need parentheses"),
        ("a == b == c", "`==` is `infix 4`"),
        ("! a &", "`!` and `&`"),
        ("f a <> b", "Application and `<>`"),
        ("a +", "after the operator `+`"),
        ("(+ a)", "no sections"),
        ("a + * b", "before the operator `*`"),
        ("a + @T", "A type argument can only follow"),
        ("@T", "A type argument can only follow"),
    ],
)
def test_what_cannot_be_grouped_is_one_error(term, words):
    _, (problem,) = lowered(f"it = {term}")
    assert words in " ".join([problem.title, *problem.notes])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("infixr 5 ::", ("fixity", "(::)")),
        ("infixl 1 ??", ("fixity", "(??)")),
        ("postfix 11 `twice`", ("fixity", "twice")),
        ("(+) : T", ("signature", "(+)")),
        ("(*) (x : T) @a = x", ("definition", "(*)")),
        ("type T (a : *) = a", ("type", "T")),
    ],
)
def test_headings(text, expected):
    assert RO.parser.heading(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "f (x : T)\n  y = x",
        "f = g\n  type x",
        'f = g\n  h ("a) = b")',
        "f = a\n  b == c",
        "f = let\n  x = 1\n  in x",
        'f = a <-- "{-"',
    ],
)
def test_a_continuation_is_no_declaration(text):
    chunks = RO.layout.split(f"{text}\ng = 1\n")
    assert [(chunk.text, chunk.problems) for chunk in chunks] == [(text, ()), ("g = 1", ())]


def test_generated_programs_parse():
    for seed in range(150):
        for chunk in RO.layout.split(program(Random(seed))):
            assert RO.parser.declaration(chunk.text).problems + chunk.problems == (), chunk.text


def test_a_whole_file_has_the_tokens_of_its_declarations():
    texts = [path.read_text("utf-8") for path in FILES] + ["  f : T\n  f = a<>b\n  g : a->b"]
    for text in texts:
        chunks = [chunk for chunk in RO.layout.split(text) if RO.parser.heading(chunk.text)]
        whole = {(kind, start) for kind, _, start, _ in RO.scan(text)}
        for chunk in filter(lambda each: RO.parser.if_correct(each.text), chunks):
            assert {(k.kind, chunk.start + k.start) for k in RO.scan(chunk.text)} <= whole


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("f = " + "(" * 5_001 + "x" + ")" * 5_001, "too-deep"),
        ("f = g" + " x" * 5_001, "too-deep"),
        ("f = x" + " + x" * 5_001, "too-deep"),
        ("f = x" + " . x" * 5_001, "too-deep"),
        ("f = x" + ".l" * 5_001, "too-deep"),
        ("f = " + ".l" * 5_001, "too-deep"),
        ("f = " + "'A: x -> " * 5_001 + "x", "too-deep"),
        ("f = " + "9" * 100_001, "too-large"),
        ("f = " + "x " * 30_000, "too-large"),
    ],
    ids=lambda value: value[:14],
)
def test_past_a_limit_a_declaration_keeps_its_name(text, code, monkeypatch):
    monkeypatch.setattr(parser, "MAX_TOKENS", 25_000)
    node, problems = lowered(text)
    assert shape(node) == "[Definition f [Missing]]"
    assert [problem.code for problem in problems] == [code]


def test_labels_that_share_a_type_cannot_multiply_without_end():
    _, problems = lowered("type T = " + "{'a 'b := " * 40 + "Nat" + "}" * 40)
    assert [problem.code for problem in problems] == ["too-large"]
