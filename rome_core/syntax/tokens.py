"""What the lexers of all dialects share. None fails: a malformed token has a kind in `FAULTY`."""

import re
import sys
import unicodedata
from collections.abc import Container
from typing import Literal

from rome_core.base.records import NamedTuple

# What a text is to be read as.
Start = Literal["declaration", "term", "type", "entailment"]


class Token(NamedTuple):
    # The ASCII spelling of a keyword or symbol, or a class of tokens in capitals.
    kind: str
    text: str
    start: int
    end: int


BRACKETS = {"(": ")", "[": "]", "{": "}"}
FAULTY = frozenset(
    {"QUOTE", "BAD_NAME", "BAD_ESCAPE", "OPEN_TEXT", "CURLY_TEXT", "OPEN_COMMENT", "STRAY"}
)

WORD = r"[A-Za-zé][A-Za-z0-9é²_']*+"
_COMMENT_MARK = re.compile(r"\{-|-\}")


class Shadows(dict[int, str]):
    """Maps each character beyond ASCII to one that stands for its class.

    `re` has no class for combining marks, so patterns run on a shadow of the text, of equal length:
    `é` is any letter, `²` any mark or digit, and `λ` any letter that is one of the `symbols`.
    """

    def __init__(self, symbols: Container[str] = ()) -> None:
        self._symbols = symbols

    def __missing__(self, code: int) -> str:
        character = chr(code)
        category = unicodedata.category(character)
        if code < 128:
            found = character
        elif category[0] == "L":
            found = "λ" if character in self._symbols else "é"
        elif category[0] in "MN":
            found = "²"
        elif character.isspace() or character == "\ufeff":
            found = " "
        else:
            found = "'" if character == "’" and self._symbols else character
        self[code] = found
        return found

    def of(self, text: str) -> str:
        return text if text.isascii() else text.translate(self)


def comment_ends(text: str, start: int) -> dict[int, int | None]:
    """Where the block comment at `start` and those nested in it end; None if one never does."""
    ends: dict[int, int | None] = {}
    unclosed = []
    for mark in _COMMENT_MARK.finditer(text, start):
        if mark[0] == "{-":
            unclosed.append(mark.start())
        else:
            ends[unclosed.pop()] = mark.end()
            if not unclosed:
                break
    return ends | dict.fromkeys(unclosed)


def canonical(name: str) -> str:
    """The spelling by which names and labels are compared."""
    if name.isascii():
        return sys.intern(name)
    return unicodedata.normalize("NFC", name).replace("’", "'")
