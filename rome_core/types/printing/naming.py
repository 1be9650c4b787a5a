"""Names for variables, which have only hints of their own."""

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Protocol

# In the types of any dialect.
_RESERVED = frozenset({"forall", "Pi", "Sigma", "Mu", "String", "Fold"})


class Hinted(Hashable, Protocol):
    @property
    def name(self) -> str: ...


class Names:
    """Gives each variable a name of its own, and the same one every time."""

    def __init__(self, default: str = "t", given: Iterable[tuple[Hinted, str]] = ()) -> None:
        self._default = default
        self._names: dict[Hinted, str] = dict(given)
        self._taken: set[str] = set(self._names.values())

    def of(self, var: Hinted) -> str:
        if var not in self._names:
            name = self._names[var] = self._unused(var.name)
            self._taken.add(name)
        return self._names[var]

    def avoid(self, names: Iterable[str]) -> None:
        """Keeps variables that are yet to be named from taking these."""
        self._taken.update(names)

    @contextmanager
    def scope(self) -> Iterator[None]:
        """That of a binder: names given in it are free again after it."""
        outside = len(self._names)
        try:
            yield
        finally:
            while len(self._names) > outside:
                self._taken.discard(self._names.popitem()[1])

    def _unused(self, hint: str) -> str:
        name = hint if hint[:1].isalpha() and hint not in _RESERVED else self._default
        stem, numbers = name.rstrip("0123456789"), count(1)
        while name in self._taken:
            name = f"{stem}{next(numbers)}"
        return name
