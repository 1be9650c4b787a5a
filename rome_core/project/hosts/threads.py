"""Threads with room for deep programs.

The checker recurses over syntax, several frames to a level. So queries run on a thread whose stack
is large enough for the recursion limit to be met first, which ends in a diagnostic and not a crash.
"""

import gc
import sys
import threading
from collections.abc import Callable
from typing import TypeVar

_T = TypeVar("_T")

# Windows refuses 256 MB. Only the pages that are touched take memory.
_STACK_BYTES = 255 * 1024 * 1024
_FRAMES = 100_000
# A check's garbage dies young and its results live on. By default the collector would go over
# those again and again, for a third of the time. A program that has set more keeps its setting.
_COLLECTION_THRESHOLDS = 2_500, 400

_starting = threading.Lock()


class NoThreads(RuntimeError):
    """The machine has none, as in a browser, or no room for their stacks."""


class _DeepThread(threading.Thread):
    def start(self) -> None:
        if 0 < gc.get_threshold()[0] < _COLLECTION_THRESHOLDS[0]:
            gc.set_threshold(*_COLLECTION_THRESHOLDS)
        with _starting:
            try:
                usual = threading.stack_size(_STACK_BYTES)
                try:
                    super().start()
                finally:
                    threading.stack_size(usual)
            except RuntimeError as refusal:
                raise NoThreads(*refusal.args) from None

    def run(self) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
        super().run()


def deep_thread(target: Callable[[], object], name: str | None = None) -> threading.Thread:
    """An unstarted daemon thread on which queries run directly, however deep the program."""
    return _DeepThread(target=target, name=name, daemon=True)


def on_deep_stack(work: Callable[[], _T]) -> _T:
    """The caller waits for the work, unless it is itself a deep thread and can do it."""
    if isinstance(threading.current_thread(), _DeepThread):
        return work()
    results: list[_T] = []
    failures: list[BaseException] = []
    finished = threading.Event()

    def attempt() -> None:
        try:
            results.append(work())
        except BaseException as failure:
            failures.append(failure)
        finally:
            finished.set()

    thread = deep_thread(attempt)
    thread.start()
    while not finished.is_set():
        try:
            # Without a timeout, Windows would not deliver Ctrl-C.
            finished.wait(0.2)
        except KeyboardInterrupt:
            if finished.is_set():
                raise
            _interrupt(thread)
            # A thread that is blocked, as on a full pipe, never sees the interrupt.
            if not finished.wait(2):
                raise
    if failures:
        raise failures.pop()
    return results.pop()


def _interrupt(thread: threading.Thread) -> None:
    """Passes Ctrl-C on, since only the main thread gets signals."""
    import ctypes

    ctypes.pythonapi.PyThreadState_SetAsyncExc(
        ctypes.c_ulong(thread.ident or 0), ctypes.py_object(KeyboardInterrupt)
    )
