import re
from pathlib import Path
from random import Random

import pytest

from rome_core.base.edits import edited
from tests.ro.texts import FILES, RO, lowered, program, shape
from tests.syntax.programs import mutated

STYLE = Path(__file__).with_name("formatted.ro").read_text("utf-8")


@pytest.mark.parametrize("blank", [" ", "\n\t"])
def test_the_style_does_not_depend_on_the_blanks_given(blank):
    edits = [
        ((chunk.start, chunk.end), re.sub(r'(".*?")|\s+', lambda m: m[1] or blank, chunk.text))
        for chunk in RO.layout.split(STYLE)
    ]
    assert RO.formatter.format_text(edited(STYLE, edits)) == STYLE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("f=\\@a x.\\y.x", "f = \\@a x. \\y. x"),
        ("f = a<--b --> c", "f = a <-- b --> c"),
        ("f = (g. h) .'x r.'y", "f = (g . h) .'x r.'y"),
        ("f = (  ?  ) (  +  )", "f = ( ? ) ( + )"),
        ("type T(f:*->*)=\\a.f a", "type T (f : * -> *) = \\a. f a"),
    ],
)
def test_examples(text, expected):
    assert RO.formatter.format_text(text) == expected + "\n"


def meaning(text):
    """All that formatting must keep."""
    chunks = [(chunk, *lowered(chunk.text)) for chunk in RO.layout.split(text)]
    comments = [token.text.rstrip() for token in RO.scan(text) if token.kind == "COMMENT"]
    return [(c.doc, shape(node), len(found + c.problems)) for c, node, found in chunks], comments


def checked_format(text):
    formatted = RO.formatter.format_text(text)
    assert meaning(formatted) == meaning(text)
    assert RO.formatter.format_edits(formatted) == []
    return formatted


def test_real_programs_keep_their_meaning():
    for path in FILES:
        checked_format(path.read_text("utf-8"))


@pytest.mark.parametrize("odd_gaps", [0.05, 0.4])
def test_generated_programs_keep_their_meaning(odd_gaps):
    for seed in range(40):
        checked_format(program(Random(seed), odd_gaps))


def test_broken_programs_keep_their_meaning():
    for seed in range(40):
        random = Random(seed)
        checked_format(mutated(random, program(random)))


def test_generated_programs_fit_the_width():
    for seed in range(40):
        lines = RO.formatter.format_text(program(Random(seed), 0)).splitlines()
        assert max(len(line.removesuffix(" -- after")) for line in lines) <= 100
