"""The tokeniser. It never fails: what is malformed becomes a token of a kind in `FAULTY`."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from rome_core.base.literals import ESCAPES


class Token(NamedTuple):
    # The ASCII spelling of a keyword or symbol, or a class of tokens in capitals.
    kind: str
    text: str
    start: int
    end: int


KEYWORDS = ("type", "import", "forall", "let", "Pi", "Sigma", "Mu", "String", "Fold")
CONSTANTS = ("prj", "inj", "syn", "ana", "fold", "in", "out", "fix")
RESERVED = frozenset(KEYWORDS + CONSTANTS)
TYPESET = {
    "∀": "forall", "λ": "\\", "Λ": "/\\", "Π": "Pi", "Σ": "Sigma", "μ": "Mu", "→": "->", "⇒": "=>",
    "≲": "<", "⊙": "+", "∼": "~", "▹": ":=", "▷": ":=", "★": "*", "⋆": "*", "∖": "-", "−": "-",
}  # fmt: skip
BRACKETS = {"(": ")", "[": "]", "{": "}"}
FAULTY = frozenset(
    {"QUOTE", "BAD_NAME", "BAD_ESCAPE", "OPEN_TEXT", "CURLY_TEXT", "OPEN_COMMENT", "STRAY"}
)

SYMBOLS = ("/\\", "->", "=>", ":=", "++", *"\\/()[]{}.,:;=#*+-<~|^_")
_KINDS = {
    **{spelling: spelling for spelling in (*KEYWORDS, *SYMBOLS)},
    **dict.fromkeys(CONSTANTS, "CONSTANT"),
    **TYPESET,
}


class _Shadows(dict[int, str]):
    """Maps each character beyond ASCII to one that stands for its class.

    `re` has no class for combining marks, so patterns run on a shadow of the text, of equal length:
    `é` is any letter, `²` any mark or digit, and `λ` any letter that is a symbol.
    """

    def __missing__(self, code: int) -> str:
        character = chr(code)
        category = unicodedata.category(character)
        if code < 128:
            found = character
        elif category[0] == "L":
            found = "λ" if character in TYPESET else "é"
        elif category[0] in "MN":
            found = "²"
        elif character.isspace() or character == "\ufeff":
            found = " "
        else:
            found = "'" if character == "’" else character
        self[code] = found
        return found


_SHADOWS = _Shadows()


def shadow(text: str) -> str:
    return text if text.isascii() else text.translate(_SHADOWS)


WORD = r"[A-Za-zé][A-Za-z0-9é²_']*+"
_LABEL = r"[A-Za-z0-9éλ²_]+"
_TOKEN = re.compile(
    rf"""\s*+(?:
      (?P<NAME>{WORD})
    | (?P<LABEL>'{_LABEL})
    | (?P<COMMENT>--[^\r\n]*)
    | (?P<OPEN_COMMENT>\{{-)
    | (?P<BAD_NAME>_[A-Za-z0-9é²_][A-Za-z0-9é²_']*)
    | (?P<NUMERAL>[0-9]+)
    | (?P<TEXT>"(?:[^"\\\r\n]++|\\[ntr\\"])*+")
    | (?P<BAD_ESCAPE>"(?:[^"\\\r\n]++|\\[^\r\n])*+")
    | (?P<OPEN_TEXT>"[^\r\n]*)
    | (?P<CURLY_TEXT>[“”„][^“”"\r\n]*+[“”"]?)
    | (?P<HOLE>\?(?:{WORD})?)
    | (?P<QUOTE>')
    | (?P<STRAY>/\\|->|=>|:=|\+\+|\S)
    )""",
    re.VERBOSE,
)
_COMMENT_MARK = re.compile(r"\{-|-\}")


def scan(text: str) -> Iterator[Token]:
    """The tokens of a text, comments included."""
    classes, position, new = shadow(text), 0, tuple.__new__
    while match := _TOKEN.match(classes, position):
        kind = match.lastgroup or ""
        start, position = match.span(kind)
        if kind == "OPEN_COMMENT":
            end = comment_ends(text, start)[start]
            kind, position = (kind, len(text)) if end is None else ("COMMENT", end)
        written = text[start:position]
        yield new(Token, (_KINDS.get(written, kind), written, start, position))


def tokenise(text: str) -> list[Token]:
    return list(scan(text))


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
    return name if name.isascii() else unicodedata.normalize("NFC", name).replace("’", "'")


def is_name(text: str) -> bool:
    return re.fullmatch(WORD, shadow(text)) is not None and text not in RESERVED


def is_label(text: str) -> bool:
    """Whether a quote followed by `text` is a label."""
    return re.fullmatch(_LABEL, shadow(text)) is not None


_ESCAPE = re.compile(r"\\(.)")


def unquote(literal: str) -> str:
    return _ESCAPE.sub(lambda escape: ESCAPES.get(escape[1], escape[0]), literal[1:-1])
