"""References across the workspace, and highlights within a file."""

from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import (
    Occurrence,
    occurrences,
    target_at,
    user_modules,
)
from rome_core.base.locations import Location
from rome_core.project.modules import Module
from rome_core.workspace.queries import query


class Reference(NamedTuple):
    location: Location
    # A binder, the name of a signature or a definition, or an entry of a type's definition.
    is_declaration: bool


@query
def references(engine: Engine, module: Module, offset: int) -> list[Reference]:
    """The mentions of what is at a cursor. Of those in the library, only the declarations."""
    target = target_at(engine, module, offset)
    if target is None:
        return []
    library = [each for each in engine.visible_modules(module)[1:] if each.is_library]
    return [
        _reference(each)
        for each in occurrences(engine, target, [*user_modules(engine, module), *library])
        if each.declaration.module not in library or _declares(each)
    ]


@query
def highlights(engine: Engine, module: Module, offset: int) -> list[Reference]:
    """The mentions of what is at a cursor, in its own file."""
    target = target_at(engine, module, offset)
    if target is None:
        return []
    return [_reference(each) for each in occurrences(engine, target, [module])]


def _reference(occurrence: Occurrence) -> Reference:
    return Reference(occurrence.location, _declares(occurrence))


def _declares(occurrence: Occurrence) -> bool:
    role = occurrence.mention.role
    return occurrence.declaration.sort == "type" if role == "entry" else role != "use"
