from random import Random

import pytest

from rome_core.syntax import parser, tree
from rome_core.syntax.rome.layout import split
from rome_core.syntax.rome.parser import parse_declaration, parse_entailment, parse_term, parse_type
from tests.syntax.programs import descendants, program, shape


def bracketed(text, node):
    """The text, with brackets around each compound phrase but the whole."""
    marks = [
        mark
        for inner in list(descendants(node))[1:]
        if isinstance(inner, tree.Term | tree.Type | tree.Kind) and " " in text[slice(*inner.span)]
        for mark in ((inner.start, "⟨"), (inner.end, "⟩"))
    ]
    for offset, mark in sorted(marks, reverse=True):
        text = text[:offset] + mark + text[offset:]
    return text


@pytest.mark.parametrize(
    ("parse", "expected"),
    [
        (parse_type, "⟨f a⟩ -> ⟨b -> c⟩"),
        (parse_type, "⟨Sigma z⟩ a"),
        (parse_type, "Pi ⟨Sigma r⟩"),
        (parse_type, "⟨f* z⟩ #l"),
        (parse_type, "⟨⟨a + ⟨f b⟩⟩ - c⟩ -> d"),
        (parse_type, "a -> ⟨forall b. ⟨b -> a⟩⟩"),
        (parse_type, "forall z. ⟨a < ⟨z - b⟩, Fold z => ⟨⟨Pi z⟩ -> a⟩⟩"),
        (parse_type, "⟨a + b⟩ + ⟨c - d⟩ ~ z => t"),
        (parse_type, "\\ f : ⟨* -> ⟨L -> *⟩⟩, t. ⟨f t⟩"),
        (parse_term, "⟨a ++ b ++ c⟩ | d"),
        (parse_term, "⟨prj r⟩ / ⟨l ^ m⟩"),
        (parse_term, "a ++ ⟨l := ⟨b ++ c⟩⟩"),
        (parse_term, "⟨f [t] x⟩ ^ ⟨g y⟩"),
        (parse_term, "⟨a | b⟩ : ⟨t -> u⟩"),
        (parse_term, "\\ x y : ⟨a -> b⟩, z. ⟨/\\ t. ⟨x : t⟩⟩"),
        (parse_term, "let x : t = ⟨\\ y. y⟩; ⟨let _ = x; ⟨f x⟩⟩"),
        (parse_term, "(⟨a := ⟨\\ x. x⟩⟩, ⟨b := ⟨f y⟩⟩)"),
        (parse_term, "f r.'x.'y ⟨⟨(⟨g r⟩)⟩.'x⟩"),
        (parse_term, "(⟨\\ x. x⟩, ⟨a : t⟩, ⟨b ++ c⟩)"),
        (parse_term, "\\ x : ⟨F a⟩, f : ⟨⟨N l⟩, ⟨H z⟩, Fold z => t⟩, y. y"),
        (parse_type, "{'a := ⟨F a⟩, 'b := ⟨⟨N l⟩, ⟨N m⟩ => t⟩, 'c := _}"),
        (parse_entailment, "⟨N l⟩, x < z => ⟨N z⟩"),
        (parse_entailment, "x + y ~ z => x < ⟨f z⟩"),
    ],
)
def test_precedence(parse, expected):
    text = expected.replace("⟨", "").replace("⟩", "")
    node, problems = parse(text)
    assert not problems
    assert bracketed(text, node) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("import A.B, Data.String", "(Import [A.B Data.String])"),
        (
            "import hiding, A hiding (hiding, B), C ()",
            "(Import [hiding (ImportList A A True [hiding B]) (ImportList C C False [])])",
        ),
        ("f : forall l.'l", "(Signature f (TypeForall [(TypeBinders [l] None)] (TypeLabel l)))"),
        (
            "type P = Q, R",
            "(TypeDefinition P [] (TypePredicates [(Predicate  [Q]) (Predicate  [R])]))",
        ),
        ("type T : R [*] -> (L)", "(KindSignature T (KindArrow (KindRow *) L))"),
        ("type T a _ = {}", "(TypeDefinition T [a _] (TypeRow []))"),
        ("e\u0301 : #’e\u0301", "(Signature é (TypeSingleton (TypeLabel é)))"),
        ('f x = (^) "a\\"" 007', '(Definition f [x] (Call (Constant ^) [(Text a") (Numeral 7)]))'),
        (
            "f = in {- c -} ?goal -- d\n ?",
            "(Definition f [] (Call (Constant in) [(Hole goal) (Hole )]))",
        ),
    ],
)
def test_declarations(text, expected):
    declaration, problems = parse_declaration(text)
    assert (shape(declaration), problems) == (expected, ())


def test_generated_programs_parse():
    for seed in range(100):
        for chunk in split(program(Random(seed))):
            assert parse_declaration(chunk.text).problems + chunk.problems == (), chunk.text


@pytest.mark.parametrize(
    ("opening", "closing"), [("(", ")"), ("f (\\ x. ", ")"), ("let x = ", "; x"), ("#'a := ", "")]
)
def test_two_thousand_levels_of_nesting(opening, closing):
    assert not parse_declaration(f"f = {opening * 2000}x{closing * 2000}").problems


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("f = " + "(" * 5_001 + "x" + ")" * 5_001, "too-deep"),
        ("f = g" + " x" * 5_001, "too-deep"),
        ("f = " + "9" * 100_001, "too-large"),
        ("f = " + "x " * 30_000, "too-large"),
    ],
    ids=["depth", "arguments", "digits", "tokens"],
)
def test_past_a_limit_a_declaration_keeps_its_name(text, code, monkeypatch):
    monkeypatch.setattr(parser, "MAX_TOKENS", 25_000)
    declaration, problems = parse_declaration(text)
    assert shape(declaration) == "(Definition f [] (Missing))"
    assert [problem.code for problem in problems] == [code]


def test_a_level_of_several_constructs_counts_once():
    text = "f = " + "g (\\x. let y = x; " * parser.MAX_DEPTH + "y" + ")" * parser.MAX_DEPTH
    assert parse_declaration(text).problems == ()
