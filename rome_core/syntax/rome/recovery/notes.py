"""What is said under a syntax error in `.rome` that no rule explains."""

from rome_core.syntax.building import KINDS
from rome_core.syntax.recovery.cursor import Cursor
from rome_core.syntax.recovery.wording import DECLARATIONS, ROWS, imports_note, phrase
from rome_core.syntax.rome.recovery import ro_syntax

_PARAMETERS = (
    "Parameters are names, or patterns such as `(a, b)`. "
    "Their types go in a signature, on a line of its own."
)
_BINDERS = "Binders end with a dot: `\\ x y. body`, `\\ x : Nat. body`, `forall a. type`."
_NO_LOGIC = "Rome has no such operator: use `and`, `or`, `not` and `eqNat`."
_NO_ARITHMETIC = "Rome has no arithmetic operators: use `add` and `mul`. Strings join with `^`."
_NO_PATTERNS = "A variant is opened by `match x (case #'A (\\ a. ...) | case #'B ...)`."
# What people who write a token inside a term may have been after.
_IN_TERMS = {
    "+": _NO_ARITHMETIC,
    "-": _NO_ARITHMETIC,
    "*": _NO_ARITHMETIC,
    "->": _NO_PATTERNS,
    "=>": _NO_PATTERNS,
    ".": "A field is selected with `r.'x`, and functions compose with `o f g`.",
    ",": "A tuple, `(a, b)`, and a record, `(#'x := 1, #'y := 2)`, stand in parentheses.",
    "[": "Square brackets hold a type argument, as in `id [Nat]`. A list is `cons 1 nil`.",
    "/": "To open a label twice, use parentheses: `(r / #'a) / #'b`.",
    "$": "Rome has no `$`: put the argument in parentheses.",
    "=": "A local definition is `let x = value; body`. Numbers are compared with `eqNat`.",
    **dict.fromkeys(("==", "!", "&", "||", "<", ">"), _NO_LOGIC),
    "`": "Infix functions are `.ro` syntax. In a `.rome` file, write `add x y`.",
    "@": "`@` is `.ro` syntax. Here a type is given as in `id [Nat]`, and bound by `/\\ t.`.",
    "-}": "No comment is open here.",
    ";": "Only the value of a `let` ends with `;`.",
    **dict.fromkeys(
        ("Pi", "Sigma", "Mu", "String", "forall", "Π", "Σ", "μ", "∀"),
        "A type goes into a term in square brackets, as in `id [String]`, or after `#` or `:`.",
    ),
}
_IN_TYPES = {
    ",": "The type of pairs is `Pair a b`.",
    "|": "A variant type is written `Sigma {'A := a, 'B := b}`.",
    ".": "Binders start with `forall` or `\\`: `forall a. a -> a`.",
    ">": "Containment has the smaller row first: `small < large`.",
    "[": "The type of lists is `List a`.",
}


def notes_at(at: Cursor) -> list[str]:
    sort = phrase(at)
    if note := ro_syntax.note_at(at):
        return [note]
    if at.index == 0 and at.start == "declaration":
        return [DECLARATIONS]
    needed, token = next(at.finishers(), ""), at[0]
    if at.tokens[0].kind == "import":
        return [imports_note(at)]
    if needed in ("=", ")") and not sort and token.kind in (":", "NUMERAL", "TEXT", "#"):
        return [_PARAMETERS]
    if sort == "kind" and (needed != "." or token.kind == "("):
        return [KINDS]
    if needed in ("}", ":=") and token.kind in ("|", ","):
        return [ROWS]
    if token.kind == "]" and at[-1].kind == "[":
        return ["The empty list is `nil`."]
    if token.kind == "." and at[-1].kind == at[1].kind == "NUMERAL":
        return ["A numeral is a natural number."]
    if token.kind != "END":
        notes = {"term": _IN_TERMS, "type": _IN_TYPES}.get(sort, {})
        for written in (token.text + at[1].text, at[-1].text + token.text, token.text):
            if written in notes:
                return [notes[written]]
    return [_BINDERS] if needed == "." else []
