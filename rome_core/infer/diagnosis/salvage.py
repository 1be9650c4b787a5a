r"""What two types that differ in a label or a layer still say of each other.

In `f : Sigma {'A := Nat, 'B := Nat} -> String` with `f = case #'A (\n. ?b)`, the hole is a string.
"""

from rome_core.infer.unify.unifier import Unifier
from rome_core.types import values as v
from rome_core.types.evaluation import apply, head_normal
from rome_core.types.values import Value

_MOST_PAIRS = 200


def salvage(unifier: Unifier, actual: Value, expected: Value) -> None:
    """Unifies each pair of corresponding parts that can be, with no choice made."""
    pairs = [(actual, expected)]
    for count, (one, other) in enumerate(pairs):
        if count == _MOST_PAIRS:
            return
        with unifier.trial() as trial:
            if not unifier.attempt(one, other):
                pairs += _parts(head_normal(one), head_normal(other))
            elif not trial.has_postponed:
                trial.keep()


def _parts(one: Value, other: Value) -> list[tuple[Value, Value]]:
    if type(one) is v.Literal and type(other) is v.Literal:
        return [(entry, other.entries[k]) for k, entry in one.entries.items() if k in other.entries]
    if type(one) is v.Xi and type(other) is v.Xi:
        return [(one.row, other.row)] if one.former == other.former else []
    if type(one) is v.Arrow and type(other) is v.Arrow:
        return [(one.parameter, other.parameter), (one.result, other.result)]
    if {type(one), type(other)} == {v.Mu, v.Xi}:
        return [(_layer(one), _layer(other))]
    return []


def _layer(type_: Value) -> Value:
    return apply(type_.functor, type_) if type(type_) is v.Mu else type_
