"""Go to definition."""

from itertools import islice
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import (
    Label,
    Local,
    Occurrence,
    entries_checked_against,
    entries_in_scope,
    occurrence_at,
    target_of,
)
from rome_core.base.locations import Location
from rome_core.ide.outline import extent
from rome_core.project.modules import Module, Symbol
from rome_core.workspace.queries import query

# Nobody picks from a longer list, and a common label can be in every row of a long file.
MOST_ROWS_OFFERED = 20


class Link(NamedTuple):
    """From the text at the cursor to a name, which lies in `extent`."""

    origin: Location
    location: Location
    extent: Location


@query
def definition(engine: Engine, module: Module, offset: int) -> list[Link]:
    """Where the name, label or module at a cursor is defined."""
    occurrence = occurrence_at(engine, module, offset)
    if occurrence is None:
        return []
    origin = occurrence.location
    match target := target_of(engine, occurrence):
        case Symbol():
            return [link_to(target, origin)]
        case Local():
            places = [target.location]
        case Label():
            places = [entry.location for entry in entries_for(engine, occurrence)]
        case Module():
            places = [target.location(0, 0)]
        case None:
            places = []
    return [Link(origin, place, place) for place in places]


def link_to(symbol: Symbol, origin: Location) -> Link:
    return Link(origin, symbol.declaration.location(), extent(symbol.declaration))


def entries_for(engine: Engine, label: Occurrence) -> list[Occurrence]:
    """A written entry is its own definition."""
    if label.mention.role == "entry":
        return [label]
    offered = islice(entries_in_scope(engine, label), MOST_ROWS_OFFERED)
    return entries_checked_against(engine, label) or list(offered)
