"""Tries a rename, to see that every use of the old name and of the new still means what it did."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from itertools import accumulate
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Local, Use, holding, mentions, uses_spelt
from rome_core.base.diagnostic import Diagnostic
from rome_core.base.edits import Edits, edited
from rome_core.base.locations import Location
from rome_core.base.spans import Span
from rome_core.diagnostics import reporting
from rome_core.ide.features.rename.refusal import RenameRefused, where
from rome_core.project.modules import Module, Symbol


class _Meaning(NamedTuple):
    use: Location
    # Where what it means is bound or declared, if it is in scope.
    source: Location | None
    sugar: str


def check_no_clash(engine: Engine, target: Local | Symbol, new: str) -> None:
    if isinstance(target, Symbol):
        if target.module.declares(target.namespace, new):
            place = where(target._replace(name=new).declaration.location())
            raise RenameRefused(f"`{new}` would clash with the `{new}` already defined at {place}.")
        return
    for mention in mentions(engine, target.declaration):
        is_sibling = mention.binder and mention.binder[1:] == target.binder[1:]
        if is_sibling and mention.role == "binder" and mention.text == new:
            place = where(target.declaration.location(mention.span))
            raise RenameRefused(f"`{new}` would clash with the `{new}` bound beside it at {place}.")


def check_not_in_sugar(engine: Engine, target: Local | Symbol, modules: list[Module]) -> None:
    """A numeral means whichever `succ` and `zero` are in scope, and no edit can change that."""
    for use in uses_spelt(engine, modules, target.namespace, target.name, written=False):
        if use.target == target:
            what = f"The {_sugar(use)} at {where(use.location)}"
            raise RenameRefused(f"{what} stands for a use of this `{target.name}`.")


def check_meanings(
    engine: Engine, target: Local | Symbol, new: str, edits: dict[str, Edits], modules: list[Module]
) -> None:
    """A name that was not in scope may come to mean something: that mends a misspelt definition."""
    home, shift, names = _source(target), _Shift(edits), {target.name, new}
    before = list(_meanings(engine, modules, target.namespace, names))
    faults = _faults(engine, edits, names)
    with _trying(engine, edits):
        found = _meanings(engine, modules, target.namespace, names)
        after = {(_place(each.use), each.sugar): each.source for each in found}
        for place in _faults(engine, edits, names) - faults:
            raise RenameRefused(f"With `{new}` in its place, {place} would not parse.")
    for use, source, sugar in before:
        now = after.get((shift(use), sugar))
        if source is None or (now is not None and _place(now) == shift(source)):
            continue
        if now is None:
            raise RenameRefused(f"The use at {where(use)} would be out of scope as `{new}`.")
        if source == home:
            what = f"The use at {where(use)}"
            raise RenameRefused(f"{what} would be captured by the `{new}` of {where(now)}.")
        what = f"the `{new}` in the {sugar}" if sugar else f"the use of another `{new}`"
        raise RenameRefused(f"The new name would capture {what} at {where(use)}.")


def new_error(engine: Engine, edits: dict[str, Edits], modules: list[Module]) -> str:
    """The place and title of an error that the edits would bring, if there is one."""

    def errors() -> dict[tuple[str, str, int], Diagnostic]:
        found = (each for module in modules for each in reporting.diagnostics(engine, module))
        # A rename moves no line.
        return {
            (each.code, each.location.file, each.location.start.line): each
            for each in found
            if each.severity == "error"
        }

    before = errors()
    with _trying(engine, edits):
        fresh = (error for key, error in errors().items() if key not in before)
        return next((f"{where(each.location)}: {each.title}" for each in fresh), "")


def _trying(engine: Engine, edits: dict[str, Edits]) -> AbstractContextManager[None]:
    return engine.trying({file: edited(engine.module(file).text, edits[file]) for file in edits})


def _faults(engine: Engine, files: Iterable[str], names: set[str]) -> set[str]:
    """The declarations with one of the names that do not parse."""
    return {
        where(each.location(Span(0, 0)))
        for module in map(engine.module, files)
        for name in names
        for each in holding(module, name.strip("()"))
        if each.syntax_problems
    }


def _meanings(
    engine: Engine, modules: list[Module], namespace: hir.Namespace, names: set[str]
) -> Iterator[_Meaning]:
    for name in sorted(names):
        for use in uses_spelt(engine, modules, namespace, name):
            yield _Meaning(use.location, use.target and _source(use.target), _sugar(use))


def _source(target: Local | Symbol) -> Location:
    return target.location if isinstance(target, Local) else target.declaration.location()


def _sugar(use: Use) -> str:
    if not use.node.is_implicit:
        return ""
    return "numeral" if use.declaration.text[use.node.start].isdigit() else "notation"


def _place(location: Location) -> tuple[str, int]:
    return location.file, location.start.offset


class _Shift:
    """Where the start of a place is after the edits."""

    def __init__(self, edits: dict[str, Edits]) -> None:
        self._ends = {file: [span.end for span, _ in each] for file, each in edits.items()}
        self._growth = {
            file: [0, *accumulate(len(text) - (end - start) for (start, end), text in each)]
            for file, each in edits.items()
        }

    def __call__(self, location: Location) -> tuple[str, int]:
        file, offset = _place(location)
        if file in self._ends:
            offset += self._growth[file][bisect_right(self._ends[file], offset)]
        return file, offset
