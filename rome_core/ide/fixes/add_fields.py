"""Adds the fields that a record lacks, as holes."""

from collections.abc import Iterator
from itertools import islice

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Edit, Fix, path_to, replace, surround
from rome_core.ide.fixes.extending import (
    chained,
    continuing,
    hole_for,
    terms_near,
    title_of,
    without_parentheses,
)
from rome_core.ide.fixes.trials import can_be_tried, helps, tried
from rome_core.ide.gaps import GAP, fields_wanted, gap_in, is_joining, labels_given
from rome_core.infer.errors import MissingLabels
from rome_core.project.modules import Declaration
from rome_core.syntax import tree

# A lacking field shows as one of these where a function stands between a record and its type.
_INDIRECT = ("missing-field", "missing-label", "entry-type", "type-mismatch")
_MOST_RECORDS = 4


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    lacking = problem.finding
    if isinstance(lacking, MissingLabels) and lacking.is_direct and lacking.code == "missing-field":
        path = path_to(declaration, lacking.span)
        if path and isinstance(path[-1], tree.Term):
            fix = _adding(declaration, path, lacking.labels)
            if helps(engine, report, fix, is_guess=False):
                yield fix
                return
    if problem.code in _INDIRECT and can_be_tried(declaration):
        for path in islice(
            filter(_is_record, terms_near(declaration, problem.span)), _MOST_RECORDS
        ):
            labels = _wanted(engine, declaration, path[-1])
            if labels and helps(engine, report, fix := _adding(declaration, path, labels)):
                yield fix
                return


def _is_record(path: list[tree.Node]) -> bool:
    """Whether it is a whole one, and no part of a longer one."""
    parent = next(node for node in reversed(path[:-1]) if not isinstance(node, tree.Parens))
    is_part = isinstance(parent, tree.Record) or is_joining(parent)
    return not is_part and bool(labels_given(path[-1]))


def _wanted(engine: Engine, declaration: Declaration, record: tree.Node) -> tuple[str, ...]:
    gap = gap_in(tried(engine, declaration, [replace(declaration, record.span, GAP)]))
    given = labels_given(record)
    return tuple(label for label in fields_wanted(gap) if label not in given)


def _adding(declaration: Declaration, path: list[tree.Node], labels: tuple[str, ...]) -> Fix:
    fields = [f"#'{label} := {hole_for(label)}" for label in labels]
    return Fix(title_of("field", labels), _extended(declaration, without_parentheses(path), fields))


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
