"""Whole phrases of other languages."""

from collections.abc import Iterator

from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.syntax.recovery import common
from rome_core.syntax.recovery.cursor import NO_LABEL, SELECT, Cursor, Repair, fault, put, span_of
from rome_core.syntax.recovery.wording import imports_note, phrase
from rome_core.syntax.rome.recovery.ro_syntax import AS_IN_RO
from rome_core.syntax.rome.tokens import is_label
from rome_core.syntax.tokens import Token

_STARTS_OPERAND = ("NAME", "CONSTANT", "NUMERAL", "TEXT", "HOLE", "(", "#", "\\")

_CLOSE_UP = Remedy("Close it up")
_AS_A_RECORD = Remedy("Write it as a record")


def _selection(at: Cursor) -> Iterator[Repair]:
    """A dot after a record, that is not just before a label."""
    record, dot = at[-1], at[0]
    if dot.kind != "." or not at.accepts("SELECT", "LABEL") or phrase(at) != "term":
        return
    label = at[2] if at[1].kind == "#" else at[1]
    span, is_tight = Span(record.end, label.end), label.start == record.end + 1
    if label.kind == "LABEL" and not at.text[span.start : label.start].strip(" .#"):
        title = f"A field is selected with `.{label.text}`, with no blank or `#`"
        yield Repair(fault(title, span), ((span, f".{label.text}"),), _CLOSE_UP)
    elif label.kind == "NAME" and is_tight and record.text[0].isupper():
        span = span_of(record, label)
        problem = fault("A name is not qualified by its module", span, imports_note(at), AS_IN_RO)
        yield Repair(problem, ((span, label.text),))
    elif is_tight and is_label(label.text):
        problem = fault(f"A label starts with a quote: write `.'{label.text}`", label)
        yield Repair(problem, ((span, f".'{label.text}"),), common.QUOTE_THE_LABEL)
    elif dot.start == record.end and at[1].kind not in _STARTS_OPERAND:
        problem = fault("Expected a label such as `'x` after the dot", dot)
        yield Repair(problem, (put(dot, SELECT + NO_LABEL),))


def _record_in_braces(at: Cursor) -> Iterator[Repair]:
    if at[0].kind != "{" or phrase(at) != "term":
        return
    edits, distance = [put(at[0], "(")], 0
    while distance == 0 or at[distance].kind == ",":
        first = distance + 1 + (at[distance + 1].kind == "#")
        label, sign = at[first], at[first + 1]
        if label.kind not in ("NAME", "LABEL") or sign.kind not in (":=", "=", ":"):
            return
        edits.append((span_of(at[distance + 1], sign), f"{_singleton(label)} :="))
        distance = at.ahead(first, (",",))
    if at[distance].kind == "}":
        note = "Write `(#'x := 1, #'y := 2)`. Braces are for rows, which are types."
        problem = fault("A record is written in parentheses", at[0], note)
        yield Repair(problem, (*edits, put(at[distance], ")")), _AS_A_RECORD)


def _singleton(label: Token) -> str:
    return "#'" + label.text.lstrip("'")


RULES = (
    common.comment,
    common.foreign_declaration,
    common.misspelt_keyword,
    _selection,
    _record_in_braces,
)
