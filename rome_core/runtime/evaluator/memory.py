"""The memory that a run holds: its limit, and when to collect garbage.

Python's collector would walk a long list again and again as it grows, for half of a run's time.
So it is off during a run, and cycles are collected whenever the heap has grown threefold.
"""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rome_core.runtime.limits import out_of_memory

_BYTES_PER_BLOCK = 64
_FIRST_COLLECTION = 128 << 20
_GROWTH = 3
# A heap that stays just under the limit would be walked at every measure, so that counts as full.
_FULL = 0.9
# The process also grows by what is garbage, or no part of the run.
_SLACK = 64 << 20


class Memory:
    def __init__(self, megabytes: int, peak: Callable[[], int]) -> None:
        """`peak` gives the most bytes that the process has ever held."""
        self._megabytes, self._limit, self._peak = megabytes, megabytes << 20, peak
        self._blocks_before = sys.getallocatedblocks()
        self._peak_allowed = peak() + self._limit + _SLACK
        self._next_collection: float = min(_FIRST_COLLECTION, self._limit)

    def require(self, extra: int) -> None:
        """Stops the run unless the heap and `extra` bytes outside it are within the limit."""
        if self._heap() + extra < self._next_collection:
            return
        gc.collect()
        held = self._heap() + extra
        if held > self._limit * _FULL:
            raise out_of_memory(self._megabytes)
        self._next_collection = min(max(held * _GROWTH, _FIRST_COLLECTION), self._limit)

    def check_peak(self) -> None:
        """Catches large objects, such as a wide record, which count as one block each."""
        if self._peak() > self._peak_allowed:
            raise out_of_memory(self._megabytes)

    def _heap(self) -> int:
        return (sys.getallocatedblocks() - self._blocks_before) * _BYTES_PER_BLOCK


@contextmanager
def collector_off() -> Iterator[None]:
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
