"""What a rename would do to the uses of the old name and of the new.

`verdict` lets a name that is rewritten mean anything. Here each must mean what it did.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator
from itertools import accumulate

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Local, Use, holding, uses_spelt
from rome_core.analysis.trials.changes import Change, applied
from rome_core.base.locations import Location
from rome_core.base.records import NamedTuple
from rome_core.project.modules import Module, Symbol


class Unparsed(NamedTuple):
    """A declaration that would get a syntax error."""

    location: Location


class Rebound(NamedTuple):
    """A use that would mean something else: what is bound at `after`, or nothing."""

    use: Use
    location: Location
    before: Location
    after: Location | None


def harm_of_renaming(
    engine: Engine,
    change: Change,
    modules: list[Module],
    namespace: hir.Namespace,
    names: Collection[str],
) -> Unparsed | Rebound | None:
    """A name that was not in scope may come to mean something: that fixes a misspelt definition."""

    def meanings() -> Iterator[tuple[Use, Location, Location]]:
        for name in sorted(names):
            for use in uses_spelt(engine, modules, namespace, name):
                if use.target:
                    yield use, use.location, binding_of(use.target)

    before, unparsed = list(meanings()), _unparsed(engine, change, names)
    with applied(engine, change):
        after = {(_start(at), use.node.is_implicit): binding for use, at, binding in meanings()}
        for line, location in _unparsed(engine, change, names).items():
            if line not in unparsed:
                return Unparsed(location)
    shift = _Shift(change)
    for use, at, binding in before:
        now = after.get((shift(at), use.node.is_implicit))
        if now is None or _start(now) != shift(binding):
            return Rebound(use, at, binding, now)
    return None


def binding_of(target: Local | Symbol) -> Location:
    return target.location if isinstance(target, Local) else target.declaration.location()


def _unparsed(
    engine: Engine, files: Iterable[str], names: Collection[str]
) -> dict[tuple[str, int], Location]:
    """The declarations that have one of the names, by their lines, which a rename does not move."""
    starts = (
        module.location(each.start, each.start)
        for module in map(engine.module, files)
        for name in names
        for each in holding(module, name.strip("()"))
        if each.syntax_problems
    )
    return {(each.file, each.start.line): each for each in starts}


def _start(location: Location) -> tuple[str, int]:
    return location.file, location.start.offset


class _Shift:
    """Where the start of a place is after a change."""

    def __init__(self, change: Change) -> None:
        self._ends = {file: [span.end for span, _ in edits] for file, edits in change.items()}
        self._growth = {
            file: [0, *accumulate(len(text) - (end - start) for (start, end), text in edits)]
            for file, edits in change.items()
        }

    def __call__(self, location: Location) -> tuple[str, int]:
        file, offset = _start(location)
        if file in self._ends:
            offset += self._growth[file][bisect_right(self._ends[file], offset)]
        return file, offset
