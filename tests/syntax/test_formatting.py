import re
from itertools import pairwise
from pathlib import Path
from random import Random

import pytest

from rome_core.base.lines import LINE_END
from rome_core.syntax import tree
from rome_core.syntax.formatting import WIDTH
from rome_core.syntax.formatting.terms import TermPrinter
from rome_core.syntax.rome.formatting import format_edits, format_text
from rome_core.syntax.rome.layout import split
from rome_core.syntax.rome.parser import parse_declaration
from rome_core.syntax.rome.tokens import scan
from tests.syntax.programs import FILES, applied, mutated, program, shape

STYLE = Path(__file__).with_name("formatted.rome").read_text("utf-8")


@pytest.mark.parametrize("blank", [" ", "\n\t", "   "])
def test_the_style_does_not_depend_on_the_blanks_given(blank):
    edits = [
        ((chunk.start, chunk.end), re.sub(r'(".*?")|\s+', lambda m: m[1] or blank, chunk.text))
        for chunk in split(STYLE)
    ]
    assert format_text(applied(STYLE, edits)) == STYLE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ""),
        (" \n\n", ""),
        ("f=\\x.(x)", "f = \\ x. (x)\n"),
        ("\n\n-- a  \n\n\n\nf = 1   -- b \n\n\n", "-- a\n\nf = 1 -- b\n"),
        ("\ufefff  = 1\r\ng  = 2", "\ufefff = 1\r\ng = 2\r\n"),
        ("f = let a = 1; let b = 2; a\r", "f =\r  let a = 1;\r  let b = 2;\r  a\r"),
        ("  f  = let a = 1; let b = 2; a\n", "  f =\n    let a = 1;\n    let b = 2;\n    a\n"),
        ("import A(a,b),B  hiding(c),C( )", "import A (a, b), B hiding (c), C ()\n"),
        (
            "f(a,(#'x:=_))=let g(b,c)=( b ,c ).'1;g",
            "f (a, (#'x := _)) = let g (b, c) = (b, c).'1; g\n",
        ),
        ("type P z=Has 'x  _ z,Fold z", "type P z = Has 'x _ z, Fold z\n"),
        ("type T=\\l.'l", "type T = \\ l. 'l\n"),
        ("e\u0301  = 007", "e\u0301 = 007\n"),
        ("f  =  (a  \ng  = 1\n", "f  =  (a  \ng = 1\n"),
        ("f  =  a\n|  b\n", "f  =  a\n|  b\n"),
        ("type T = {  {- none -}  }", "type T = {{- none -} }\n"),
        ("type T = { -- none\n }", "type T =\n  { -- none\n  }\n"),
        (
            "type T = {'a := A, -- first\n -- second\n 'b := B}",
            "type T = { 'a := A -- first\n         -- second\n         , 'b := B }\n",
        ),
        ("f =\n -- why\n g (a) (b) (c)", "f =\n  -- why\n  g (a) (b) (c)\n"),
        ("f = let a = 1; \n\n\n -- then\n a", "f =\n  let a = 1;\n\n  -- then\n  a\n"),
        ("f = -- why\n      g   x", "f = -- why\n  g x\n"),
    ],
)
def test_examples(text, expected):
    assert format_text(text) == expected


def test_a_range_formats_the_declarations_that_it_touches():
    text = "a  = 1\nb  =  2\nc  = 3\n"
    assert applied(text, format_edits(text, 7, 15)) == "a  = 1\nb = 2\nc  = 3\n"
    assert applied(text, format_edits(text, 16, 16)) == "a  = 1\nb  =  2\nc = 3\n"


def test_edits_touch_only_the_blanks_that_change():
    assert format_edits("f = g  (h x )\n") == [((6, 7), ""), ((11, 12), "")]


def meaning(text):
    """All that formatting must keep."""
    chunks = [(chunk, parse_declaration(chunk.text)) for chunk in split(text)]
    tokens = list(scan(text))
    return (
        [(c.doc, shape(tree), len(problems + c.problems)) for c, (tree, problems) in chunks],
        [token.text.rstrip() for token in tokens if token.kind == "COMMENT"],
        "".join("".join(token.text.split()) for token in tokens if token.kind != "COMMENT"),
    )


def checked_format(text):
    edits = format_edits(text)
    assert all(first[0].end <= second[0].start for first, second in pairwise(edits))
    formatted = applied(text, edits)
    assert meaning(formatted) == meaning(text)
    assert format_edits(formatted) == []
    assert set(LINE_END.findall(formatted)) <= set(LINE_END.findall(text) or "\n")
    return formatted


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_real_programs_keep_their_meaning(path):
    checked_format(path.read_text("utf-8"))


@pytest.mark.parametrize("comments", [0.03, 0.3])
def test_generated_programs_keep_their_meaning(comments):
    for seed in range(40):
        checked_format(program(Random(seed), comments))


def test_comments_on_the_line_of_a_declaration_leave_its_column_alone():
    assert checked_format(" {- a\n-} three {- b\n-}  =\n     succ 2").startswith(" {- a\n-} three")
    for seed in range(300):
        random = Random(seed)
        gaps = [" ", "   ", "\n", "\n     ", "{- a -}", "{- b\n-}", "{- c\n   -}", "-- d\n"]
        words = ["x", "=", "f", "(", "y", ")", "\nz", "=", "1"]
        spaced = (f" {''.join(random.choices(gaps, k=random.randint(0, 3)))}{w}" for w in words)
        checked_format("".join(spaced))


def test_broken_programs_keep_their_meaning():
    for seed in range(40):
        random = Random(seed)
        checked_format(mutated(random, program(random)))


def test_generated_programs_fit_the_width():
    for seed in range(40):
        lines = format_text(program(Random(seed), comments=0)).splitlines()
        assert max(len(line.removesuffix(" -- after")) for line in lines) <= WIDTH


@pytest.mark.parametrize(
    ("start", "opening", "closing"),
    [
        ("f = ", "g (h (", "))"),
        ("f = ", "bind m (\\ x. ", ")"),
        ("f = ", "let x = ", "; x"),
        ("f : ", "Pi {'a := ", "}"),
        ("f : ", "a -> ", ""),
    ],
)
def test_deep_nesting_takes_linear_space(start, opening, closing):
    text = f"{start}{opening * 2000}x{closing * 2000}"
    formatted = format_text(text)
    assert "".join(formatted.split()) == "".join(text.split())
    assert formatted.count("\n") > 1 and len(formatted) < 20 * len(text)


def test_what_is_too_deep_for_the_stack_is_left_as_it_is(monkeypatch):
    original = TermPrinter.lay_out

    def overflowing(printer, node, *parts):
        if isinstance(node, tree.Parens):
            raise RecursionError
        return original(printer, node, *parts)

    monkeypatch.setattr(TermPrinter, "lay_out", overflowing)
    assert format_text("a  = (1)\nb  = 2\n") == "a  = (1)\nb = 2\n"
