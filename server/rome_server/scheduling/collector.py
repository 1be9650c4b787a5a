"""Keeps the garbage collector's pauses short, as no request is answered during one.

To go over the heap of 100,000 checked lines takes seconds. So whatever survives a full collection
is frozen, and later ones pass it over. Counting references still frees most of it, and the cycles
are left until the user has paused.
"""

import gc

_THRESHOLDS = 20_000, 0, 4
# Each is of about 200,000 new objects.
_COLLECTIONS_BEFORE_THAWING = 10

_collections = 0


def start() -> None:
    gc.freeze()
    gc.set_threshold(*_THRESHOLDS)
    gc.callbacks.append(_freeze_survivors)
    gc.enable()


def _freeze_survivors(phase: str, info: dict[str, int]) -> None:
    global _collections
    if phase == "stop" and info["generation"] == 2:
        gc.freeze()
        _collections += 1


def thaw() -> None:
    """Collects the frozen objects too, if there are many new ones."""
    global _collections
    if _collections >= _COLLECTIONS_BEFORE_THAWING:
        gc.unfreeze()
        gc.collect()
        _collections = 0
