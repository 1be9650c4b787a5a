"""Mistakes with lambdas, `let` and their binders."""

from collections.abc import Iterator
from itertools import islice, takewhile

from rome_core.base.problems import Remedy
from rome_core.base.spans import Span
from rome_core.syntax.recovery import common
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
from rome_core.syntax.rome.recovery.ro_syntax import AS_IN_RO

_BINDING = ("\\", "/\\", "forall", "let")
_NOT_BINDING = ("", ".", "=", "let")
_FOREIGN_LAMBDAS = ("fun", "fn", "lambda", "function")
_FOREIGN_MATCHES = frozenset({"case", "match", "of", "with"})
# How many earlier tokens are suspected of one fault.
_SUSPECTS = 4

_REMOVE_PARENTHESES = Remedy("Remove the parentheses")
_MAKE_LAMBDA = Remedy("Make it a lambda")


def _lambda_without_backslash(at: Cursor) -> Iterator[Repair]:
    """`fun x -> e`, `x => e` and `x. e`, and `Mu t. F t` among types."""
    end = at[0]
    is_dot = end.kind == "." and at[-1].end == end.start < at[1].start - 1
    if not is_dot and (end.kind not in ("->", "=>") or phrase(at) != "term"):
        return
    count = sum(1 for _ in takewhile(lambda distance: at[distance].kind == "NAME", at.behind()))
    names = [at[distance] for distance in range(-count, 0)]
    if not names or not _FOREIGN_MATCHES.isdisjoint(name.text for name in names):
        return
    dot = (Span(at[-1].end, end.end), ".")
    if at[-count - 1].kind == "Mu":
        problem = fault("`Mu` binds nothing: write `Mu (\\ t. ...)`", at[-count - 1])
        edits = (before(names[0], "(\\ "), after(at[at.ahead(1, (",",)) - 1], ")"))
        yield Repair(problem, edits, _MAKE_LAMBDA)
    elif at[-count - 1].kind in ("=", "(", ".", ":=", ";") and phrase(at) == "term":
        has_keyword = names[0].text in _FOREIGN_LAMBDAS and count > 1
        backslash = put(names[0], "\\") if has_keyword else before(names[0], "\\ ")
        problem = fault("A function is written `\\ x. body`", span_of(names[0], end))
        yield Repair(problem, (backslash, dot), _MAKE_LAMBDA)


def _arrow_after_annotation(at: Cursor) -> Iterator[Repair]:
    """In `\\ x : Nat -> e` the arrow is read as part of the type."""
    keyword = at.binding()
    if keyword is None or keyword.kind != "\\" or phrase(at) != "type":
        return
    inside = takewhile(lambda distance: at[distance] is not keyword, at.behind())
    for distance in islice((d for d in inside if at[d].kind == "->"), 1):
        # Before a capital, the arrow is more likely the type's own, and the dot lost after it.
        if not at[distance + 1].text[:1].isupper():
            problem = fault("Binders end with a dot, not an arrow", at[distance])
            span = Span(at[distance - 1].end, at[distance].end)
            yield Repair(problem, ((span, "."),), writing("."))


def _let(at: Cursor) -> Iterator[Repair]:
    if next(at.finishers(), "") == ";" or at.bridge(3):
        for distance in islice(_after_let(at), _SUSPECTS):
            word, value = at[distance], at[distance - 1]
            problem = fault("The value of a `let` ends with `;`, not `in`", word, AS_IN_RO)
            edit = (Span(value.end, word.end), ";")
            is_plain = at.text[value.end : word.start].strip(" ") == ""
            yield Repair(problem, (edit if is_plain else put(word, ";"),), writing(";"))


def _after_let(at: Cursor) -> Iterator[int]:
    """The distances back to each `in` that follows a `let` in the same brackets, earliest first."""
    found: list[int] = []
    for distance in at.behind():
        if at[distance].text == "in":
            found.append(distance)
        elif at[distance].kind == "let" and found:
            return reversed(found)
    return iter(())


def _binder_in_parentheses(at: Cursor) -> Iterator[Repair]:
    """Among terms the bracket could open a pattern, so the parser is stuck only after it."""
    first = next((d for d in (0, -2) if at[d].kind == "("), None)
    keyword = (at[d].kind for d in range((first or 0) - 1, -at.index - 1, -1))
    if (
        first is None
        or next((k for k in keyword if k in (*_BINDING, ".", "=")), "") in _NOT_BINDING
    ):
        return
    edits = [after(at[first - 1], ",")] if at[first - 1].kind in ("NAME", "_") else []
    start = first
    while at[start].kind == "(" and at[at.ahead(start + 1, (":",))].kind == ":":
        close = at.ahead(start + 1)
        if at[close].kind != ")":
            return
        comma = "," if at[close + 1].kind in ("NAME", "_", "(") else ""
        edits += [put(at[start], ""), put(at[close], comma)]
        start = close + 1
    if start != first:
        title = "An annotated binder has no parentheses"
        note = "Write `x : a, y : b`, with commas."
        problem = fault(title, span_of(at[first], at[start - 1]), note, AS_IN_RO)
        yield Repair(problem, tuple(edits), _REMOVE_PARENTHESES)


RULES = (
    _lambda_without_backslash,
    _arrow_after_annotation,
    _let,
    _binder_in_parentheses,
    common.bare_binding,
)
