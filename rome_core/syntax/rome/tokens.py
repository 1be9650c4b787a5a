"""The lexer of `.rome`. It never fails: what is malformed becomes a token of a kind in `FAULTY`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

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
    **dict.fromkeys("'’", "QUOTE"),
}
_BY_START = {
    **dict.fromkeys("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZé", "NAME"),
    **dict.fromkeys("0123456789", "NUMERAL"),
    "'": "LABEL",
}


shadow = Shadows(TYPESET).of

_LABEL = r"[A-Za-z0-9éλ²_]+"
# The first that fits is taken, unless `_KINDS` has the text.
_FORMS = {
    "NAME": WORD,
    "FREQUENT_SYMBOL": r"[(),|#\\}]|[:=](?![=>])",
    "LABEL": f"'{_LABEL}",
    "COMMENT": r"--[^\r\n]*",
    "OPEN_COMMENT": r"\{-",
    "BAD_NAME": "_[A-Za-z0-9é²_][A-Za-z0-9é²_']*",
    "NUMERAL": "[0-9]+",
    "TEXT": r'"(?:[^"\\\r\n]++|\\[ntr\\"])*+"',
    "BAD_ESCAPE": r'"(?:[^"\\\r\n]++|\\[^\r\n])*+"',
    "OPEN_TEXT": r'"[^\r\n]*',
    "CURLY_TEXT": r'[“”„][^“”"\r\n]*+[“”"]?',
    "HOLE": rf"\?(?:{WORD})?",
    "QUOTE": "'",
    "STRAY": r"/\\|->|=>|:=|\+\+|\S",
}
# Named groups would tell the kind, but make the search twice as slow.
_TOKEN = re.compile(rf"(\s*+)({'|'.join(_FORMS.values())}|\Z)")
# A longer text is read bit by bit, so that its reader can stop.
_READ_AT_ONCE = 50_000


def scan(text: str) -> Iterator[Token]:
    """The tokens of a text, comments included."""
    classes, end, new = shadow(text), 0, tuple.__new__
    while True:
        if len(text) <= _READ_AT_ONCE and "{-" not in text:
            found: Iterable[Sequence[str]] = _TOKEN.findall(classes)
        else:
            found = map(re.Match.groups, _TOKEN.finditer(classes, end))
        for gap, shape in found:
            if not shape:
                return
            start = end + len(gap)
            end = start + len(shape)
            written = shape if classes is text else text[start:end]
            kind = _KINDS.get(written) or _BY_START.get(shape[0]) or _kind_of(shape)
            if kind == "." and not gap and classes.startswith("'", end):
                kind = "SELECT"
            elif kind == "OPEN_COMMENT":
                closed = comment_ends(text, start)[start]
                kind, end = (kind, len(text)) if closed is None else ("COMMENT", closed)
                yield new(Token, (kind, text[start:end], start, end))
                break
            yield new(Token, (kind, written, start, end))


def _kind_of(shape: str) -> str:
    match = _named_forms().match(shape)
    assert match and match.lastgroup
    return match.lastgroup


@cache
def _named_forms() -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{kind}>{form})" for kind, form in _FORMS.items()))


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
