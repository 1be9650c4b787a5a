"""What the parser expected and what it found, in words."""

import unicodedata

from rome_core.base.lines import LINE_END
from rome_core.base.problems import Problem
from rome_core.syntax.rome.automaton import awaits
from rome_core.syntax.rome.building import KINDS
from rome_core.syntax.rome.recovery.impasse import MISSING, NO_NAME, Impasse, fault
from rome_core.syntax.rome.tokens import RESERVED, Token

_DECLARATIONS = (
    "A declaration is `name : type`, `name = term`, `type Name = type` or `import Module`."
)
IMPORTS = "`import A.B, C` brings all the names of `A/B.rome` and `C.rome` into scope."
_PARAMETERS = "Parameters are plain names. Their types go in a signature, on a line of its own."
_BINDERS = "Binders end with a dot: `\\ x y. body`, `\\ x : Nat. body`, `forall a. type`."
_ROWS = "A row is `{'a := A, 'b := B}`. To extend a row `r`, write `{'a := A} + r`."
_NO_LOGIC = "Rome has no such operator: use `and`, `or`, `not` and `eqNat`."
_NO_ARITHMETIC = "Rome has no arithmetic operators: use `add` and `mul`. Strings join with `^`."
_NO_PATTERNS = "Rome has no patterns: write `match x (case #'A (\\ a. ...) | case #'B ...)`."
# What people who write a token inside a term may have been after.
_IN_TERMS = {
    "+": _NO_ARITHMETIC,
    "-": _NO_ARITHMETIC,
    "*": _NO_ARITHMETIC,
    "->": _NO_PATTERNS,
    "=>": _NO_PATTERNS,
    ".": "A field is selected with `sel r #'x`, and functions compose with `o f g`.",
    ",": "Commas part the fields of a record, `(#'x := 1, #'y := 2)`. A pair is `pair a b`.",
    "[": "Square brackets hold a type argument, as in `id [Nat]`. A list is `cons 1 nil`.",
    "/": "To open a label twice, use parentheses: `(r / #'a) / #'b`.",
    "$": "Rome has no `$`: put the argument in parentheses.",
    "=": "A local definition is `let x = value; body`. Numbers are compared with `eqNat`.",
    **dict.fromkeys(("==", "!", "&", "||", "<", ">"), _NO_LOGIC),
    "`": "Rome has no infix functions: write `add x y`.",
    "@": "A type argument goes in square brackets, as in `id [Nat]`.",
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
    "_": "A type cannot be left out in part: name it with `forall`, or drop the annotation.",
}
_CLASSES = {
    "NAME": "the name",
    "LABEL": "the label",
    "NUMERAL": "the numeral",
    "HOLE": "the hole",
}
_PURPOSES = {
    ".": "`.` to end the binders",
    ";": "`;` to end the value of the `let`",
    "=>": "`=>` and a type after the predicate",
    "<": "`<` or `~` to make this a predicate",
    ":=": "`:=` after the label",
    "_": "a name to bind",
}


def phrase(at: Impasse) -> str:
    """What sort of phrase is being read: a term, a type, a kind, or none of them."""
    if at.accepts("NUMERAL") and not at.accepts("LABEL"):
        return "term"
    if at.accepts("LABEL"):
        return "type"
    if at.accepts("MISSING") or at.accepts("->", "*"):
        return "kind"
    return ""


def unexpected(at: Impasse) -> Problem:
    token = at[0]
    # Binders and values swallow what follows them, so the impasse may be lines past the fault.
    keyword = at.binding()
    if keyword and LINE_END.search(at.text, keyword.end, token.start):
        end = "value of this `let` has no `;`" if keyword.kind == "let" else "binders have no `.`"
        return fault(f"The {end}: expected one before the body", keyword, *_notes(at))
    if token.kind == "END":
        title = f"Expected {_expected(at)}"
        return fault(title, at[-1], *_notes(at))
    return fault(f"Expected {_expected(at)}, but found {describe(token)}", token, *_notes(at))


def describe(token: Token) -> str:
    if token.kind == "TEXT":
        return "a string"
    if token.kind == "STRAY" and not (token.text.isascii() and token.text.isprintable()):
        name = unicodedata.name(token.text, "").lower()
        return f"the character U+{ord(token.text):04X}" + (f" ({name})" if name else "")
    if token.text == "`":
        return "a backquote"
    sort = "the reserved word" if token.text in RESERVED else _CLASSES.get(token.kind, "")
    return f"{sort} {quoted(token)}".lstrip()


def quoted(token: Token) -> str:
    return f"`{token.text}`" if len(token.text) <= 40 else f"`{token.text[:37]}...`"


def _expected(at: Impasse) -> str:
    needed = next(at.finishers(), "")
    previous = f" after {quoted(at[-1])}" if at[-1].text else ""
    if at.index == 0:
        return "a predicate" if at.start == "entailment" else f"a {at.start}"
    if at[-1].kind == "#":
        return "a label such as `'x`, or another type, after `#`"
    if awaits(at.stacks[-1], "entry"):
        return f"a label such as `'x`{previous}"
    if needed == MISSING:
        return f"a {phrase(at)}{previous}"
    if needed == NO_NAME:
        return f"the name of a {'module' if at.tokens[0].kind == 'import' else 'type'}{previous}"
    if needed == "_":
        return _PURPOSES["_"] + previous
    if needed == "=":
        return ("`=` or `:`" if at.accepts(":") and not phrase(at) else "`=`") + previous
    if needed in _PURPOSES:
        return _PURPOSES[needed]
    end = f"`{needed}`" if needed else f"the end of the {at.start}"
    if needed == "}" or at.tokens[0].kind == "import":
        return f"`,` or {end}"
    return {"": end, "term": f"an argument or {end}"}.get(phrase(at), f"`->` or {end}")


def _is_in_a_call(at: Impasse) -> bool:
    """`f(a, b)`, with no blank before the bracket."""
    opener = next((distance for distance in at.behind() if at[distance].kind == "("), None)
    if opener is None:
        return False
    return at[opener - 1].kind == "NAME" and at[opener - 1].end == at[opener].start


def _notes(at: Impasse) -> list[str]:
    sort = phrase(at)
    if at.index == 0 and at.start == "declaration":
        return [_DECLARATIONS]
    needed, token = next(at.finishers(), ""), at[0]
    if at.tokens[0].kind == "import":
        return [IMPORTS]
    if needed == "=" and not sort and token.kind in ("(", ":", "NUMERAL", "TEXT", "#"):
        return [_PARAMETERS]
    if sort == "kind" and (needed != "." or token.kind == "("):
        return [KINDS]
    if needed in ("}", ":=") and token.kind in ("|", ","):
        return [_ROWS]
    if token.kind == "]" and at[-1].kind == "[":
        return ["The empty list is `nil`."]
    if token.kind == "," and sort == "term" and _is_in_a_call(at):
        return ["Arguments stand side by side, without commas: `f a (g b)`."]
    if token.kind == "." and at[-1].kind == at[1].kind == "NUMERAL":
        return ["A numeral is a natural number."]
    if token.kind != "END":
        notes = {"term": _IN_TERMS, "type": _IN_TYPES}.get(sort, {})
        for written in (token.text + at[1].text, at[-1].text + token.text, token.text):
            if written in notes:
                return [notes[written]]
    return [_BINDERS] if needed == "." else []
