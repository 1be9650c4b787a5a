"""Adds the fields that a record lacks, as holes."""

from collections.abc import Iterator

from rome_core.ide.fixes.editing import Edit, Fix, path_to, surround
from rome_core.ide.fixes.extending import (
    chained,
    continuing,
    hole_for,
    title_of,
    without_parentheses,
)
from rome_core.infer.findings import EntriesLacking
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration
from rome_core.project.reporting import Report
from rome_core.syntax import tree


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, lacking = report.declaration, report.problem.finding
    if not isinstance(lacking, EntriesLacking) or lacking.what != "fields":
        return
    path = path_to(declaration, lacking.span)
    if path and isinstance(path[-1], tree.Term):
        fields = [f"#'{label} := {hole_for(label)}" for label in lacking.labels]
        edits = _extended(declaration, without_parentheses(path), fields)
        yield Fix(title_of("field", lacking.labels), edits)


def _extended(
    declaration: Declaration, path: list[tree.Node], fields: list[str]
) -> tuple[Edit, ...]:
    parent, node = path[-2:]
    if isinstance(node, tree.Record):
        last = node.fields[-1]
        return surround(declaration, last, "", continuing(declaration, last, ",", fields))
    if isinstance(node, tree.Labelled) and not isinstance(parent, tree.Chain):
        left, right = ("", "") if isinstance(parent, tree.Parens | tree.Record) else "()"
        return surround(declaration, node, left, continuing(declaration, node, ",", fields) + right)
    return chained(declaration, path, "++", [f"({field})" for field in fields])
