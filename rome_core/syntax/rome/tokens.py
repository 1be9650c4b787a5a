"""The lexer of `.rome`. It never fails: what is malformed becomes a token of a kind in `FAULTY`."""

import re
from collections.abc import Iterator

from rome_core.base.literals import ESCAPES
from rome_core.syntax.tokens import WORD, Shadows, Token, comment_ends

KEYWORDS = ("type", "import", "forall", "let", "Pi", "Sigma", "Mu", "String", "Fold")
CONSTANTS = ("prj", "inj", "syn", "ana", "fold", "in", "out", "fix")
RESERVED = frozenset(KEYWORDS + CONSTANTS)
TYPESET = {
    "∀": "forall", "λ": "\\", "Λ": "/\\", "Π": "Pi", "Σ": "Sigma", "μ": "Mu", "→": "->", "⇒": "=>",
    "≲": "<", "⊙": "+", "∼": "~", "▹": ":=", "▷": ":=", "★": "*", "⋆": "*", "∖": "-", "−": "-",
}  # fmt: skip

SYMBOLS = ("/\\", "->", "=>", ":=", "++", *"\\/()[]{}.,:;=#*+-<~|^_")
_KINDS = {
    **{spelling: spelling for spelling in (*KEYWORDS, *SYMBOLS)},
    **dict.fromkeys(CONSTANTS, "CONSTANT"),
    **TYPESET,
}


shadow = Shadows(TYPESET).of

_LABEL = r"[A-Za-z0-9éλ²_]+"
_TOKEN = re.compile(
    rf"""\s*+(?:
      (?P<NAME>{WORD})
    | (?P<FREQUENT_SYMBOL>[(),|\#\\}}]|[:=](?![=>]))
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
    | (?P<SELECT>(?<!\s)\.(?='))
    | (?P<STRAY>/\\|->|=>|:=|\+\+|\S)
    | \Z
    )""",
    re.VERBOSE,
)


def scan(text: str) -> Iterator[Token]:
    """The tokens of a text, comments included."""
    classes, position, new = shadow(text), 0, tuple.__new__
    while True:
        for match in _TOKEN.finditer(classes, position):
            kind = match.lastgroup
            if kind is None:
                return
            start, end = match.span(kind)
            if kind == "OPEN_COMMENT":
                closed = comment_ends(text, start)[start]
                kind, position = (kind, len(text)) if closed is None else ("COMMENT", closed)
                yield new(Token, (kind, text[start:position], start, position))
                break
            written = text[start:end]
            if kind != "SELECT":
                kind = _KINDS.get(written, kind)
            yield new(Token, (kind, written, start, end))


def tokenise(text: str) -> list[Token]:
    return list(scan(text))


def is_name(text: str) -> bool:
    return re.fullmatch(WORD, shadow(text)) is not None and text not in RESERVED


def is_label(text: str) -> bool:
    """Whether a quote followed by `text` is a label."""
    return re.fullmatch(_LABEL, shadow(text)) is not None


_ESCAPE = re.compile(r"\\(.)")


def unquote(literal: str) -> str:
    return _ESCAPE.sub(lambda escape: ESCAPES.get(escape[1], escape[0]), literal[1:-1])
