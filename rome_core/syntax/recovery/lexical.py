"""Faults within one token. These are certain, whatever stands around them."""

import re

from rome_core.base.literals import quote
from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.syntax.recovery.cursor import MISSING, NO_LABEL, Cursor, Repair, fault, put, span_of
from rome_core.syntax.recovery.wording import quoted
from rome_core.syntax.tokens import Token

_STRAIGHTEN_STRING = Remedy("Use straight quotes")
_STRAIGHTEN_LABEL = Remedy("Use `'`")
_ESCAPE = Remedy("Escape the backslash")
_REMOVE_QUOTE = Remedy("Remove the quote")
_HASH_FIRST = Remedy("Put `#` first")


def repair(at: Cursor) -> Repair | None:
    token = at[0]
    match token.kind:
        case "OPEN_COMMENT":
            note = "Block comments nest: each `{-` needs its own `-}`."
            opener = Span(token.start, token.start + 2)
            problem = fault("This comment is never closed", opener, note, code="unclosed")
            return Repair(problem, (put(token, ""),))
        case "OPEN_TEXT":
            note = (
                'A string ends with `"` on the line where it starts; `\\n` stands for a line end.'
            )
            problem = fault("This string is never closed", token, note, code="unclosed")
            return Repair(problem, (put(token, MISSING),))
        case "CURLY_TEXT":
            problem = fault('A string is written with straight quotes, `"`', token)
            literal = quote(token.text[1:].rstrip('“”"'))
            if len(token.text) > 1 and token.text[-1] in '“”"':
                return Repair(problem, (put(token, literal),), _STRAIGHTEN_STRING)
            return Repair(problem, (put(token, MISSING),))
        case "BAD_NAME":
            note = "`_` alone is a binder that binds nothing."
            problem = fault(f"A name starts with a letter, unlike {quoted(token)}", token, note)
            return Repair(problem, (put(token, "_" if at.accepts("_") else MISSING),))
        case "QUOTE":
            return _lone_quote(at)
        case "STRAY" if (
            token.text in "‘`´" and at[1].start == token.end and at.recovery.is_label(at[1].text)
        ):
            label = "'" + at[1].text
            problem = fault(f"A label starts with a straight quote: `{label}`", token)
            if at.accepts("LABEL"):
                return Repair(problem, ((span_of(token, at[1]), label),), _STRAIGHTEN_LABEL)
    return None


def unknown_escape(token: Token, known: str, note: str) -> Repair:
    """`known` is a pattern for what may follow a backslash."""
    escape = re.compile(rf"\\(?:{known}|(?P<unknown>.))")
    first = next(found for found in escape.finditer(token.text) if found["unknown"])
    span = Span(token.start + first.start(), token.start + first.end())
    shown = f"`{first[0]}`" if first["unknown"].isprintable() else "this"
    repaired = escape.sub(lambda found: "\\" * bool(found["unknown"]) + found[0], token.text)
    problem = fault(f"A string has no escape like {shown}", span, note)
    return Repair(problem, (put(token, repaired),), _ESCAPE)


def _lone_quote(at: Cursor) -> Repair:
    token = at[0]
    if at[-1].kind == "LABEL" and at[-1].end == token.start:
        problem = fault("A label has no closing quote", token)
        return Repair(problem, (put(token, ""),), _REMOVE_QUOTE)
    if at[1].kind == "#" and at.recovery.is_label(at[2].text) and at[2].start == token.end + 1:
        span, meant = span_of(token, at[2]), f"#'{at[2].text}"
        problem = fault(f"The `#` goes before the quote: `{meant}`", span)
        return Repair(problem, ((span, meant),), _HASH_FIRST)
    problem = fault("Expected the name of a label after the quote", token)
    return Repair(problem, (put(token, NO_LABEL if at.accepts("LABEL") else f"#{NO_LABEL}"),))
