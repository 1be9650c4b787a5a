"""Checks for renaming a label. In linked modules, all that are spelt alike are one."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import all_parts, spelt
from rome_core.analysis.model.gaps import labels_given
from rome_core.base.edits import Edits
from rome_core.base.locations import Location, where
from rome_core.hir.source_map import descendants
from rome_core.ide.features.rename.meanings import new_error
from rome_core.ide.features.rename.refusal import RenameRefused
from rome_core.project.modules import Declaration, Module
from rome_core.types import syntax as t


def check_not_in_library(engine: Engine, name: str, modules: list[Module]) -> None:
    """A module of the library counts if some file sees both it and the label."""
    seen = _seen_by(engine, modules)
    for found in spelt(engine, (each for each in seen if each.is_library), "label", name):
        raise RenameRefused(f"`'{name}` is defined by the library, at {where(found.location)}.")


def check_distinct(
    engine: Engine, old: str, new: str, edits: dict[str, Edits], modules: list[Module]
) -> None:
    """The new label may be in use already, as long as it is never in one row with the old."""
    is_in_use = any(spelt(engine, _seen_by(engine, modules), "label", new))
    # A tuple has the labels `'1`, `'2` and so on, though they are not written.
    if not (is_in_use or old.isdigit() or new.isdigit()):
        return
    both = {old, new}
    declarations = [each for module in modules for each in module.declarations]
    for place in _rows_with(engine, both, declarations):
        raise RenameRefused(
            f"The row at {where(place)} has `'{new}` already, and would have a duplicate label."
        )
    # Two rows can also meet through any number of predicates, which only the checker can tell.
    if error := new_error(engine, edits, modules):
        what = f"If `'{old}` were to duplicate the label `'{new}`" if is_in_use else f"As `'{new}`"
        raise RenameRefused(f"{what}, there would be an error at {error}")


def _seen_by(engine: Engine, modules: list[Module]) -> list[Module]:
    imported = [each for module in modules for each in engine.linker.graph.imported(module)]
    libraries = dict.fromkeys(each for each in imported if each.is_library)
    imported += [each for module in libraries for each in engine.visible_modules(module)]
    return list(dict.fromkeys([*modules, *imported]))


def _rows_with(
    engine: Engine, labels: set[str], declarations: list[Declaration]
) -> Iterator[Location]:
    """Written rows and records first, then the names whose types have such a row."""
    for declaration in declarations:
        engine.checkpoint()
        for node in descendants(declaration.node):
            if labels <= _written_labels(node):
                yield declaration.location(node.span)
    seen: set[t.Type] = set()
    for declaration in declarations:
        if symbol := declaration.symbol:
            rows = (
                each for each in all_parts(engine.type_of(symbol), seen) if isinstance(each, t.Row)
            )
            if any(labels <= _labels_of(row) for row in rows):
                yield declaration.location()


def _written_labels(node: hir.Node) -> set[str]:
    labels: list[hir.Type] = []
    if isinstance(node, hir.TypeRow):
        labels = [entry.label for entry in node.entries]
    elif isinstance(node, hir.Chain) and node.is_record:
        return set(labels_given(node))
    return {label.text for label in labels if isinstance(label, hir.TypeLabel)}


def _labels_of(row: t.Row) -> set[str]:
    return {label.name for label, _ in row.entries if isinstance(label, t.Label)}
