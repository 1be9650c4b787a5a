"""Whole phrases of other languages."""

from collections.abc import Iterator

from rome_core.syntax.recovery import common
from rome_core.syntax.recovery.cursor import (
    Cursor,
    Edit,
    Repair,
    fault,
    put,
    span_of,
)
from rome_core.syntax.recovery.wording import imports_note, phrase
from rome_core.syntax.rome.tokens import Token

_ENDS_OPERAND = ("NAME", "CONSTANT", "LABEL", "NUMERAL", "TEXT", "HOLE", ")", "]")


def _selection_by_dot(at: Cursor) -> Iterator[Repair]:
    record, distance = at[-1], 0
    if record.kind != "NAME" or phrase(at) != "term" or not at.accepts("NAME"):
        return
    selection = record.text
    while at[distance].kind == "." and at[distance + 1].kind in ("NAME", "LABEL"):
        field = at[distance + 1]
        if field.start != at[distance - 1].end + 1:
            break
        selection = f"(sel {selection} {_singleton(field)})"
        distance += 2
    if not distance:
        return
    span = span_of(record, at[distance - 1])
    if record.text[0].isupper():
        problem = fault("A name is not qualified by its module", span, imports_note(at))
        yield Repair(problem, (Edit(span, at[distance - 1].text),))
    else:
        written = selection if at[-2].kind in _ENDS_OPERAND else selection[1:-1]
        problem = fault("A field is selected with `sel r #'x`, not with a dot", span)
        yield Repair(problem, (Edit(span, written),), "Use `sel`")


def _record_in_braces(at: Cursor) -> Iterator[Repair]:
    if at[0].kind != "{" or phrase(at) != "term":
        return
    edits, distance = [put(at[0], "(")], 0
    while distance == 0 or at[distance].kind == ",":
        first = distance + 1 + (at[distance + 1].kind == "#")
        label, sign = at[first], at[first + 1]
        if label.kind not in ("NAME", "LABEL") or sign.kind not in (":=", "=", ":"):
            return
        edits.append(Edit(span_of(at[distance + 1], sign), f"{_singleton(label)} :="))
        distance = at.ahead(first, (",",))
    if at[distance].kind == "}":
        note = "Write `(#'x := 1, #'y := 2)`. Braces are for rows, which are types."
        problem = fault("A record is written in parentheses", at[0], note)
        yield Repair(problem, (*edits, put(at[distance], ")")), "Write it as a record")


def _singleton(label: Token) -> str:
    return "#'" + label.text.lstrip("'")


RULES = (
    common.comment,
    common.foreign_declaration,
    common.class_constraint,
    _selection_by_dot,
    _record_in_braces,
)
