"""Refuses a rename after which some name would clash, or mean something else."""

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Local, Use, mentions, uses_spelt
from rome_core.analysis.trials import Change, applied
from rome_core.analysis.trials.renaming import Rebound, Unparsed, binding_of, harm_of_renaming
from rome_core.base.diagnostic import Diagnostic
from rome_core.base.locations import Location, where
from rome_core.diagnostics import reporting
from rome_core.ide.features.rename.refusal import RenameRefused
from rome_core.project.modules import Module, Symbol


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
    engine: Engine, target: Local | Symbol, new: str, change: Change, modules: list[Module]
) -> None:
    home = binding_of(target)
    match harm_of_renaming(engine, change, modules, target.namespace, {target.name, new}):
        case Unparsed(place):
            raise RenameRefused(f"With `{new}` in its place, {where(place)} would not parse.")
        case Rebound(location=place, after=None):
            raise RenameRefused(f"The use at {where(place)} would be out of scope as `{new}`.")
        case Rebound(_, place, before, Location() as captor) if before == home:
            what = f"The use at {where(place)}"
            raise RenameRefused(f"{what} would be captured by the `{new}` of {where(captor)}.")
        case Rebound(use, place):
            sugar = _sugar(use)
            what = f"the `{new}` in the {sugar}" if sugar else f"the use of another `{new}`"
            raise RenameRefused(f"The new name would capture {what} at {where(place)}.")


def new_error(engine: Engine, change: Change, modules: list[Module]) -> str:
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
    with applied(engine, change):
        fresh = (error for key, error in errors().items() if key not in before)
        return next((f"{where(each.location)}: {each.title}" for each in fresh), "")


def _sugar(use: Use) -> str:
    if not use.node.is_implicit:
        return ""
    return "numeral" if use.declaration.text[use.node.start].isdigit() else "notation"
