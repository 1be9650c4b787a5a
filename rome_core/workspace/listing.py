"""The types of a file's terms, as text that checks again as their signatures."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.analysis.notations import folding_notation
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.project.modules import Module, Symbol
from rome_core.types.syntax import Type, is_erroneous

# A signature's name goes on a line of its own, and its type under it with an indent of two.
_COLUMNS = 98
# About a million characters.
_STEPS_FOR_A_TYPE = 500_000
# Some hundreds of lines.
_STEPS_FOR_A_READABLE_TYPE = 10_000
_ABRIDGED_CHARACTERS = 400


class DefinitionType(NamedTuple):
    """A form is None if it is too large to print, or was not asked for."""

    name: str
    type: str | None
    normal: str | None


def definition_types(
    engine: Engine, module: Module, normal: bool, abridge: bool
) -> list[DefinitionType]:
    """A term whose type an error has left unknown is left out."""

    def printed(show: Callable[..., str], type_: Type, steps: int) -> str | None:
        try:
            with limited_to(steps):
                return show(type_, width=_COLUMNS)
        except (BudgetExceeded, RecursionError):
            return show(type_, width=_COLUMNS, limit=_ABRIDGED_CHARACTERS) if abridge else None

    notation = module.dialect.notation
    written = folding_notation(engine, module, for_signatures=True)
    inferred = folding_notation(engine, module)
    normal_steps = _STEPS_FOR_A_READABLE_TYPE if abridge else _STEPS_FOR_A_TYPE
    found = []
    for name in module.names("term"):
        engine.checkpoint()
        symbol = Symbol(module, "term", name)
        type_ = engine.term(symbol).type
        if not is_erroneous(type_):
            unfolded = printed(notation.show_normal_form, type_, normal_steps) if normal else None
            show = (written if symbol.header else inferred).show_type
            folded = printed(partial(show, visible=engine.shows(module)), type_, _STEPS_FOR_A_TYPE)
            found.append(DefinitionType(name, folded, unfolded))
    return found
