"""The words of `.ro`: names, labels, operators and strings."""

import re

from rome_core.base.literals import ESCAPES
from rome_core.syntax.tokens import WORD, Shadows

FIXITIES = ("infixl", "infixr", "infix", "prefix", "postfix")
CONSTANTS = ("prj", "inj", "syn", "ana", "fold", "fix")
RESERVED = frozenset(("let", "in", "forall", "import", *FIXITIES, *CONSTANTS))
RESERVED_IN_TYPES = ("exists", "Pi", "Sigma", "Mu", "String", "Fold")
KEYWORDS = ("type", "import", "forall", "let", "in", *FIXITIES, *RESERVED_IN_TYPES)

CONSTANT_OPERATORS = ("++", "|", "^", "~")
RESERVED_OPERATORS = (*CONSTANT_OPERATORS, ":", "@", "\\", ":=", "=", "->", "#", ".", ":/")

shadow = Shadows().of

# These patterns run on a text's shadow.
SYMBOL = r"[-:+*\\/=.?|&><!@$%^~#]"
LABEL = r"[A-Za-z0-9é²_][A-Za-z0-9é²_']*+"
_RESERVED_OPERATOR = "|".join(map(re.escape, RESERVED_OPERATORS))
OPERATOR_NAME = rf"\((?!--|(?:{_RESERVED_OPERATOR})\)){SYMBOL}++\)"
_RESERVED_WORD = rf"(?:{'|'.join(sorted(RESERVED))})(?![A-Za-z0-9é²_'])"
UNRESERVED_WORD = rf"(?!{_RESERVED_WORD}){WORD}"
NAME = rf"(?:{UNRESERVED_WORD}|{OPERATOR_NAME})"
QUALIFIER = r"[A-Zé][A-Za-z0-9é²]*+\."
# What may follow a backslash.
ESCAPE = r"""[ntr\\"'abfv]|[0-9]++|x[0-9a-fA-F]++|o[0-7]++"""

_ESCAPES = ESCAPES | {"'": "'", "a": "\a", "b": "\b", "f": "\f", "v": "\v"}
_BASES = {"x": 16, "o": 8}
_LAST_CODE_POINT = 0x10FFFF


def is_name(text: str) -> bool:
    return re.fullmatch(NAME, shadow(text)) is not None


def is_label(text: str) -> bool:
    """Whether a quote followed by `text` is a label."""
    return re.fullmatch(LABEL, shadow(text)) is not None


def split_qualified(name: str) -> tuple[str, str]:
    """`A.B.(.>)` is the `(.>)` of `A.B`."""
    module = name.partition("(")[0].rpartition(".")[0]
    return module, name[len(module) + 1 :] if module else name


def name_of(operator: str) -> str:
    """`+` stands for `(+)`, and `f` in backquotes for `f`."""
    return operator[1:-1] if operator.startswith("`") else f"({operator})"


def unquote(literal: str) -> str:
    """Raises `ValueError`, with the escape's span, for a number that is no character's."""
    return re.sub(rf"\\({ESCAPE})", _escaped, literal)[1:-1] if "\\" in literal else literal[1:-1]


def _escaped(escape: re.Match[str]) -> str:
    if escape[1] in _ESCAPES:
        return _ESCAPES[escape[1]]
    digits = escape[1].lstrip("xo").lstrip("0")[:10] or "0"
    code = int(digits, _BASES.get(escape[1][0], 10))
    if code > _LAST_CODE_POINT or 0xD800 <= code <= 0xDFFF:
        raise ValueError(*escape.span())
    return chr(code)
