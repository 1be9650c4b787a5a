"""Large sets that differ by little, as those of the free variables down a long function type do."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from typing import Any, TypeVar

_T = TypeVar("_T")

# Up to this size a `frozenset` is the cheaper.
SMALL = 32


class BitSet(Set[_T]):
    """One bit for each member of a numbering, which the sets made from it share and extend."""

    __slots__ = ("_bits", "_members", "_places")

    def __init__(self, bits: int, members: list[_T], places: dict[_T, int]) -> None:
        self._bits, self._members, self._places = bits, members, places

    @classmethod
    def of(cls, members: Iterable[_T]) -> BitSet[_T]:
        return cls(0, [], {}) | frozenset(members)

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> frozenset[Any]:
        return frozenset(members)

    def __contains__(self, member: Any) -> bool:
        return member in self._places and bool(self._bits >> self._places[member] & 1)

    def __iter__(self) -> Iterator[_T]:
        bits = reversed(f"{self._bits:b}")
        return (member for member, bit in zip(self._members, bits, strict=False) if bit == "1")

    def __len__(self) -> int:
        return self._bits.bit_count()

    def __or__(self, other: Set[Any]) -> BitSet[Any]:
        bits, members, places = self._bits, self._members, self._places
        if type(other) is BitSet and other._places is places:
            return BitSet(bits | other._bits, members, places)
        for member in other:
            if member not in places:
                places[member] = len(members)
                members.append(member)
            bits |= 1 << places[member]
        return BitSet(bits, members, places)

    __ror__ = __or__

    def __sub__(self, other: Set[Any]) -> Set[_T]:
        bits = self._bits
        for member in other:
            if member in self._places:
                bits &= ~(1 << self._places[member])
        rest = BitSet(bits, self._members, self._places)
        return rest if len(rest) > SMALL else frozenset(rest)
