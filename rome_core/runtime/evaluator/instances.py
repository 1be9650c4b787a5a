"""An instance at which a polymorphic value can be looked at.

`con #'a 1` has the type `forall z. {'a := Nat} < z => Sigma z`, so it is a function of evidence.
It is shown at its least row, where it reads as it was written.
"""

from math import inf

from rome_core.runtime.evaluator import index_maps
from rome_core.runtime.evaluator.heap import UNIT, Value
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal, instantiate, subtract
from rome_core.types.syntax import Meta


def least_instance(scheme: v.Value) -> tuple[v.Value, list[Value]] | None:
    """The type under the quantifiers and the evidence that it takes, if the rows can be chosen."""
    predicates = []
    while isinstance(scheme := head_normal(scheme), v.Forall | v.Qualified):
        if isinstance(scheme, v.Forall):
            var = scheme.binder.var
            scheme = instantiate(scheme, v.neutral(Meta(var.name, var.kind, inf)))
        else:
            predicates.append(scheme.predicate)
            scheme = scheme.body
    while _choose_rows(predicates):
        pass
    evidence = [found for found in map(_evidence, predicates) if found is not None]
    return (scheme, evidence) if len(evidence) == len(predicates) else None


def _choose_rows(predicates: list[v.Predicate]) -> bool:
    """Makes each row variable the union of the literals that it must contain, if it has any."""
    bounds: dict[Meta, dict[str, v.Value]] = {}
    for predicate in predicates:
        *parts, whole = map(head_normal, predicate.rows)
        if isinstance(whole, v.Neutral) and isinstance(whole.head, Meta) and not whole.arguments:
            for part in parts:
                if isinstance(part, v.Literal):
                    bounds.setdefault(whole.head, {}).update(part.entries)
    for meta, entries in bounds.items():
        meta.solution = v.Literal(dict(sorted(entries.items())), {}, meta.kind)
    return bool(bounds)


def _evidence(predicate: v.Predicate) -> Value | None:
    if predicate.relation == "~":
        return UNIT if convertible(*predicate.rows) else None
    if isinstance(label := head_normal(predicate.rows[0]), v.Label):
        return (label.name,)
    rows = [row for row in map(head_normal, predicate.rows) if isinstance(row, v.Literal)]
    if len(rows) < len(predicate.rows):
        return None
    part, whole = rows[0], rows[-1]
    if predicate.relation == "Fold":
        return len(whole.entries)
    if predicate.relation == "Named":
        return tuple(whole.entries)
    rest = subtract(whole, part)
    if not convertible(part, subtract(whole, rest)):
        return None
    if predicate.relation == "+" and not convertible(rows[1], rest):
        return None
    places = tuple(place for place, label in enumerate(whole.entries) if label in part.entries)
    return index_maps.from_indices(places)
