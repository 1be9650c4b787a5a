"""What the core needs of the machine: files and a stack. Nothing else touches a disk or a thread.

The core reads no clock. Work is bounded by counted steps, so that results are the same everywhere.
"""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from typing import Literal, TypeVar

from rome_core.base.errors import RomeError
from rome_core.base.records import NamedTuple

_T = TypeVar("_T")

# In a browser, about 1,000 nested calls end the whole runtime instead of raising an error.
SHALLOW_STACK = 800


class Status(NamedTuple):
    kind: Literal["file", "folder", "other"]
    # It changes whenever the file does.
    stamp: Hashable


class Host(ABC):
    """Paths are the platform's. A method that fails raises `OSError`, or `ValueError`."""

    frames = SHALLOW_STACK

    @abstractmethod
    def status(self, path: str) -> Status:
        """Of what the path leads to, through any links."""

    @abstractmethod
    def read(self, path: str, limit: int) -> bytes:
        """At most `limit` bytes."""

    @abstractmethod
    def replace(self, path: str, original: bytes, content: bytes) -> None:
        """Whole or not at all, and only if the file still holds `original`."""

    @abstractmethod
    def names(self, folder: str) -> list[str]:
        """Those of its entries, as they are stored."""

    @abstractmethod
    def absolute(self, path: str) -> str: ...

    def real(self, path: str) -> str:
        """Absolute, and with links resolved. The path need not exist."""
        return self.absolute(path)

    def kind(self, path: str) -> str | None:
        try:
            return self.status(path).kind
        except (OSError, ValueError):
            return None

    def peak_memory(self) -> int:
        """The most bytes that the process has held, or 0 if that is not known."""
        return 0

    def run(self, work: Callable[[], _T]) -> _T:
        """Does the work where recursion meets Python's limit before the end of the real stack."""
        usual = sys.getrecursionlimit()
        sys.setrecursionlimit(self.frames)
        try:
            return refusing_depth(work)
        finally:
            sys.setrecursionlimit(usual)


def refusing_depth(work: Callable[[], _T]) -> _T:
    try:
        return work()
    except RecursionError:
        raise RomeError("the program is nested too deeply") from None


def is_crowded() -> bool:
    """Whether too little of the stack is left to start another query on it."""
    try:
        sys._getframe(sys.getrecursionlimit() // 3)
    except ValueError:
        return False
    return True
