"""What a hole wants, and what is there to fill it with."""

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.words import Shown
from rome_core.infer.findings import HoleFound
from rome_core.types.values import Value

_LINES = 12
_MOST_TRIED = 50


def describe(context: Context, hole: hir.Hole, expected: Value) -> None:
    shown = Shown(context)
    title = f"The hole `?{hole.name}` has type `{shown.type(expected)}`"
    assumptions = [shown.predicate(given.predicate) for given in context.givens]
    bindings = [f"{name} : {shown.type(bound.type)}" for name, bound in context.bindings.items()]
    notes = (*_section("Assumptions:", assumptions), *_section("Local bindings:", bindings))
    nearest = list(context.bindings.items())[-_MOST_TRIED:]
    local = tuple((name, shown.reader.type(bound.type)) for name, bound in nearest)
    finding = HoleFound(shown.reader.type(expected), local)
    context.solver.report.add(Problem("hole", title, hole.span, notes, (), "info", (), finding))


def _section(heading: str, lines: list[str]) -> list[str]:
    if len(lines) > _LINES:
        lines = [f"({len(lines) - _LINES} more)", *lines[-_LINES:]]
    return ["\n  ".join([heading, *lines])] if lines else []
