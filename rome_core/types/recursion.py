"""Equi-recursive types: μ φ ≡ φ (μ φ) (e-μ).

Two recursive types are equal only if their operators are. One that meets anything else is unrolled.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeGuard

from rome_core.base.budget import spend
from rome_core.types import values as v
from rome_core.types.evaluation import apply, apply_all, head_normal
from rome_core.types.kinds import result_kind
from rome_core.types.shapes import Shapes
from rome_core.types.syntax import Former
from rome_core.types.values import Value

# Only so deep is a comparison suspected of going round in a circle.
_SHALLOW = 16
# `Mu (\x. x)` never shows anything but itself.
_MOST_MUS_IN_A_ROW = 100


def unrolls(value: Value) -> TypeGuard[v.Mu]:
    return type(value) is v.Mu and value.is_equirecursive


def needs_unrolling(a: Value, b: Value) -> bool:
    """For head normal types."""
    return type(a) is not type(b) and (unrolls(a) or unrolls(b))


def unroll(mu: v.Mu) -> Value:
    if mu.unrolled is None:
        spend()
        bare = v.Mu(mu.functor, True, (), result_kind(mu.functor.kind)) if mu.arguments else mu
        mu.unrolled = apply_all(apply(mu.functor, bare), mu.arguments)
    return mu.unrolled


def unrolled(value: Value) -> Value:
    """The head normal form under any equi-recursive μ, for a rule that needs a certain form."""
    value = head_normal(value)
    if type(value) is v.Mu:
        for _ in range(_MOST_MUS_IN_A_ROW):
            if not unrolls(value):
                break
            value = head_normal(unroll(value))
    return value


def row_under(former: Former, type_: Value) -> Value | None:
    """The head normal ρ, if the type is Π ρ or Σ ρ as asked."""
    formed = unrolled(type_)
    return head_normal(formed.row) if type(formed) is v.Xi and formed.former == former else None


class Unrollings:
    """Those under way in one comparison."""

    def __init__(self) -> None:
        self._pairs: list[tuple[Value, Value]] = []

    @contextmanager
    def of(self, a: Value, b: Value) -> Iterator[tuple[Value, Value] | None]:
        """The pair with its one μ unrolled, or None if the comparison has come back to itself."""
        if self._has_come_back(a, b):
            yield None
            return
        self._pairs.append((a, b))
        try:
            yield (unroll(a) if unrolls(a) else a), (unroll(b) if unrolls(b) else b)
        finally:
            self._pairs.pop()

    def _has_come_back(self, a: Value, b: Value) -> bool:
        """It looks only at each doubling of the depth, which keeps a deep comparison linear."""
        depth = len(self._pairs)
        if depth < _SHALLOW or depth & (depth - 1):
            return False
        shape = Shapes().of
        return any(shape(a) == shape(x) and shape(b) == shape(y) for x, y in self._pairs)
