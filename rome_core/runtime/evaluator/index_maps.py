"""Evidence at run time: index maps that need not know the size of their rows.

An index map is increasing, so its range determines it. The range is held as the bits of an integer.
A negative integer has every bit set from some point on, and so fits a row of any size: -1 is the
identity, and `dual(p)` is `~p`. Positions past the end of a row are never asked for.

In `comb p q`, `q` is the dual of `p`, so `p` alone is the evidence for a combination.
"""

from functools import lru_cache

IndexMap = int

EMPTY = 0
IDENTITY = -1

_REMEMBERED = 4096


def from_indices(indices: tuple[int, ...]) -> IndexMap:
    return sum(1 << index for index in indices)


def single(index: int) -> IndexMap:
    """0 ↦ index"""
    return 1 << index


def dual(p: IndexMap) -> IndexMap:
    return ~p


def union(p: IndexMap, q: IndexMap) -> IndexMap:
    return p | q


def extent(p: IndexMap) -> int:
    """From here on `p` reaches every position, or none. It is never past the row's end."""
    return (p if p >= 0 else dual(p)).bit_length()


@lru_cache(_REMEMBERED)
def listed(p: IndexMap) -> tuple[int, ...]:
    """The range of `p` below its extent."""
    bits, indices = p & ((1 << extent(p)) - 1), []
    while bits:
        lowest = bits & -bits
        indices.append(lowest.bit_length() - 1)
        bits ^= lowest
    return tuple(indices)


@lru_cache(_REMEMBERED)
def at(p: IndexMap, index: int) -> int:
    """p(index)"""
    indices = listed(p)
    return indices[index] if index < len(indices) else extent(p) + index - len(indices)


def reaches(p: IndexMap, index: int) -> int:
    """Whether `pick(p, dual(p), index)` is a `Left`."""
    return p >> index & 1


def preimage(p: IndexMap, index: int) -> int:
    """The `j` with `p(j) = index`."""
    return (p & ((1 << index) - 1)).bit_count()


@lru_cache(_REMEMBERED)
def compose(first: IndexMap, second: IndexMap) -> IndexMap:
    if first < 0:
        return second & ~compose(dual(first), second)
    return from_indices(tuple(at(second, index) for index in listed(first)))


@lru_cache(_REMEMBERED)
def divide(p: IndexMap, d: IndexMap) -> IndexMap:
    """p/d, which is i ↦ d⁻¹(p(i)). The range of `p` lies in that of `d`."""
    if p < 0:
        return dual(divide(dual(p) & d, d))
    return from_indices(tuple(preimage(d, index) for index in listed(p)))


def split(inner: IndexMap, outer: IndexMap) -> IndexMap:
    """For y ⊙ w ∼ z ∖ x, from x ⊙ y ∼ s and s ⊙ w ∼ z."""
    return divide(compose(dual(inner), outer), dual(compose(inner, outer)))
