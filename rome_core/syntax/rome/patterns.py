"""Patterns, as lazy selections.

`\\ (a, b). e` is `\\ p. let a = p.'1; let b = p.'2; e`, for a `p` that no text can name.
"""

from collections.abc import Iterable, Iterator

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.syntax import tree
from rome_core.syntax.lowering import Lowering, implicit, lower_name, position_label
from rome_core.syntax.rome.tree import FieldPattern, Pattern

# What `rome core` calls the record that a pattern takes apart.
_WHOLE = "p"


def unwrapped(binder: tree.Name) -> tree.Name:
    """`(x)` is `x`."""
    while isinstance(binder, Pattern) and len(binder.parts) == 1:
        if isinstance(inner := binder.parts[0], FieldPattern):
            break
        binder = inner
    return binder


def name_of(binder: tree.Name) -> hir.Name:
    if isinstance(binder := unwrapped(binder), Pattern):
        return implicit(hir.Name(binder.start, binder.end, _WHOLE))
    return lower_name(binder)


class Bindings:
    """The names of one lambda or `let`. They are in scope from its making until `around`."""

    def __init__(self, lowering: Lowering, binders: Iterable[tuple[tree.Name, hir.Name]]) -> None:
        self._lowering = lowering
        self._mark = lowering.bind(lowering.terms, ())
        self._parts: list[tuple[hir.Name, hir.Term]] = []
        self.problems: list[Problem] = []
        # Plain parameters may repeat a name, and the last one wins.
        is_in_a_pattern: dict[str, bool] = {}
        for binder, whole in binders:
            for name in self._written(binder, whole):
                text, is_part = name.text, name is not whole
                if text != "_" and text in is_in_a_pattern and (is_part or is_in_a_pattern[text]):
                    self.problems.append(_bound_twice(name))
                is_in_a_pattern[text] = is_part
                lowering.bind(lowering.terms, [name])

    def _written(self, binder: tree.Name, whole: hir.Name) -> Iterator[hir.Name]:
        if not isinstance(binder := unwrapped(binder), Pattern):
            yield whole
            return
        for number, part in enumerate(binder.parts, 1):
            if isinstance(part, FieldPattern):
                label, inner = self._lowering.lower(part.label), part.pattern
            else:
                label, inner = position_label(number, part.span), part
            record = implicit(hir.Variable(part.start, part.end, _WHOLE, whole))
            name = name_of(inner)
            self._parts.append((name, implicit(self._lowering.select(part.span, record, label))))
            yield from self._written(inner, name)

    def around(self, body: tree.Term) -> hir.Term:
        term: hir.Term = self._lowering.lower(body)
        self._lowering.unbind(self._mark)
        for name, value in reversed(self._parts):
            term = implicit(hir.Let(value.start, body.end, name, None, value, term, True))
        return term


def _bound_twice(name: hir.Name) -> Problem:
    note = "Give one of them another name, or `_`. A pattern does not compare its parts."
    return Problem("duplicate-binder", f"`{name.text}` is bound twice", name.span, (note,))
