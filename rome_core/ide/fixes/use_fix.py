"""Rewrites a definition that uses itself, with `fix`."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import signature_of
from rome_core.diagnostics.findings import Recursive
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Edit, Fix, insert, replace
from rome_core.ide.fixes.trials import can_be_tried, errors_after
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import scan


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, cycle = report.declaration, report.problem.finding
    if not isinstance(cycle, Recursive) or len(cycle.names) > 1:
        return
    definition, signature = declaration.tree, signature_of(declaration)
    if not isinstance(definition, tree.Definition):
        return
    fix = _rewriting(declaration, definition, "")
    if signature and isinstance(signature.tree, tree.Signature) and can_be_tried(declaration):
        # A use at another type, or with other evidence, needs the whole signature.
        whole = signature.text[slice(*signature.tree.type.span)]
        typed = _rewriting(declaration, definition, f" [{whole}]")
        if errors_after(engine, declaration, fix) and not errors_after(engine, declaration, typed):
            fix = typed
    yield fix


def _rewriting(declaration: Declaration, definition: tree.Definition, argument: str) -> Fix:
    closing = insert(declaration, definition.end, ")")
    return Fix("Rewrite with `fix`", (*_opening(declaration, definition, argument), closing))


def _opening(declaration: Declaration, definition: tree.Definition, argument: str) -> list[Edit]:
    """The new binder has the definition's own name, so the body stays as it is."""
    name, body = definition.name, definition.body
    opening = f"fix{argument} (\\{declaration.text[name.start : name.end]}"
    if definition.parameters:
        last = definition.parameters[-1].end
        equals = next(each for each in scan(declaration.text) if each.kind == "=")
        is_bare = declaration.text[last : equals.start].strip() == ""
        dot = replace(declaration, (last if is_bare else equals.start, equals.end), ".")
        return [insert(declaration, name.end, f" = {opening}"), dot]
    while isinstance(body, tree.TypeAbstraction) and not argument:
        body = body.body
    if not isinstance(body, tree.Lambda):
        return [insert(declaration, body.start, f"{opening}. ")]
    first = body.binders[0]
    return [
        replace(declaration, (body.start, first.start), opening + (", " if first.type else " "))
    ]
