"""A bound on the work spent on one definition or one printed type, and a way to interrupt it."""

import threading
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

_T = TypeVar("_T")

_STEPS_BETWEEN_POLLS = 1_000
_ITEMS_PER_STEP = 32
_ITEMS_BETWEEN_POLLS = 250


class BudgetExceeded(Exception):
    pass


class _Meter(threading.local):
    until_poll = _STEPS_BETWEEN_POLLS
    left = float("inf")
    poll: Callable[[], None] | None = None


_meter = _Meter()


def spend(steps: int = 1) -> None:
    meter = _meter
    meter.until_poll -= steps
    if meter.until_poll < 0:
        meter.left -= _STEPS_BETWEEN_POLLS - meter.until_poll
        meter.until_poll = _STEPS_BETWEEN_POLLS
        if meter.left < 0:
            raise BudgetExceeded
        poll()


def spend_on_items(items: int) -> None:
    """For a light pass over a collection, such as a copy. Only a long one costs anything."""
    if items >= _ITEMS_PER_STEP:
        spend(items // _ITEMS_PER_STEP)


def poll() -> None:
    """A place where the work can be interrupted."""
    if _meter.poll is not None:
        _meter.poll()


def polled(items: Iterable[_T], between_polls: int) -> Iterator[_T]:
    """For a long loop that can be interrupted, but costs no steps."""
    rest = iter(items)

    def batches() -> Iterator[list[_T]]:
        while batch := list(islice(rest, between_polls)):
            yield batch
            if len(batch) == between_polls:
                poll()

    return chain.from_iterable(batches())


def paced(items: Collection[_T]) -> Iterable[_T]:
    """`polled`, for items of a few microseconds each. There are seldom many."""
    return items if len(items) < _ITEMS_BETWEEN_POLLS else polled(items, _ITEMS_BETWEEN_POLLS)


class limited_to:
    """Gives the enclosed work a budget of its own; past it, `BudgetExceeded` is raised."""

    def __init__(self, steps: float) -> None:
        self._steps = steps

    def __enter__(self) -> None:
        self._outer = _meter.left, _meter.until_poll
        _meter.left, _meter.until_poll = self._steps, _STEPS_BETWEEN_POLLS

    def __exit__(self, *_: object) -> None:
        _meter.left, _meter.until_poll = self._outer


class polling:
    """Calls `poll` every few milliseconds of the enclosed work. It cancels the work by raising."""

    def __init__(self, poll: Callable[[], None] | None) -> None:
        self._poll = poll

    def __enter__(self) -> None:
        self._outer, _meter.poll = _meter.poll, self._poll

    def __exit__(self, *_: object) -> None:
        _meter.poll = self._outer
