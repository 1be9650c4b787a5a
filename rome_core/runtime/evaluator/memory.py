"""The memory that a run holds: its limit, and when to collect garbage.

Python's collector would walk a long list again and again as it grows, for half of a run's time.
So it is off during a run, and cycles are collected whenever the heap has grown threefold.
"""

import gc
import sys
from collections.abc import Iterator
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
    def __init__(self, megabytes: int) -> None:
        self._megabytes, self._limit = megabytes, megabytes << 20
        self._blocks_before = sys.getallocatedblocks()
        self._peak_allowed = _peak_of_process() + self._limit + _SLACK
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
        """Counting blocks takes a record of a thousand fields for a small thing. This does not."""
        if _peak_of_process() > self._peak_allowed:
            raise out_of_memory(self._megabytes)

    def _heap(self) -> int:
        return (sys.getallocatedblocks() - self._blocks_before) * _BYTES_PER_BLOCK


def _peak_of_process() -> int:
    if sys.platform == "win32":
        return 0
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


@contextmanager
def collector_off() -> Iterator[None]:
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
