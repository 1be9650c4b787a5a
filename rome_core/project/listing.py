"""The types of a file's terms, as text that checks again as their signatures."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rome_core.project.engine import Engine
from rome_core.project.modules import Module, Symbol
from rome_core.types.budget import BudgetExceeded, limited_to
from rome_core.types.printing import show_normal_form, show_type
from rome_core.types.syntax import is_spoilt

# A signature's name goes on a line of its own, and its type under it with an indent of two.
_COLUMNS = 98
# About a million characters.
_STEPS_FOR_A_TYPE = 500_000


class DefinitionType(NamedTuple):
    """A form is None if it is too large to print, or was not asked for."""

    name: str
    type: str | None
    normal: str | None


def definition_types(engine: Engine, module: Module, normal: bool) -> list[DefinitionType]:
    """A term whose type is spoilt by an error is left out."""
    visible = engine.shows(module)
    found = []
    for name in module.names("term"):
        engine.checkpoint()
        type_ = engine.term(Symbol(module, "term", name)).type
        if not is_spoilt(type_):
            folded = _within_budget(partial(show_type, type_, width=_COLUMNS, visible=visible))
            unfolded = partial(show_normal_form, type_, width=_COLUMNS)
            found.append(DefinitionType(name, folded, _within_budget(unfolded) if normal else None))
    return found


def _within_budget(show: Callable[[], str]) -> str | None:
    try:
        with limited_to(_STEPS_FOR_A_TYPE):
            return show()
    except (BudgetExceeded, RecursionError):
        return None
