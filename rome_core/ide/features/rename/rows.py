"""Checks for renaming a label. All labels that are spelt alike are one, so all are renamed."""

from collections import Counter
from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import all_parts, spelt
from rome_core.analysis.model.gaps import labels_given
from rome_core.base.edits import Edits, edited
from rome_core.base.locations import Diagnostic, Location
from rome_core.diagnostics import reporting
from rome_core.hir.source_map import descendants
from rome_core.ide.features.rename.refusal import RenameRefused, where
from rome_core.project.modules import Declaration, Module
from rome_core.types import syntax as t


def check_not_in_library(engine: Engine, name: str, modules: list[Module]) -> None:
    """A module of the library counts if some file sees both it and the label."""
    seen = _seen_by(engine, _seeing(engine, name, modules))
    for found in spelt(engine, (each for each in seen if each.is_library), "label", name):
        raise RenameRefused(f"`'{name}` is defined by the library, at {where(found.location)}.")


def check_distinct(
    engine: Engine, old: str, new: str, edits: dict[str, Edits], modules: list[Module]
) -> None:
    """The new label may be in use already, as long as it is never in one row with the old."""
    affected = _seeing(engine, old, modules)
    if not any(spelt(engine, _seen_by(engine, affected), "label", new)):
        return
    both = {old, new}
    declarations = [each for module in affected for each in module.declarations]
    for place in _rows_with(engine, both, declarations):
        raise RenameRefused(
            f"The row at {where(place)} has `'{new}` already, and would have a duplicate label."
        )
    # Two rows can also meet through any number of predicates, which only the checker can tell.
    before = Counter(map(_kind_and_line, _errors(engine, affected)))
    with engine.trying({file: edited(engine.module(file).text, edits[file]) for file in edits}):
        after = _errors(engine, affected)
    fresh = Counter(map(_kind_and_line, after)) - before
    for error in after:
        if _kind_and_line(error) in fresh:
            raise RenameRefused(
                f"If `'{old}` were to duplicate the label `'{new}`, there would be an error at "
                f"{where(error.location)}: {error.title}"
            )


def _seeing(engine: Engine, label: str, modules: list[Module]) -> list[Module]:
    """The modules that mention the label, or import one that does."""
    holders = {module for module in modules if any(spelt(engine, [module], "label", label))}
    return [each for each in modules if not holders.isdisjoint(engine.visible_modules(each))]


def _seen_by(engine: Engine, modules: list[Module]) -> list[Module]:
    preludes = filter(None, map(engine.linker.prelude, modules))
    return list(dict.fromkeys([*modules, *engine.imported_by(modules), *preludes]))


def _rows_with(
    engine: Engine, labels: set[str], declarations: list[Declaration]
) -> Iterator[Location]:
    """Written rows and records first, then the names whose types have such a row."""
    for declaration in declarations:
        engine.checkpoint()
        for node in descendants(declaration.node) if declaration.node else ():
            if labels <= _written_labels(node):
                yield declaration.location(node.span)
    seen: set[t.Type] = set()
    for declaration in declarations:
        if symbol := declaration.symbol:
            is_type = symbol.namespace == "type"
            type_ = engine.synonym(symbol).body if is_type else engine.term(symbol).type
            rows = (each for each in all_parts(type_, seen) if isinstance(each, t.Row))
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


def _errors(engine: Engine, modules: list[Module]) -> list[Diagnostic]:
    found = (each for module in modules for each in reporting.diagnostics(engine, module))
    return [each for each in found if each.severity == "error"]


def _kind_and_line(error: Diagnostic) -> tuple[str, str, int]:
    """A rename moves no line."""
    return error.code, error.location.file, error.location.start.line
