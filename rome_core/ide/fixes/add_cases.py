"""Adds the cases that a handler lacks, as holes."""

from collections.abc import Iterator
from itertools import islice

from rome_core.analysis.engine import Engine
from rome_core.base.spans import Span
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Fix, path_to, unused_name
from rome_core.ide.fixes.extending import (
    chained,
    hole_for,
    terms_near,
    title_of,
    without_parentheses,
)
from rome_core.ide.fixes.trials import can_be_tried, helps, tried
from rome_core.ide.gaps import (
    GAP,
    as_one_case,
    cases_wanted,
    gap_in,
    is_branching,
    wants_an_open_handler,
)
from rome_core.infer.errors import MissingLabels
from rome_core.project.modules import Declaration
from rome_core.syntax import tree

# A lacking case shows as one of these where the variant meets its handler only indirectly.
_INDIRECT = ("unhandled-case", "unknown-case", "missing-label", "entry-type", "type-mismatch")
_MOST_HANDLERS = 4


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    lacking = problem.finding
    if (
        isinstance(lacking, MissingLabels)
        and lacking.is_direct
        and lacking.code == "unhandled-case"
    ):
        path = path_to(declaration, lacking.span)
        if path and isinstance(path[-1], tree.Term):
            path = without_parentheses(path)
            fix = _adding(declaration, _as_handler(path) or path, lacking.labels)
            if _as_handler(path) or helps(engine, report, fix, is_guess=False):
                yield fix
                return
    if problem.code in _INDIRECT and can_be_tried(declaration):
        for path in islice(_handlers_near(declaration, problem.span), _MOST_HANDLERS):
            guess = _completing(engine, declaration, path)
            if guess and helps(engine, report, guess):
                yield guess
                return


def _adding(declaration: Declaration, path: list[tree.Node], labels: tuple[str, ...]) -> Fix:
    payload = unused_name(declaration, "x")
    cases = [f"case #'{label} (\\{payload}. {hole_for(label)})" for label in labels]
    return Fix(title_of("case", labels), chained(declaration, path, "|", cases))


def _completing(engine: Engine, declaration: Declaration, path: list[tree.Node]) -> Fix | None:
    """The cases of an open variant cannot be listed, so one hole stands for them all."""
    gap = gap_in(tried(engine, declaration, chained(declaration, path, "|", [GAP])))
    if labels := tuple(cases_wanted(gap)):
        return _adding(declaration, path, labels)
    if not wants_an_open_handler(gap):
        return None
    return Fix("Add a handler for the other cases", chained(declaration, path, "|", ["?others"]))


def _handlers_near(declaration: Declaration, span: Span) -> Iterator[list[tree.Node]]:
    """The paths to whole handlers, the nearest first."""
    whole = (path for path in terms_near(declaration, span) if not is_branching(path[-2]))
    return filter(None, map(_as_handler, whole))


def _as_handler(path: list[tree.Node]) -> list[tree.Node] | None:
    node = path[-1]
    if is_branching(node) or (one_case := as_one_case(node)) is node:
        return path
    return [*path, one_case] if one_case else None
