"""Numbers values by how they are built, so that a memo can tell when it has seen one before.

Unfolding `type T a = Pair (S a) (S a)` makes two objects for `S a`. They have one shape.
"""

from collections.abc import Hashable

from rome_core.base.budget import spend
from rome_core.types import values as v
from rome_core.types.evaluation import force
from rome_core.types.kinds import kind_key
from rome_core.types.values import Value

# A closure over more has a shape of its own, or n nested quantifiers would take n² steps.
_MOST_CAPTURED = 32


class Shapes:
    """Values of one shape are equivalent. Valid until a metavariable's solution changes."""

    def __init__(self) -> None:
        self._of_value: dict[Value, int] = {}
        self._numbers: dict[Hashable, int] = {}

    def of(self, value: Value) -> int:
        value = force(value)
        shape = self._of_value.get(value)
        if shape is None:
            spend()
            key: Hashable = value
            if not isinstance(value, v.Closure) or len(value.binder.free) <= _MOST_CAPTURED:
                key = type(value), _own_data(value), *[self.of(part) for part in value.parts()]
            shape = self._of_value[value] = self._numbers.setdefault(key, len(self._numbers))
        return shape


def _own_data(value: Value) -> Hashable:
    """What distinguishes values of one class with the same parts."""
    if isinstance(value, v.Folded):
        return value.synonym
    if isinstance(value, v.Neutral):
        return value.head
    if isinstance(value, v.Closure):
        return value.binder
    if isinstance(value, v.Literal):
        return tuple(value.entries) or kind_key(value.kind)
    if isinstance(value, v.Label):
        return value.name
    if isinstance(value, v.Qualified):
        return value.predicate.relation
    if isinstance(value, v.Mu):
        return value.is_equirecursive
    if isinstance(value, v.Conjunction):
        return tuple(predicate.relation for predicate in value.predicates)
    if isinstance(value, v.Xi | v.Forming):
        return value.former, kind_key(value.kind)
    return kind_key(value.kind) if isinstance(value, v.Applying | v.Unknown) else None
