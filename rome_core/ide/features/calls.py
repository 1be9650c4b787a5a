"""The call hierarchy. Functions are values, so any use of a top-level term counts as a call."""

from collections.abc import Iterable
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import (
    Occurrence,
    mentions,
    occurrences,
    target_at,
    target_of,
    user_modules,
)
from rome_core.base.locations import Location
from rome_core.ide.features.symbols import NamedItem, item_for
from rome_core.project.modules import Module, Symbol
from rome_core.workspace.queries import query


class Calls(NamedTuple):
    """The definition at the other end, and the uses, which are always in the caller."""

    item: NamedItem
    uses: tuple[Location, ...]


@query
def callable_at(engine: Engine, module: Module, offset: int) -> NamedItem | None:
    """The top-level term that is named at a cursor."""
    target = target_at(engine, module, offset)
    if isinstance(target, Symbol) and target.namespace == "term":
        return item_for(target.declaration)
    return None


@query
def incoming_calls(engine: Engine, module: Module, name: str) -> list[Calls]:
    """The definitions of the workspace that use the term `name` of this file."""
    callee = engine.resolve(module, "term", name)
    found = occurrences(engine, callee, user_modules(engine, module)) if callee else ()
    return _grouped(engine, ((each.declaration.symbol, each) for each in found if _is_call(each)))


@query
def outgoing_calls(engine: Engine, module: Module, name: str) -> list[Calls]:
    """The top-level terms that this file's definition of `name` uses."""
    caller = module.declared("definition", name)
    found = [Occurrence(caller, each) for each in mentions(engine, caller)] if caller else []
    return _grouped(engine, ((target_of(engine, each), each) for each in found if _is_call(each)))


def _is_call(occurrence: Occurrence) -> bool:
    declaration, mention = occurrence
    return (declaration.sort, mention.space, mention.role) == ("definition", "term", "use")


def _grouped(engine: Engine, calls: Iterable[tuple[object, Occurrence]]) -> list[Calls]:
    uses: dict[Symbol, list[Location]] = {}
    for other_end, use in calls:
        if isinstance(other_end, Symbol):
            uses.setdefault(other_end, []).append(use.location)
    found = []
    for symbol, places in uses.items():
        engine.checkpoint()
        found.append(Calls(item_for(symbol.declaration), tuple(places)))
    return found
