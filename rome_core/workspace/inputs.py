"""The text of the REPL's inputs: where one ends, what it is, and its tokens."""

from collections.abc import Iterable
from itertools import dropwhile

from rome_core.syntax.rome.tokens import (
    BRACKETS,
    CONSTANTS,
    KEYWORDS,
    RESERVED,
    Token,
    canonical,
    scan,
)

_NESTING = (*BRACKETS.items(), ("let", ";"))
_LAST_TOKENS = frozenset(
    {"NAME", "LABEL", "NUMERAL", "TEXT", "HOLE", "CONSTANT", "String", "*", *BRACKETS.values()}
)
_CLASSES = {
    **dict.fromkeys(KEYWORDS, "keyword"),
    "CONSTANT": "constant",
    "NAME": "name",
    "LABEL": "label",
    "NUMERAL": "numeral",
    "TEXT": "string",
    "OPEN_TEXT": "string",
    "HOLE": "hole",
    "COMMENT": "comment",
    "OPEN_COMMENT": "comment",
}
TERM_WORDS = ("let", *CONSTANTS)
TYPE_WORDS = ("forall", "Pi", "Sigma", "Mu", "String", "Fold")


def code_of(text: str) -> list[Token]:
    return [token for token in scan(text) if token.kind != "COMMENT"]


def classified_tokens(text: str) -> list[tuple[str, int, int]]:
    """Each token's class, such as "keyword" or "comment", with its start and end."""
    return [(_CLASSES.get(kind, "symbol"), start, end) for kind, _, start, end in scan(text)]


def is_unfinished(text: str) -> bool:
    """Whether the text cannot be whole without more."""
    kinds = [token.kind for token in code_of(text)]
    if not kinds or "OPEN_TEXT" in kinds:
        return False
    is_open = any(kinds.count(left) > kinds.count(right) for left, right in _NESTING)
    return is_open or kinds[-1] not in _LAST_TOKENS


def continues(text: str, line: str) -> bool:
    """Whether the next line of a script belongs to the input before it."""
    following = code_of(line)
    if not following or following[0].kind == "OPEN_COMMENT" or _indent(line) > _indent(text):
        return True
    tokens = code_of(text)
    if tokens and tokens[-1].kind == "OPEN_COMMENT":
        return True
    is_one_declaration = not any(token.kind == "=" for token in tokens)
    return (
        is_one_declaration
        and is_signature(tokens)
        and is_definition(following)
        and canonical(following[0].text) == canonical(tokens[0].text)
    )


def _indent(text: str) -> int:
    return len(text) - len(text.lstrip(" \t"))


def is_signature(tokens: list[Token]) -> bool:
    """Or else the ascription of a type to a name, which reads the same."""
    return [token.kind for token in tokens[:2]] == ["NAME", ":"]


def is_definition(tokens: list[Token]) -> bool:
    rest = dropwhile(lambda token: token.kind in ("NAME", "_"), tokens)
    return tokens[0].kind == "NAME" and next(rest, tokens[0]).kind == "="


def declares(tokens: list[Token]) -> bool:
    return tokens[0].kind in ("import", "type") or is_signature(tokens) or is_definition(tokens)


def last_word(text: str) -> tuple[int, list[Token]]:
    """Where the name, label or module that ends the text starts, and the tokens before it."""
    tokens = code_of(text)
    is_import = bool(tokens) and tokens[0].kind == "import"
    start = len(text)
    while tokens and tokens[-1].end == start and _is_part_of_word(tokens[-1], is_import):
        start = tokens.pop().start
    return start, tokens


def _is_part_of_word(token: Token, is_import: bool) -> bool:
    is_word = token.kind in ("NAME", "LABEL", "QUOTE") or token.text in RESERVED
    return is_word or (is_import and token.kind == ".")


def labels_in(texts: Iterable[str]) -> list[str]:
    return [token.text for text in texts for token in scan(text) if token.kind == "LABEL"]


def expects_type(tokens: list[Token], *, at_first: bool) -> bool:
    """Whether a name after these tokens would be a type's. It is a guess, for completion."""
    in_type = [at_first or (bool(tokens) and tokens[0].kind == "type")]
    binder = ""
    for previous, token in zip([None, *tokens], tokens, strict=False):
        if token.kind in BRACKETS:
            follows_hash = previous is not None and previous.kind == "#"
            in_type.append(in_type[-1] or token.kind != "(" or follows_hash)
        elif token.kind in BRACKETS.values() and len(in_type) > 1:
            in_type.pop()
        elif token.kind == ":":
            in_type[-1] = True
        elif token.kind in ("\\", "/\\", "let") and not in_type[-1]:
            binder = "=" if token.kind == "let" else "."
        elif token.kind == binder:
            in_type[-1], binder = False, ""
    return in_type[-1] or (bool(tokens) and tokens[-1].kind == "#")
