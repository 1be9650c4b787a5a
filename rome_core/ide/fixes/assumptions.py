"""The assumptions that could give a needed predicate, which a signature may be unable to state.

Until a predicate says that `v` is a row, the `v w` of a signature is read as a plain application.
So the variable is given the kind that the new predicate would give it.
"""

from collections.abc import Iterator
from itertools import islice

from rome_core.ide.vocabulary import types_with
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration
from rome_core.types import syntax as t
from rome_core.types.kinds import RowKind, resolve

_MOST_SYNONYMS = 8


def restated(predicate: t.Predicate) -> Iterator[t.Predicate]:
    """Without the arguments of its rows, then as it is, then without an unknown summand."""
    forms = [*filter(None, [_without_arguments(predicate)]), predicate]
    yield from forms
    for relation, (*parts, whole) in forms:
        if relation == "+":
            yield from (t.Predicate("<", (part, whole)) for part in parts)


def _without_arguments(predicate: t.Predicate) -> t.Predicate | None:
    """`y < z` for `y a < z a`, and `{'a := \\w. A} < v` for `{'a := A} < v w`."""
    mapped = [row.row for row in predicate.rows if isinstance(row, t.Map)]
    if len(mapped) == len(predicate.rows):
        return t.Predicate(predicate.relation, tuple(mapped))
    match predicate:
        case t.Predicate("<", (t.Row(entries), t.Apply() as applied)) if entries:
            whole: t.Type = applied
            while isinstance(whole, t.Apply) and isinstance(whole.argument, t.Var):
                entries = tuple((label, t.Lambda(whole.argument, each)) for label, each in entries)
                whole = whole.function
            return _containing(t.Row(entries, entries[0][1].kind), whole)
    return None


def by_synonyms(engine: Engine, near: Declaration, predicate: t.Predicate) -> Iterator[t.Predicate]:
    """`ArithF < z` for `{'Plus := ...} < z`: the rows in scope with that label, shortest first."""
    match predicate:
        case t.Predicate("<", (t.Row(((t.Label(label), _), *_)), whole)):
            while isinstance(whole, t.Map | t.Apply):
                whole = whole.row if isinstance(whole, t.Map) else whole.function
            nearest = islice(types_with(engine, near.module, near.start, label), _MOST_SYNONYMS)
            for declaration in sorted(nearest, key=lambda each: len(each.text)):
                assert declaration.symbol is not None
                synonym = engine.synonym(declaration.symbol)
                is_row = isinstance(resolve(synonym.kind), RowKind)
                if is_row and (found := _containing(synonym, whole)):
                    yield found


def _containing(part: t.Type, whole: t.Type) -> t.Predicate | None:
    if not isinstance(whole, t.Var):
        return None
    return t.Predicate("<", (part, t.Var(whole.name, part.kind)))
