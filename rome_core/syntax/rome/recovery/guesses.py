"""Small edits at the impasse, for when no known slip explains it."""

from collections.abc import Iterator

from rome_core.syntax.rome.recovery.impasse import MISSING, Edit, Impasse, Repair, after, put
from rome_core.syntax.rome.recovery.wording import unexpected

_FILLERS = (MISSING, "_", ".", "=", ":=", ",", ";", "=>", "->")
_LONGEST_BRIDGE = 8


def repairs(at: Impasse) -> Iterator[Repair]:
    """Never empty, and each one gets past the impasse if any does."""
    problem = unexpected(at)
    for edit in _edits(at):
        yield Repair(problem, (edit,))


def _edits(at: Impasse) -> Iterator[Edit]:
    if at[0].kind == "END":
        yield after(at[-1], " ".join(at.finishers()))
        return
    yield from (after(at[-1], filler) for filler in _FILLERS)
    yield put(at[0], "")
    yield from (put(at[0], filler) for filler in _FILLERS)
    if bridge := at.bridge(_LONGEST_BRIDGE):
        yield after(at[-1], bridge)
