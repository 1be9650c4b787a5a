"""Syntax errors in `.ro`: where they are, what they say, and what their fixes do."""

from random import Random

import pytest

from rome_core.base.edits import edited
from rome_core.hir.source_map import descendants
from tests.ro.texts import CORRECT, RO, lowered, program, shape
from tests.syntax.programs import mutated


def only_problem(marked):
    """The error of a text, which must be where the marks `«` and `»` are."""
    text = marked.replace("«", "").replace("»", "")
    (problem,) = [each for each in lowered(text)[1] if each.severity == "error"]
    start, end = problem.span
    assert f"{text[:start]}«{text[start:end]}»{text[end:]}" == marked
    return text, problem


def fixed(marked):
    text, problem = only_problem(marked)
    (fix,) = problem.replacements
    after = edited(text, fix.edits)
    for chunk in RO.layout.split(after):
        assert [each for each in lowered(chunk.text)[1] if each.severity == "error"] == []
    return after, problem


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("f = «/\\» a b. \\x. x", "f = \\@a @b. \\x. x"),
        ("f = «/\\»a. x", "f = \\@a. x"),
        ("f = «/\\» z : R[*], t. x", "f = \\(@z : R[*]), @t. x"),
        ("f = \\ x y «:» Nat, z. x + y", "f = \\ (x y : Nat), z. x + y"),
        ("f = \\g «:» forall a, b. a -> b. g", "f = \\(g : forall a, b. a -> b). g"),
        ("type T = \\f «:» * -> *. f", "type T = \\(f : * -> *). f"),
        ("f = id «[Nat]» (g[List a] 1)", "f = id @Nat (g @(List a) 1)"),
        ("f = let a = 1«;» let b = 2; a", "f = let a = 1 in let b = 2 in a"),
        ("f = «in» (g (in x))", "f = (g (x))"),
        ("f = g («out» x)", "f = g (x)"),
        ("f = prj r «/» #'a", "f = prj r :/ #'a"),
        ("f l = prj r «/» l", "f l = prj r :/ l"),
        ("import A «(x, y)», B hiding (z)", "import A, B"),
        ("f : «∀»a. a → a", "f : forall a. a -> a"),
    ],
)
def test_the_syntax_of_rome_is_named_and_rewritten(marked, expected):
    after, problem = fixed(marked)
    assert after == expected
    assert "is `.rome` syntax" in problem.title


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("f = «'A» x -> 1 | 'B y -> 2", "f = 'A: x -> 1 | 'B: y -> 2"),
        ("f = 'A: x -> g x «'B: y ->» 2", "f = 'A: x -> g x | 'B: y -> 2"),
        ("f = «'A:» -> 1", "f = 'A: _ -> 1"),
        ("f = 'A: x -> 1 | «_» -> 2", "f = 'A: x -> 1 | otherwise -> 2"),
        ("f = 'A: x -> «\\»y. x | 'B: y -> y", "f = 'A: x -> (\\y. x) | 'B: y -> y"),
        ("f = 'A: x -> 1«,» 'B: y -> 2", "f = 'A: x -> 1 | 'B: y -> 2"),
        ("f = m >>= «\\»x. g x", "f = m >>= (\\x. g x)"),
        ("f = g «let» x = 1 in x", "f = g (let x = 1 in x)"),
        ("f = \\x «->» x + 1", "f = \\x. x + 1"),
        ("f = 'A «:» x -> x", "f = 'A: x -> x"),
        ("f = 'A «:» x -> 1 | 'B : y -> 2", "f = 'A: x -> 1 | 'B: y -> 2"),
        ("f x = g («x: Nat»)", "f x = g (x : Nat)"),
        ("f = g «_»", "f = g ?"),
        ("f = id «@ »Nat", "f = id @Nat"),
        ("f = «( ++ )»", "f = (++)"),
        ("f = «{»'a := 1}", "f = ('a := 1)"),
        ("f = ('a «=» 1)", "f = ('a := 1)"),
        ("f = a «`»g b", "f = a `g` b"),
        ("f = «(»a + b", "f = (a + b)"),
        ('f = "«\\q»\\65"', 'f = "\\\\q\\65"'),
        ("f = let a = 1 «let» b = 2 in a", "f = let a = 1 in let b = 2 in a"),
        ("f «::» Nat", "f : Nat"),
        ("f : «Pi >» r", "f : Pi> r"),
        ("f : x < z «->» Pi z -> Pi x", "f : x < z => Pi z -> Pi x"),
        ("f : x + y «=» z => Pi z", "f : x + y ~ z => Pi z"),
        ("f : Nat «=» a + b", "f : Nat\nf = a + b"),
        ("type T = {'a «:» Nat}", "type T = {'a := Nat}"),
        ("infixl 5 «(+)»", "infixl 5 +"),
        ("infixl 5 «on»", "infixl 5 `on`"),
        ("a «<+>» b = a", "(<+>) a b = a"),
        ("«<+>» : Nat", "(<+>) : Nat"),
    ],
)
def test_a_common_mistake_has_a_fix(marked, expected):
    assert fixed(marked)[0] == expected


@pytest.mark.parametrize(
    ("marked", "words"),
    [
        ("f «=»", "Expected a term after `=`"),
        ("f = r.«'»", "Expected the name of a label"),
        ("f = \\«x»", "`.` to end the binders"),
        ("f = let x = «1»", "`in` to end the value of the `let`"),
        ("f «(a, b)» = a", "A pattern is `.rome` syntax"),
        ("f = 'A: «(a, b)» -> a", "An arm binds one name"),
        ("f = match v «'A: x ->» x", "arms need parentheses"),
        ("f = «x ->» x", "A function is written"),
        ("f = ('a := 1, «2»)", "has no label"),
        ('f = "«\\1114112»"', "No character has this number"),
        ("f «fold» = 1", "reserved word"),
        ("«(|)» a b = a", "reserved operator"),
        ("infixl «5»", "Expected an operator"),
        ("infixl «+»", "the level of the operator"),
        ("infixl 5 «`A.f`»", "without its module"),
        ("f : «{} -> a» => a", "Expected a predicate"),
        ("type T = A «|» B", "A variant type is written"),
        ("f = «[»1, 2]", "A list is"),
        ("«module» A where", "`A/B.ro`"),
    ],
)
def test_what_was_expected_is_said_in_words(marked, words):
    _, problem = only_problem(marked)
    assert words in " ".join([problem.title, *problem.notes])


@pytest.mark.parametrize(
    ("text", "body"),
    [
        ("f = g (r.' + 1", "(g ((+) (Ro.Base.sel r #') [Numeral 1 Data.Nat.succ Data.Nat.zero]))"),
        (
            "f = 'A: x -> x | 'B: y ->",
            "[Chain | (Ro.Base.case #'A [Lambda x x]) (Ro.Base.case #'B [Lambda y [Missing]])]",
        ),
        ("f = let x = g (y", "[Let x (g y) [Missing]]"),
        ("f (x : ", "[Lambda <x [Missing]> [Missing]]"),
    ],
)
def test_a_half_typed_declaration_is_finished(text, body):
    assert shape(lowered(text)[0].body) == body


def assert_sound(text):
    node, problems = lowered(text)
    assert all(0 <= problem.span.start <= problem.span.end <= len(text) for problem in problems)
    heading = RO.parser.heading(text)
    if node is None:
        assert problems and heading is None, text
        return
    assert heading.name == (node.name.text if heading.sort != "import" else ""), text
    for part in descendants(node):
        assert problems or "Missing" not in type(part).__name__, text
        assert 0 <= part.start <= part.end <= len(text), text


def test_each_prefix_of_a_declaration_has_one_syntax_error_at_most():
    for whole in Random(0).sample([text for text in CORRECT if len(text) < 150], 30):
        for end in range(1, len(whole)):
            text = whole[:end].rstrip()
            assert_sound(text)
            assert len(RO.parser.declaration(text).problems) <= 1, text


def test_any_text_gives_a_sound_tree_and_sound_problems():
    for seed in range(300):
        random = Random(seed)
        text = program(random) if seed % 2 else random.choice(CORRECT)
        for _ in range(random.randint(1, 5)):
            text = mutated(random, text)
        for chunk in RO.layout.split(text):
            assert_sound(chunk.text)


def test_a_fix_repairs_its_own_sort_of_mistake_and_none_that_only_reads_alike():
    text = "x = f # Nat # Nat ('A : y -> y)"
    (problem,) = (each for each in lowered(text)[1] if each.severity == "error")
    assert edited(text, problem.replacements[0].edits) == "x = f #Nat #Nat ('A : y -> y)"
