from random import Random

import pytest

from rome_core.syntax import tree
from rome_core.syntax.rome.layout import split
from rome_core.syntax.rome.parser import heading, parse_declaration
from rome_core.syntax.rome.tokens import scan
from rome_core.syntax.walk import children
from tests.syntax.programs import CORRECT, applied, descendants, mutated, program, shape


def only_problem(marked):
    """The one problem of a text, which must be at the part between « and »."""
    text = marked.replace("«", "").replace("»", "")
    (problem,) = parse_declaration(text).problems
    assert problem.span == (marked.index("«"), marked.index("»") - 1)
    return text, problem


@pytest.mark.parametrize(
    ("marked", "mended"),
    [
        ("f = \\x «->» \\y -> x", "f = \\x. \\y. x"),
        ("f = \\x : Nat «->» add x 1", "f = \\x : Nat. add x 1"),
        ("f = map («fun x =>» x)", "f = map (\\ x. x)"),
        ("f = «x y.» x", "f = \\ x y. x"),
        ("f = \\ «(x : a) (y : b)». x", "f = \\ x : a, y : b. x"),
        ("f = fix «\\» go. go", "f = fix (\\ go. go)"),
        ("f = g «\\» x. x) y", "f = g (\\ x. x) y"),
        ("f = succ 1 «`add`» 2", "f = add (succ 1) 2"),
        ("f = (1 «`add`» succ 2, 3)", "f = (add 1 (succ 2), 3)"),
        ("f = case #'A «\\»x. x | case #'B \\y. y", "f = case #'A (\\x. x) | case #'B (\\y. y)"),
        ("f = let x = 1 «in» let y = 2 in x", "f = let x = 1; let y = 2; x"),
        ("«let» f = 1", "f = 1"),
        ("f = sel r «'x»", "f = sel r #'x"),
        ("f = sel r «'#x»", "f = sel r #'x"),
        ("f = sel r #«1»", "f = sel r #'1"),
        ("f = sel r #'x«'»", "f = sel r #'x"),
        ("f = sel r #«‘»x", "f = sel r #'x"),
        ("f = g r.«x».y", "f = g r.'x.'y"),
        ("f = (g r)« .'x»", "f = (g r).'x"),
        ("f = r«.#'x»", "f = r.'x"),
        ("f = \\r.«'x»", "f = \\r.#'x"),
        ("f : forall «(a : *)». a", "f : forall a : *. a"),
        ("f = id «@Nat» (g @(F a) @{})", "f = id [Nat] (g [F a] [{}])"),
        ("f = \\«@t» @u x. \\@v. x", "f = /\\ t u. \\ x. /\\ v. x"),
        ("f «@t» x = x", "f = /\\ t. \\ x. x"),
        (
            "f = «'A:» x -> g ('B: x) | 'C: _ -> map 'D: xs | otherwise -> h 0",
            "f = case #'A (\\ x. g (con #'B x)) | case #'C (\\ _. map (con #'D) xs) | const (h 0)",
        ),
        ("f = r «:/» l", "f = r / l"),
        ("f = map («.'a.'b»)", "f = map ((\\ r. r.'a.'b))"),
        ("f = g x «.» h . k", "f = o (g x) (o h k)"),
        ("type T = {'a «'b» 'c := A}", "type T = {'a := A, 'b := A, 'c := A}"),
        ("f : «(A, B -> C, D)»", "f : (Pi {'1 := A, '2 := B -> C, '3 := D})"),
        ("«imprt» List", "import List"),
        ("«Import» A.B, C (x)", "import A.B, C (x)"),
        ("«typ» R = {'a := Nat}", "type R = {'a := Nat}"),
        ("«tpye» F a = Pi a -> a", "type F a = Pi a -> a"),
        ("«typ» F : * -> *", "type F : * -> *"),
        ("f = (#'x «:» 1, #'y : 2)", "f = (#'x := 1, #'y := 2)"),
        ("f = (#'x «=» 1)", "f = (#'x := 1)"),
        ("f = (#'x := 1«;» #'y := 2)", "f = (#'x := 1, #'y := 2)"),
        ("f = «{»x = 1, y: g 2}", "f = (#'x := 1, #'y := g 2)"),
        ("f = (case #'A a«;» case #'B b)", "f = (case #'A a | case #'B b)"),
        ("f = («|»a | b)", "f = (a | b)"),
        ("f = «'two words'»", 'f = "two words"'),
        ("f = «“a”»", 'f = "a"'),
        ('f = "a«\\q»"', 'f = "a\\\\q"'),
        ("f = g «_»", "f = g ?"),
        ("f = 1«;»", "f = 1"),
        ("f «:=» 1", "f = 1"),
        ("f = 1 «//» it's (one", "f = 1 -- it's (one"),
        ("f = «/*» one */ 1", "f = {- one -} 1"),
        ("f «::» Nat", "f : Nat"),
        ("«f forall» a. a", "f : forall a. a"),
        ("f : Nat «- >» Nat", "f : Nat -> Nat"),
        ("f : Pi z «=>» Nat", "f : Pi z -> Nat"),
        ("f : a < b «->» Pi a", "f : a < b => Pi a"),
        ("f : «(a < b, c < d)» => t", "f : a < b, c < d => t"),
        ("f : a + b «=» c => t", "f : a + b ~ c => t"),
        ("«T» = Pi {}", "type T = Pi {}"),
        ("type T : «Type»", "type T : *"),
        ("type T = {'a «:» A, 'b : B}", "type T = {'a := A, 'b := B}"),
        ("type T = {'a := A «'b» := B}", "type T = {'a := A, 'b := B}"),
        ("type T = {'a := A«,»}", "type T = {'a := A}"),
        ("type T = Pi «('a := A)»", "type T = Pi {'a := A}"),
        ("type T = «Mu» t. F t", "type T = Mu (\\ t. F t)"),
        ("f = g (h «(»x", "f = g (h (x))"),
        ("f = g (h x«]»", "f = g (h x)"),
        ("f = g x«)»", "f = g x"),
        ("f =\n ( g «(»a\n | b)", "f =\n ( g (a)\n | b)"),
        ("f =\n ( g (a)«)»\n | b)", "f =\n ( g (a)\n | b)"),
    ],
)
def test_a_usual_slip_is_one_problem_with_its_fix(marked, mended):
    text, problem = only_problem(marked)
    (replacement,) = problem.replacements
    assert applied(text, replacement.edits) == mended
    assert not parse_declaration(mended).problems


def test_a_signature_with_a_body_is_parted_in_two():
    text, problem = only_problem("f : Nat «=» 3")
    assert applied(text, problem.replacements[0].edits) == "f : Nat\nf = 3"


@pytest.mark.parametrize(
    ("marked", "words"),
    [
        ("«f»", "Expected `=` or `:` after `f`"),
        ("f «=»", "Expected a term after `=`"),
        ("f : a «->»", "Expected a type after `->`"),
        ("type T «:»", "Expected a kind after `:`"),
        ("«=» 1", "Expected a declaration, but found `=`"),
        ("f = 1 «+» 2", "use `add` and `mul`"),
        ("f = a «=»= b", "`eqNat`"),
        ("f = x «\u200b»", "the character U+200B (zero width space)"),
        ("f «0» = 1", "Parameters are names, or patterns"),
        ("f = \\ x add x «1»", "Expected `.` to end the binders, but found the numeral `1`"),
        ("f = «let» x = 1\n  add x x", "The value of this `let` has no `;`"),
        ("f = (1, «#'b := 2», 3)", "This part has a label"),
        ("f (#'a := x, «y») = x", "Expected a field"),
        ("f (a «:» Nat) = a", "Their types go in a signature"),
        ("f = g (r«.»)", "Expected a label such as `'x` after the dot"),
        ("f = a «~» b", "`.ro` syntax"),
        ("infixl «5» +", "`.ro` syntax"),
        ("«(»+) : Nat", "`.ro` syntax"),
        ("f : Pi«>» r", "Write `forall z. r < z => Pi z`"),
        ("f : exists a«.» a", "no existential types"),
        ("f : «Pi a», b < c => t", "Expected a predicate"),
        ("f = \\ «in». x", "`in` is a reserved word"),
        ("f = sel r «#»", "Expected a label such as `'x`"),
        ("f = «List.map»", "not qualified by its module"),
        ('f = g «"open)»', "This string is never closed"),
        ("f = 1 «{-» open", "This comment is never closed"),
        ("f : a < z Pi z «->» t", "Expected `=>` and a type after the predicate"),
        ("f : «a ~» b => t", "Expected two rows joined by `+`"),
        ("type T = {'a := A «|» r}", "To extend a row"),
        ("import A «as» B", "brings all the names"),
        ("«module» A where", "A module is named by its file"),
    ],
)
def test_what_was_expected_is_said_in_words(marked, words):
    _, problem = only_problem(marked)
    assert words in " ".join([problem.title, *problem.notes])


@pytest.mark.parametrize(
    ("text", "body"),
    [
        ("f", "(Missing)"),
        ("f = sel r #'", "(Call sel [r (Singleton (TypeLabel ))])"),
        ("f = g (sel r #) x", "(Call g [(Parens (Call sel [r (Singleton (TypeMissing))])) x])"),
        ("f = \\ x", "(Lambda [(Binders [x] None)] (Missing))"),
        ("f = let x = g (y", "(Let x None (Call g [(Parens y)]) (Missing))"),
        ("f = r.", "(Selection r (Singleton (TypeLabel )))"),
        (
            "f = (#'a := 1, #'",
            "(Record [(Labelled (Singleton (TypeLabel a)) (Numeral 1)) "
            "(Labelled (Singleton (TypeLabel )) (Missing))])",
        ),
        ("f = (a | )", "(Parens (Chain | [a (Missing)]))"),
        ("type T = {'a", "(TypeRow [(RowEntry (TypeLabel a) (TypeMissing))])"),
    ],
)
def test_a_half_typed_declaration_is_finished(text, body):
    assert shape(parse_declaration(text).declaration.body) == body


def test_each_prefix_of_a_declaration_keeps_its_names_and_has_one_problem_at_most():
    named = [text for text in CORRECT if heading(text).sort not in ("import", "kind")]
    for whole in Random(0).sample(named, 40):
        for end in range(len("type T"), len(whole)):
            text = whole[:end].rstrip()
            declaration, problems = parse_declaration(text)
            assert len(problems) <= 1, text
            words = [token for token in scan(text) if token.kind in ("NAME", "LABEL", "QUOTE")]
            kept = {node.start for node in descendants(declaration)}
            assert {word.text for word in words if word.start not in kept} <= {"R", "L"}, text


def test_a_declaration_too_long_to_repair_still_has_its_fault_found():
    text = "f = " + "x " * 100_000 + "$"
    declaration, (problem,) = parse_declaration(text)
    assert (declaration.name.text, problem.span.end) == ("f", len(text))


def test_any_text_gives_a_sound_tree_and_sound_problems():
    for seed in range(400):
        random = Random(seed)
        text = program(random) if seed % 2 else random.choice(CORRECT)
        for _ in range(random.randint(1, 5)):
            text = mutated(random, text)
        for chunk in split(text):
            assert_sound(chunk.text)


def assert_sound(text):
    declaration, problems = parse_declaration(text)
    assert all(0 <= problem.span.start <= problem.span.end <= len(text) for problem in problems)
    if declaration is None:
        assert problems and heading(text) is None, text
        return
    is_import = isinstance(declaration, tree.Import)
    assert heading(text).name == ("" if is_import else declaration.name.text), text
    for node in descendants(declaration):
        assert problems or not isinstance(node, tree.Missing | tree.TypeMissing), text
        assert all(node.start <= c.start <= c.end <= node.end for c in children(node)), text


def test_two_mistakes_whose_fixes_have_one_title_are_two_problems():
    problems = parse_declaration("f : forall (z : R[*]). ({'x := Nat} < z) => Pi z").problems
    assert [each.replacements[0].title for each in problems] == ["Remove the parentheses"] * 2
