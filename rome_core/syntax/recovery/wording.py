"""What the parser expected and what it found, in words."""

import unicodedata

from rome_core.base.lines import LINE_END
from rome_core.base.problems import Problem
from rome_core.syntax.recovery.cursor import (
    MISSING,
    NO_NAME,
    NO_NUMERAL,
    NO_OPERATOR,
    Cursor,
    fault,
)
from rome_core.syntax.tokens import Token

DECLARATIONS = (
    "A declaration is `name : type`, `name = term`, `type Name = type` or `import Module`."
)
ROWS = "A row is `{'a := A, 'b := B}`. To extend a row `r`, write `{'a := A} + r`."
_CLASSES = {
    "NAME": "the name",
    "LABEL": "the label",
    "NUMERAL": "the numeral",
    "QUALIFIED": "the name",
    "OPERATOR": "the operator",
    "HOLE": "the hole",
}
_PURPOSES = {
    ".": "`.` to end the binders",
    ";": "`;` to end the value of the `let`",
    "in": "`in` to end the value of the `let`",
    "=>": "`=>` and a type after the predicate",
    "<": "`<` or `~` to make this a predicate",
    ":=": "`:=` after the label",
    ":": "`:` and the type or kind of what is bound in these parentheses",
    "_": "a name to bind",
    "@!": "`@!` and the name of a hidden type, in these inner parentheses",
    NO_NUMERAL: "the level of the operator, such as `5`",
    NO_OPERATOR: "an operator, or a name in backquotes",
}


def imports_note(at: Cursor) -> str:
    suffix = at.recovery.suffix
    return f"`import A.B, C` brings all the names of `A/B{suffix}` and `C{suffix}` into scope."


def phrase(at: Cursor) -> str:
    """What sort of phrase is being read: a term, a type, a kind, or none of them."""
    if at.accepts("TEXT"):
        return "term"
    if at.accepts("LABEL"):
        return "type"
    if at.accepts("MISSING") or at.accepts("->", "*"):
        return "kind"
    return ""


def unexpected(at: Cursor) -> Problem:
    token = at[0]
    # Binders and values swallow what follows them, so the error may be lines past the fault.
    keyword = at.binding()
    if keyword and LINE_END.search(at.text, keyword.end, token.start):
        lacking = "value of this `let` has" if keyword.kind == "let" else "binders have"
        end = f"{lacking} no `{next(at.finishers())}`"
        return fault(f"The {end}: expected one before the body", keyword, *at.recovery.notes(at))
    if token.kind == "END":
        title = f"Expected {_expected(at)}"
        return fault(title, at[-1], *at.recovery.notes(at))
    return fault(
        f"Expected {_expected(at)}, but found {_described(at)}", token, *at.recovery.notes(at)
    )


def _described(at: Cursor) -> str:
    token = at[0]
    if token.kind == "TEXT":
        return "a string"
    if token.kind == "STRAY" and not (token.text.isascii() and token.text.isprintable()):
        name = unicodedata.name(token.text, "").lower()
        return f"the character U+{ord(token.text):04X}" + (f" ({name})" if name else "")
    if token.text.startswith("`"):
        return "a backquote" if token.text == "`" else f"{token.text} in backquotes"
    sort = (
        "the reserved word" if token.text in at.recovery.reserved else _CLASSES.get(token.kind, "")
    )
    return f"{sort} {quoted(token)}".lstrip()


def quoted(token: Token) -> str:
    return f"`{token.text}`" if len(token.text) <= 40 else f"`{token.text[:37]}...`"


def _expected(at: Cursor) -> str:
    needed = next(at.finishers(), "")
    previous = f" after {quoted(at[-1])}" if at[-1].text else ""
    if at.index == 0:
        return "a predicate" if at.start == "entailment" else f"a {at.start}"
    if at[-1].kind == "#":
        return "a label such as `'x`, or another type, after `#`"
    if at.automaton.awaits(at.stacks[-1], "entry"):
        return f"a label such as `'x`{previous}"
    if at[-1].kind in ("SELECT", "SELECTOR"):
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
