"""The Pygments lexers. That an installation registers them is a test of the wheel."""

from pathlib import Path

import pytest
from pygments.token import Error, Text

from rome_core.export.pygments_lexers import RoLexer, RomeLexer

LIBRARY = Path(__file__).parents[2] / "rome_core" / "std"
LEXERS = {"rome": RomeLexer, "ro": RoLexer}


def kinds(suffix, text):
    found = LEXERS[suffix]().get_tokens(text)
    return {word: str(kind).removeprefix("Token.") for kind, word in found if word.strip()}


@pytest.mark.parametrize("suffix", LEXERS)
def test_the_library_is_coloured_whole(suffix):
    for path in LIBRARY.rglob(f"*.{suffix}"):
        text = path.read_text("utf-8")
        found = list(LEXERS[suffix]().get_tokens(text))
        assert "".join(word for _, word in found) == text
        assert not {Error, Text} & {kind for kind, _ in found}


def test_rome():
    text = """\
import A.B hiding (x)
type T = ∀ a. Pi {'l := a} -- note
f y = in 1 "--" ?h {- a {- b -} c -}
"""
    assert kinds("rome", text).items() >= {
        ("B", "Name.Namespace"),
        ("hiding", "Keyword"),
        ("x", "Name"),
        ("T", "Name.Class"),
        ("∀", "Keyword"),
        ("Pi", "Keyword.Type"),
        ("'l", "Literal.String.Symbol"),
        (":=", "Operator"),
        ("-- note", "Comment.Single"),
        ("f", "Name.Function"),
        ("in", "Name.Builtin"),
        ("1", "Literal.Number.Integer"),
        ('"--"', "Literal.String.Double"),
        ("?h", "Name.Exception"),
        ("{- a {- b -} c -}", "Comment.Multiline"),
    }


def test_ro():
    text = "infixl 5 <--\n(<--) a b = let c = a <-- b in A.d\ntype E = exists s. s\n"
    assert kinds("ro", text).items() >= {
        ("infixl", "Keyword"),
        ("(<--)", "Name.Function"),
        ("<--", "Operator"),
        ("in", "Keyword"),
        ("A.d", "Name"),
        ("exists", "Keyword"),
    }


@pytest.mark.parametrize("suffix", LEXERS)
@pytest.mark.parametrize("text", ["f x … )", "'", '"open', "{- open", "\\x. § `", " \t"])
def test_a_fragment_loses_nothing_and_is_no_error(suffix, text):
    found = list(LEXERS[suffix]().get_tokens(text))
    assert "".join(word for _, word in found) == f"{text}\n"
    assert Error not in {kind for kind, _ in found}
