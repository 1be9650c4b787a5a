"""Keeps the garbage collector's pauses short, as no request is answered during one.

To go over the heap of 100,000 checked lines takes seconds. So the survivors of a collection are
frozen once there are many, and later ones pass them over. Counting references still frees most of
those that die, and the cycles are left until the user has paused.
"""

import gc
import sys

# Python collects the new objects by itself whenever there are this many, and never the older ones.
_THRESHOLDS = 2_500, 1_000_000
_YOUNG_COLLECTIONS_PER_FULL = 8
_MOST_SURVIVORS = 8_000
# Frozen objects are collected once the heap has grown by this factor, and the user has paused for
# about 30 times as long as that takes.
_GROWTH = 1.25
_SECONDS_FOR_A_BLOCK, _SHORTEST_PAUSE = 15e-6, 5.0
# Each edit copies its text, and to get fresh pages for that can take ten times as long. Once glibc
# has freed a block of this size, it keeps that much for reuse.
_REUSED_BYTES = 16 << 20

_blocks_after_thawing = 0


def start() -> None:
    global _blocks_after_thawing
    _blocks_after_thawing = sys.getallocatedblocks()
    gc.freeze()
    gc.set_threshold(*_THRESHOLDS)
    gc.enable()
    bytes(_REUSED_BYTES)


def collect_if_due() -> None:
    """For each checkpoint."""
    if gc.get_count()[1] >= _YOUNG_COLLECTIONS_PER_FULL:
        gc.collect()
        if len(gc.get_objects()) > _MOST_SURVIVORS:
            gc.freeze()


def pause_needed() -> float:
    """How long the user must have been quiet before `thaw`, in seconds."""
    return max(_SHORTEST_PAUSE, sys.getallocatedblocks() * _SECONDS_FOR_A_BLOCK)


def thaw() -> None:
    """Collects the frozen objects too, if there are many new ones."""
    global _blocks_after_thawing
    if sys.getallocatedblocks() > _GROWTH * _blocks_after_thawing:
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        _blocks_after_thawing = sys.getallocatedblocks()
