"""Adds the cases that a handler lacks, as holes."""

from collections.abc import Iterator
from itertools import islice

from rome_core.ide.fixes.editing import Fix, path_to, unused_name
from rome_core.ide.fixes.extending import chained, hole_for, title_of, without_parentheses
from rome_core.ide.fixes.trials import can_be_tried, helps, tried
from rome_core.ide.gaps import GAP, as_one_case, cases_wanted, gap_in, is_branching
from rome_core.infer.findings import EntriesLacking
from rome_core.project.engine import Engine
from rome_core.project.modules import Declaration
from rome_core.project.reporting import Report
from rome_core.syntax import tree
from rome_core.syntax.places import Span
from rome_core.syntax.walk import children

# A lacking case shows as one of these where the variant meets its handler only indirectly.
_INDIRECT = ("unhandled-case", "entry-type", "type-mismatch")
_MOST_HANDLERS = 4


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    lacking = problem.finding
    if isinstance(lacking, EntriesLacking) and lacking.what == "cases":
        path = path_to(declaration, lacking.span)
        if path and isinstance(path[-1], tree.Term):
            path = without_parentheses(path)
            fix = _adding(declaration, _as_handler(path) or path, lacking.labels)
            if (
                _as_handler(path)
                or not can_be_tried(declaration)
                or helps(engine, declaration, fix)
            ):
                yield fix
                return
    if problem.code in _INDIRECT and can_be_tried(declaration):
        for path in islice(_handlers_near(declaration, problem.span), _MOST_HANDLERS):
            labels = _unhandled(engine, declaration, path)
            if labels and helps(engine, declaration, fix := _adding(declaration, path, labels)):
                yield fix
                return


def _adding(declaration: Declaration, path: list[tree.Node], labels: tuple[str, ...]) -> Fix:
    payload = unused_name(declaration, "x")
    cases = [f"case #'{label} (\\{payload}. {hole_for(label)})" for label in labels]
    return Fix(title_of("case", labels), chained(declaration, path, "|", cases))


def _unhandled(engine: Engine, declaration: Declaration, path: list[tree.Node]) -> tuple[str, ...]:
    examined = tried(engine, declaration, chained(declaration, path, "|", [GAP]))
    return tuple(cases_wanted(gap_in(examined)))


def _handlers_near(declaration: Declaration, span: Span) -> list[list[tree.Node]]:
    """The paths to whole handlers, the nearest first."""
    found = []
    pending: list[list[tree.Node]] = [[declaration.tree]] if declaration.tree else []
    while pending:
        path = pending.pop()
        pending += [[*path, child] for child in children(path[-1]) if isinstance(child, tree.Term)]
        if len(path) > 1 and not is_branching(path[-2]) and (handler := _as_handler(path)):
            found.append(handler)

    def distance(path: list[tree.Node]) -> tuple[int, int]:
        node = path[-1]
        return max(node.start - span.end, span.start - node.end, 0), abs(node.start - span.start)

    return sorted(found, key=distance)


def _as_handler(path: list[tree.Node]) -> list[tree.Node] | None:
    node = path[-1]
    if is_branching(node) or (one_case := as_one_case(node)) is node:
        return path
    return [*path, one_case] if one_case else None
