from random import Random

import pytest

from rome_core.syntax.rome.layout import resplit, split
from tests.syntax.programs import applied, mutated, program


@pytest.mark.parametrize(
    ("text", "declarations"),
    [
        ("", []),
        ("-- nothing\n{- at all -}", []),
        ("a = 1\n  2\n\n\tb\nc = 3", ["a = 1\n  2\n\n\tb", "c = 3"]),
        ("a = 1\rb = 2\r\nc = 3\fd", ["a = 1", "b = 2", "c = 3\fd"]),
        ("\ufeffa = 1\nb = 2", ["a = 1", "b = 2"]),
        ("  a = 1\n   2\n  b = 2", ["a = 1\n   2", "b = 2"]),
        ("a = 1 {-\nb = 2\n-} 3 -- c\nd = 4", ["a = 1 {-\nb = 2\n-} 3", "d = 4"]),
        ("a = f\n-- between\n  x", ["a = f\n-- between\n  x"]),
        ('a = "{-"\nb = "-}"', ['a = "{-"', 'b = "-}"']),
        ('a = ("open\nb = 2', ['a = ("open', "b = 2"]),
        ("a = 1 {- open\nstill\nb = 2", ["a = 1 {- open\nstill", "b = 2"]),
        ("a = let\n  x = 1; x", ["a = let\n  x = 1; x"]),
        ("a = f\n  x : t\nx = 1", ["a = f\n  x : t", "x = 1"]),
        ("a = 1\n// no comment\nb = 2", ["a = 1", "// no comment", "b = 2"]),
    ],
)
def test_declarations_are_cut_by_layout(text, declarations):
    chunks = split(text)
    assert [chunk.text for chunk in chunks] == declarations
    assert [text[chunk.start : chunk.end] for chunk in chunks] == declarations
    assert not any(chunk.problems for chunk in chunks)


def test_lines_that_lack_their_indent_are_one_mistake():
    (chunk,) = split("f = a\n| b\n| c")
    (problem,) = chunk.problems
    assert problem.code == "indentation"
    assert applied(chunk.text, problem.replacements[0].edits) == "f = a\n  | b\n  | c"


@pytest.mark.parametrize(
    ("text", "misplaced"), [("a = 1\n b = 2\nc = 3", "b = 2"), (" a = 1\nb = 2\nc = 3", "a = 1")]
)
def test_an_indented_declaration_spoils_no_other(text, misplaced):
    chunks = split(text)
    assert len(chunks) == 3
    assert [chunk.text for chunk in chunks if chunk.problems] == [misplaced]


def test_an_indented_signature_is_known_by_its_definition():
    assert [chunk.text for chunk in split("a = 1\n b : t\n b = 2")] == ["a = 1", "b : t", "b = 2"]


@pytest.mark.parametrize(
    ("text", "doc"),
    [
        ("-- One.\r\n--   Two.\r\nf = 1", "One.\n  Two."),
        ("-- Title\n\n-- | Mine.\nf = 1", "Mine."),
        ("-- Apart.\n\nf = 1", ""),
        ("e = 1 -- Its own.\nf = 1", ""),
        ("{- One.\n   Two. -}\nf = 1", "One.\nTwo."),
    ],
)
def test_documentation(text, doc):
    assert split(text)[-1].doc == doc


def test_splitting_after_edits_equals_splitting_afresh():
    for seed in range(30):
        random = Random(seed)
        text = "".join(program(random) for _ in range(4))
        chunks = split(text)
        for _ in range(15):
            old, text = text, mutated(random, text)
            if stretch := resplit(old, chunks, text):
                tail, shift = chunks[len(chunks) - stretch.tail :], len(text) - len(old)
                moved = [each._replace(start=each.start + shift) for each in tail]
                chunks = chunks[: stretch.head] + stretch.chunks + moved
            else:
                chunks = split(text)
            assert chunks == split(text), (old, text)
