"""Rules that recognise the syntax of `.rome`, and rewrite it."""

from collections.abc import Iterator
from itertools import takewhile

from rome_core.base.edits import Edit
from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.syntax.recovery.cursor import (
    Cursor,
    Repair,
    after,
    before,
    fault,
    put,
    span_of,
    writing,
)
from rome_core.syntax.recovery.wording import phrase
from rome_core.syntax.ro.misreadings import ROLLING, of_rome
from rome_core.syntax.rome.tokens import TYPESET

_ASCII = {symbol: plain for symbol, plain in TYPESET.items() if not symbol.isalpha()} | {"’": "'"}
_BINDER = ("NAME", "_")

_ADD_PARENTHESES = Remedy("Add the parentheses")
_IMPORT_ALL = Remedy("Import the whole module")
_REMOVE_IN = Remedy("Remove `in`")
_IN_ASCII = Remedy("Write the symbols in ASCII")


def _groups(at: Cursor, first: int) -> list[tuple[int, int, int]]:
    """The groups `x y : t` from here to a dot: where each starts, where its names end, its end."""
    groups = []
    while at[first].kind in _BINDER:
        names = first
        while at[names].kind in _BINDER:
            names += 1
        end = at.ahead(names, (",", "AND", ".")) if at[names].kind == ":" else names
        # The dots of an annotation's own binders do not end it.
        while any(at[d].kind in ("forall", "\\") for d in range(names, end)) and _dots(
            at, names, end
        ):
            end = at.ahead(end + 1, (",", "AND", "."))
        groups.append((first, names, end))
        if at[end].kind not in (",", "AND"):
            return groups if at[end].kind == "." else []
        first = end + 1
    return []


def _dots(at: Cursor, first: int, end: int) -> bool:
    """Whether a binder between the two, outside brackets, still lacks its dot."""
    waiting = 0
    while (first := at.ahead(first, ("forall", "\\", "."))) < end:
        waiting += -1 if at[first].kind == "." else 1
        first += 1
    return waiting > 0 and at[end].kind in (",", "AND", ".")


def _bracketed(at: Cursor, groups: list[tuple[int, int, int]], sign: str) -> Iterator[Edit]:
    for first, names, end in groups:
        is_annotated = names < end
        yield before(at[first], "(" * is_annotated + sign)
        yield from (before(at[distance], sign) for distance in range(first + 1, names) if sign)
        if is_annotated:
            yield after(at[end - 1], ")")


def _type_abstraction(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == "/\\" and (groups := _groups(at, 1)):
        blank = at.text[at[0].end : at[1].start].strip(" ") == ""
        lambda_ = (Span(at[0].start, at[1].start if blank else at[0].end), "\\")
        problem = fault(of_rome("`/\\ t.`", "write `\\@t.`"), at[0])
        yield Repair(problem, (lambda_, *_bracketed(at, groups, "@")), writing("\\@"))


def _annotated_binder(at: Cursor) -> Iterator[Repair]:
    if at[0].kind != ":" or not (keyword := at.binding()) or keyword.kind != "\\":
        return
    count = sum(1 for _ in takewhile(lambda distance: at[distance].kind in _BINDER, at.behind()))
    if groups := _groups(at, -count):
        problem = fault(of_rome("`\\ x : t.`", "write `\\(x : t).`"), at[0])
        yield Repair(problem, tuple(_bracketed(at, groups, "")), _ADD_PARENTHESES)


def _type_argument(at: Cursor) -> Iterator[Repair]:
    close = at.ahead(1) if at[0].kind == "[" and phrase(at) == "term" else 0
    if close > 1 and at[close].kind == "]" and at[1].kind != "NUMERAL" and at.accepts("++"):
        is_atom = close == 2 or (at[1].kind in "({" and at.ahead(2) == close - 1)
        blank = " " * (at[-1].end == at[0].start)
        is_tight = is_atom and at[0].end == at[1].start
        opening, closing = (f"{blank}@", "") if is_tight else (f"{blank}@(", ")")
        problem = fault(of_rome("`e [t]`", "write `e @t`"), span_of(at[0], at[close]))
        yield Repair(problem, (put(at[0], opening), put(at[close], closing)), writing("@"))


def _let(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == ";" and at.accepts("in"):
        written = " " * (at[-1].end == at[0].start) + "in" + " " * (at[0].end == at[1].start)
        problem = fault(of_rome("`let x = e; b`", "write `let x = e in b`"), at[0])
        yield Repair(problem, (put(at[0], written),), writing("in"))


def _rolling(at: Cursor) -> Iterator[Repair]:
    if at[0].kind == "in" and phrase(at) == "term" and not at.accepts("++") and at[1].kind != "END":
        removed = Span(at[0].start, at[0].end + at.text.startswith(" ", at[0].end))
        problem = fault(of_rome("`in` as a function", "leave it out"), at[0], ROLLING)
        yield Repair(problem, ((removed, ""),), _REMOVE_IN)


def _typeset_symbol(at: Cursor) -> Iterator[Repair]:
    if plain := _ASCII.get(at[0].text):
        written = plain + " " * (plain.isalpha() and at[0].end == at[1].start)
        problem = fault(of_rome(f"`{at[0].text}`", f"write `{plain}`"), at[0])
        yield Repair(problem, (put(at[0], written),), _IN_ASCII)


def _import_list(at: Cursor) -> Iterator[Repair]:
    is_list = at[0].kind == "(" or (at[0].text == "hiding" and at[1].kind == "(")
    if at.tokens[0].kind == "import" and is_list and at.accepts("END"):
        close = at[at.ahead(1 + (at[0].kind != "("))]
        title = of_rome("A list of imported names", "a shadowed name is written `A.B.x`")
        edit = (Span(at[-1].end, close.end), "")
        yield Repair(fault(title, span_of(at[0], close)), (edit,), _IMPORT_ALL)


RULES = (
    _import_list,
    _type_abstraction,
    _annotated_binder,
    _type_argument,
    _let,
    _rolling,
    _typeset_symbol,
)
