"""Two types that should be equal. Each sort of difference has its own module and its own words."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import islice

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.infer.blame import Annotated, Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import choices, differences, rolling, rows, scoping
from rome_core.infer.diagnosis.reasons import enclosing, is_run, related_to
from rome_core.infer.diagnosis.words import Shown
from rome_core.infer.unify.store import Mismatch


def of_term(context: Context, checked: Checked, mismatch: Mismatch) -> None:
    if choices.offer_from_mismatch(context, mismatch):
        return
    problem = (
        scoping.error(context, checked, mismatch)
        or rolling.error(context, checked)
        or rows.error(context, checked, mismatch)
        or differences.error(context, checked, mismatch)
    )
    if problem.span == checked.node.span and not problem.related:
        demanded = related_to(context, checked.node, checked.expected, checked.reason)
        problem = replace(problem, related=problem.related + demanded)
    context.solver.report.add(problem, *_culprits(checked, problem))


def _culprits(checked: Checked, problem: Problem) -> list[Hashable]:
    """A name is wrong throughout, and so are the branches of a handler with the wrong type."""
    culprits: list[Hashable] = []
    if isinstance(checked.node, hir.Variable):
        culprits.append(("term", checked.node.text))
    if problem.code != "type-mismatch":
        culprits.append((problem.title, problem.notes))
    runs = (each.node for each in enclosing(checked.reason) if is_run(each.node))
    culprits += [(run, problem.title) for run in islice(runs, 1)]
    # One unknown of an instantiated type, such as the result of all the branches.
    if (unknown := differences.unknown_behind(checked.expected)) is not None:
        culprits.append(unknown)
    return culprits


def of_annotation(context: Context, annotated: Annotated, mismatch: Mismatch) -> None:
    shown = Shown(context)
    title = "The annotation differs from the type that this parameter is given"
    notes = [
        f"annotated: {shown.type(annotated.written)}\n    given: {shown.type(annotated.expected)}"
    ]
    if difference := differences.where_they_differ(shown, mismatch):
        notes.append(difference)
    stand_in = hir.Missing(*annotated.node.span)
    related = related_to(context, stand_in, annotated.expected, annotated.reason)
    problem = Problem("type-mismatch", title, annotated.node.extent, tuple(notes), related)
    context.solver.report.add(problem)
