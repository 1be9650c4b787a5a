"""Whole phrases of other languages."""

import re
from collections.abc import Iterator

from rome_core.base.spans import Span
from rome_core.syntax.rome.recovery.impasse import (
    MISSING,
    NO_NAME,
    Edit,
    Impasse,
    Repair,
    fault,
    put,
    span_of,
)
from rome_core.syntax.rome.recovery.wording import IMPORTS, phrase
from rome_core.syntax.rome.tokens import Token

_FOREIGN_DECLARATIONS = {
    "data": "A data type is a variant: `type Shape = Sigma {'Dot := Unit, 'Line := Nat}`.",
    "newtype": "A type is named with `type Name = ...`.",
    "class": "A class is a record type, whose instances are passed as arguments.",
    "instance": "An instance is a record, which is passed as an argument.",
    "module": "A module is named by its file: `import A.B` reads `A/B.rome`.",
    "from": IMPORTS,
}
_LINE_COMMENT = re.compile(r"(//+|\A#(?= ))[^\r\n]*")
_BLOCK_COMMENT = re.compile(r"(/\*|\(\*(?= \w)).*?(?:(\*[/)])|\Z)", re.DOTALL)
_ENDS_OPERAND = ("NAME", "CONSTANT", "LABEL", "NUMERAL", "TEXT", "HOLE", ")", "]")


def _comment(at: Impasse) -> Iterator[Repair]:
    # A comment that is all there is leaves a declaration of nothing.
    rest = f"{NO_NAME} = {MISSING}" if at.index == 0 else ""
    for start in (at[-1].start, at[0].start):
        if found := _LINE_COMMENT.match(at.text, start):
            marks = [Edit(Span(*found.span(1)), "--")]
        elif found := _BLOCK_COMMENT.match(at.text, start):
            marks = [Edit(Span(*found.span(1)), "{-"), Edit(Span(*found.span(2)), "-}")]
        else:
            continue
        title = "A comment starts with `--`, or stands between `{-` and `-}`"
        action = f"Write `{marks[0].text}`" if found[len(marks)] else ""
        dropped = Edit(Span(*found.span()), rest)
        yield Repair(fault(title, marks[0].span), (dropped,), action, tuple(marks))
        return


def _foreign_declaration(at: Impasse) -> Iterator[Repair]:
    first, second = at.tokens[0], at.tokens[min(1, at.index)]
    if at.start != "declaration":
        return
    if first.text in _FOREIGN_DECLARATIONS and second.kind == "NAME" and second.text[:1].isupper():
        note = _FOREIGN_DECLARATIONS[first.text]
        problem = fault(f"Rome has no `{first.text}` declarations", first, note)
        rest = Span(second.end, at.tokens[-1].end)
        yield Repair(problem, (Edit(rest, f"= {MISSING}"),))
    if at.index == 0 and first.kind == "let":
        problem = fault("A definition at the top level has no `let`", first)
        yield Repair(problem, (Edit(Span(first.start, at[1].start), ""),), "Remove `let`")


def _class_constraint(at: Impasse) -> Iterator[Repair]:
    name, variable = at[-2], at[-1]
    is_applied = name.kind == variable.kind == "NAME" and at[-3].kind in (":", ".")
    if at[0].kind == "=>" and is_applied and name.text[:1].isupper() and variable.text.islower():
        note = f"Pass what is needed as an argument: `{name.text} {variable.text} -> ...`."
        title = "Expected a predicate about rows before `=>`: Rome has no classes"
        yield Repair(fault(title, span_of(name, at[0]), note), (put(at[0], "->"),))


def _selection_by_dot(at: Impasse) -> Iterator[Repair]:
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
        problem = fault("A name is not qualified by its module", span, IMPORTS)
        yield Repair(problem, (Edit(span, at[distance - 1].text),))
    else:
        written = selection if at[-2].kind in _ENDS_OPERAND else selection[1:-1]
        problem = fault("A field is selected with `sel r #'x`, not with a dot", span)
        yield Repair(problem, (Edit(span, written),), "Use `sel`")


def _record_in_braces(at: Impasse) -> Iterator[Repair]:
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


SLIPS = (_comment, _foreign_declaration, _class_constraint, _selection_by_dot, _record_in_braces)
