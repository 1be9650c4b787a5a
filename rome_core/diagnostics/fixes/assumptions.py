"""The assumptions that could give a needed predicate, which a signature may be unable to state.

Until a predicate says that `v` is a row, the `v w` of a signature is read as a plain application.
So the variable is given the kind that the new predicate would give it.
"""

from collections.abc import Iterator
from itertools import islice

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import types_with
from rome_core.project.modules import Declaration
from rome_core.types import syntax as t
from rome_core.types.identity import same_type
from rome_core.types.kinds import RowKind, resolve
from rome_core.types.substitution import replaced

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
    part, whole = predicate.rows[0], predicate.rows[-1]
    if predicate.relation != "<" or not isinstance(part, t.Row) or not part.entries:
        return None
    head, arguments = _applied(whole)
    entries = part.entries
    for argument in arguments:
        entries = tuple((label, _over(argument, entry)) for label, entry in entries)
    return _containing(t.Row(entries, entries[0][1].kind), head) if arguments else None


def _applied(type_: t.Type) -> tuple[t.Type, list[t.Type]]:
    """`z a b` as `z` and its arguments, the last first, whether or not it is read as a map."""
    match type_:
        case t.Apply(function, argument):
            head, arguments = _applied(function)
            return head, [argument, *arguments]
        case t.Map(t.Lambda(entry, body), row) if _applied(body)[0] is entry:
            head, arguments = _applied(row)
            return head, [*_applied(body)[1], *arguments]
    return type_, []


def _over(argument: t.Type, type_: t.Type) -> t.Type:
    """The operator that gives this type for that argument, and takes it wherever it can."""
    variable = t.Var(argument.name if isinstance(argument, t.Var) else "t", argument.kind)
    return t.Lambda(variable, replaced(type_, lambda part: same_type(part, argument), variable))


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
