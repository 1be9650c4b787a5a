"""Small edits at the error, for when no rule explains it."""

from collections.abc import Iterator

from rome_core.base.edits import Edit
from rome_core.syntax.recovery.cursor import Cursor, Repair, after, put
from rome_core.syntax.recovery.wording import unexpected

_LONGEST_BRIDGE = 8


def repairs(at: Cursor) -> Iterator[Repair]:
    """Never empty, and each one gets past the error if any does."""
    problem = unexpected(at)
    for span, text in _edits(at):
        yield Repair(problem, ((span, f" {text} "),))


def _edits(at: Cursor) -> Iterator[Edit]:
    if at[0].kind == "END":
        yield after(at[-1], " ".join(at.finishers()))
        return
    yield from (after(at[-1], filler) for filler in at.recovery.fillers)
    yield put(at[0], "")
    yield from (put(at[0], filler) for filler in at.recovery.fillers)
    if bridge := at.bridge(_LONGEST_BRIDGE):
        yield after(at[-1], bridge)
