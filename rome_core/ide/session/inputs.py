"""The text of the REPL's inputs: where one ends, what it is, and its tokens."""

from collections.abc import Iterable
from itertools import takewhile

from rome_core.project.modules import Module
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.highlighting import class_of
from rome_core.syntax.tokens import BRACKETS, Start, Token, canonical
from rome_core.workspace.formatting import known_dialect

_NAMES = ("NAME", "QUALIFIED")
_LAST_TOKENS = frozenset(
    {*_NAMES, "LABEL", "NUMERAL", "TEXT", "HOLE", "CONSTANT", "OPERATOR", "KEY", "String", "*", "_"}
).union(BRACKETS.values())
_TYPE_WORDS = frozenset({"forall", "exists", "Pi", "Sigma", "Mu", "String", "Fold"})


def _start(dialect: Dialect, text: str) -> Start:
    """In `.ro`, a declaration and a term are not cut into the same tokens."""
    return "declaration" if declares(dialect, text) else "term"


def code_of(dialect: Dialect, text: str) -> list[Token]:
    return dialect.code(text, _start(dialect, text))


def declares(dialect: Dialect, text: str) -> bool:
    tokens = dialect.code(text, "term")
    if not tokens or is_signature(dialect, text):
        return bool(tokens)
    # In a term, a `=` comes only after a `let`.
    before_any_let = takewhile(lambda token: token.kind != "let", tokens)
    if tokens[0].kind == "NAME" and any(token.kind == "=" for token in before_any_let):
        return True
    heading = dialect.layout.declaration.match(text, tokens[0].start)
    return heading is not None and (tokens[0].text == "type" or not heading[0].endswith(":"))


def is_signature(dialect: Dialect, text: str) -> bool:
    """Or else a term that reads the same, such as the ascription of a type to a name."""
    kinds = [token.kind for token in dialect.code(text, "term")[:2]]
    return kinds in (["NAME", ":"], ["NAME", "KEY"])


def classified_tokens(text: str, *, dialect: str = "rome") -> list[tuple[str, int, int]]:
    """Each token's class, such as "keyword" or "comment", with its start and end."""
    known = known_dialect(dialect)
    tokens = known.scan(text, _start(known, text))
    return [(class_of(known, each), each.start, each.end) for each in tokens]


def is_unfinished(text: str, *, dialect: str = "rome") -> bool:
    """Whether the text cannot be whole without more."""
    known = known_dialect(dialect)
    kinds = [token.kind for token in code_of(known, text)]
    if not kinds or "OPEN_TEXT" in kinds:
        return False
    nesting = (*BRACKETS.items(), ("let", known.layout.let_end))
    is_open = any(kinds.count(left) > kinds.count(right) for left, right in nesting)
    return is_open or kinds[-1] not in _LAST_TOKENS


def continues(text: str, line: str, *, dialect: str = "rome") -> bool:
    """Whether the next line of a script belongs to the input before it."""
    known = known_dialect(dialect)
    following = code_of(known, line)
    if not following or following[0].kind == "OPEN_COMMENT" or _indent(line) > _indent(text):
        return True
    tokens = code_of(known, text)
    if tokens and tokens[-1].kind == "OPEN_COMMENT":
        return True
    return (
        is_signature(known, text)
        and not any(token.kind == "=" for token in tokens)
        and declares(known, line)
        and not is_signature(known, line)
        and canonical(following[0].text) == canonical(tokens[0].text)
    )


def _indent(text: str) -> int:
    return len(text) - len(text.lstrip(" \t"))


def keywords(dialect: Dialect, *, of_types: bool) -> list[str]:
    if of_types:
        return [word for word in dialect.keywords if word in _TYPE_WORDS]
    return ["let", *dialect.constants]


def last_word(dialect: Dialect, text: str) -> tuple[int, list[Token]]:
    """Where the name, label or module that ends the text starts, and the tokens before it."""
    tokens = code_of(dialect, text)
    is_import = bool(tokens) and tokens[0].kind == "import"
    start = len(text)
    while tokens and tokens[-1].end == start and _is_part_of_word(tokens[-1], is_import):
        start = tokens.pop().start
    return start, tokens


def _is_part_of_word(token: Token, is_import: bool) -> bool:
    is_word = token.kind in (*_NAMES, "LABEL", "QUOTE") or token.text.isalpha()
    return is_word or (is_import and token.kind == ".")


def labels_in(modules: Iterable[Module]) -> list[str]:
    tokens = (token for module in modules for token in module.dialect.scan(module.text))
    return [token.text for token in tokens if token.kind == "LABEL"]


def expects_type(tokens: list[Token], *, at_first: bool) -> bool:
    """Whether a name after these tokens would be a type's. It is a guess, for completion."""
    in_type = [at_first or (bool(tokens) and tokens[0].kind == "type")]
    binder = ""
    for previous, token in zip([None, *tokens], tokens, strict=False):
        if token.kind in BRACKETS:
            follows_hash = previous is not None and previous.kind in ("#", "@")
            in_type.append(in_type[-1] or token.kind != "(" or follows_hash)
        elif token.kind in BRACKETS.values() and len(in_type) > 1:
            in_type.pop()
        elif token.kind == ":":
            in_type[-1] = True
        elif token.kind in ("\\", "/\\", "let") and not in_type[-1]:
            binder = "=" if token.kind == "let" else "."
        elif token.kind == binder:
            in_type[-1], binder = False, ""
    return in_type[-1] or (bool(tokens) and tokens[-1].kind in ("#", "@"))
