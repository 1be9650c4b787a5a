"""What is said under a syntax error in `.ro` that no rule explains."""

from rome_core.syntax.building import KINDS
from rome_core.syntax.recovery.cursor import Cursor
from rome_core.syntax.recovery.wording import DECLARATIONS, ROWS, imports_note, phrase
from rome_core.syntax.ro.words import FIXITIES

_FIXITIES = "A fixity is declared as in `infixl 6 +`, for one operator or one name in backquotes."
_BINDERS = (
    "Binders are `x`, `(x : Nat)`, `@t`, `(@t : *)` and `(@!a p)`. Patterns are `.rome` syntax."
)
_DOT = "Binders end with a dot: `\\x y. body`, `\\(x : Nat). body`, `forall a. type`."
_LET = "A local definition is `let x = value in body`."
# What people who write a token inside a term may have been after.
_IN_TERMS = {
    ",": "Commas part the components of a tuple or a record, which stands in parentheses.",
    "[": "A list is `1 :: 2 :: nil`, and a type argument `id @Nat`.",
    ":/": "To open a label twice, use parentheses: `(r :/ 'a) :/ 'b`.",
    "=": _LET,
    ";": _LET,
    "in": _LET,
    "forall": "A type goes into a term after `@`, `#` or `:`.",
    "`": "Backquotes hold one name, with no blanks.",
}
_IN_TYPES = {
    "|": "A variant type is written `Sigma {'A := a, 'B := b}`.",
    ".": "Binders start with `forall`, `exists` or `\\`: `forall a. a -> a`.",
    ">": "Containment has the smaller row first: `small < large`.",
    "[": "The type of lists is `List a`.",
    ":=": "A row is written in braces: `{'a := A}`.",
}


def notes_at(at: Cursor) -> list[str]:
    sort, first = phrase(at), at.tokens[0].kind
    needed, token = next(at.finishers(), ""), at[0]
    if at.index == 0 and at.start == "declaration":
        return [DECLARATIONS]
    if first == "import":
        return [imports_note(at)]
    if first in FIXITIES:
        return [_FIXITIES]
    if sort == "kind" and (needed != "." or token.kind == "("):
        return [KINDS]
    if not sort and (at.accepts("@", "_") or at.accepts("_", ":")) and needed != ".":
        return [_BINDERS] if token.kind != "END" and first != "type" else []
    if needed in ("}", ":=") and token.kind in ("|", ","):
        return [ROWS]
    if token.kind == "]" and at[-1].kind == "[":
        return ["The empty list is `nil`."]
    if note := {"term": _IN_TERMS, "type": _IN_TYPES}.get(sort, {}).get(token.text):
        return [note]
    return [_DOT] if needed == "." else []
