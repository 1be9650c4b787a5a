"""Typed keys for what other layers derive from the engine's results."""

from collections.abc import Callable
from typing import Generic, TypeVar, cast

_T = TypeVar("_T")


class Memo(Generic[_T]):
    """`make` gives the value afresh, whenever the result that it was derived from has changed."""

    def __init__(self, make: Callable[[], _T]) -> None:
        self.make = make

    def kept_in(self, table: dict[object, object]) -> _T:
        if self not in table:
            table[self] = self.make()
        return cast(_T, table[self])
