"""The colour of a token, as far as the token alone tells."""

from rome_core.syntax.dialect import Dialect
from rome_core.syntax.tokens import Token

_CLASSES = {
    "NAME": "name",
    "QUALIFIED": "name",
    "CONSTANT": "constant",
    "HIDING": "keyword",
    "LABEL": "label",
    "NUMERAL": "numeral",
    "TEXT": "string",
    "OPEN_TEXT": "string",
    "HOLE": "hole",
    "COMMENT": "comment",
    "OPEN_COMMENT": "comment",
}


def class_of(dialect: Dialect, token: Token) -> str:
    return "keyword" if token.kind in dialect.keywords else _CLASSES.get(token.kind, "symbol")
