"""Index maps, and the literal rows whose positions they speak of."""

from typing import Literal

from rome_core.kernel.evidence import IndexMap
from rome_core.types import syntax as t
from rome_core.types.normal import is_normal, normal_form


def pick(p: IndexMap, q: IndexMap, i: int) -> tuple[Literal["Left", "Right"], int]:
    """Which side of `comb p q` has entry i of the whole, and where."""
    return ("Left", p.index(i)) if i in p else ("Right", q.index(i))


def dual(p: IndexMap, size: int) -> IndexMap:
    """The inclusion map for the entries, out of `size`, that are not in the range of p."""
    return tuple(sorted(set(range(size)).difference(p)))


def compose(p: IndexMap, q: IndexMap) -> IndexMap:
    """p;q"""
    return tuple(q[i] for i in p)


def divide(p: IndexMap, d: IndexMap) -> IndexMap:
    """p/d, which is i ↦ d⁻¹(p(i))."""
    return tuple(d.index(i) for i in p)


def identity(row: t.Type) -> IndexMap:
    """i ↦ i"""
    return tuple(range(len(literal(row).entries)))


def literal(row: t.Type) -> t.Row:
    """The normal form of a closed row, which is a literal by canonicity."""
    normal = row if is_normal(row) else normal_form(row)
    assert isinstance(normal, t.Row)
    return normal
