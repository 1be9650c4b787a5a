"""Two types that should be equal. Each sort of difference has its own module."""

from collections.abc import Hashable
from itertools import islice

from rome_core import hir
from rome_core.infer import errors
from rome_core.infer.blame import Annotated, Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import choices, differences, rolling, rows, scoping
from rome_core.infer.diagnosis.reading import Reader
from rome_core.infer.diagnosis.reasons import enclosing, expectation, is_run
from rome_core.infer.diagnosis.salvage import salvage
from rome_core.infer.unify.store import Mismatch, flexible_head
from rome_core.types.syntax import Meta
from rome_core.types.values import Value


def of_term(context: Context, checked: Checked, mismatch: Mismatch) -> None:
    if choices.offer_from_mismatch(context, mismatch):
        return
    error = (
        scoping.error(context, checked, mismatch)
        or differences.unconverted(context, checked)
        or rolling.error(context, checked)
        or rows.error(context, checked, mismatch)
        or differences.error(context, checked, mismatch)
    )
    if error.span == checked.node.span:
        error.expectation = expectation(context, checked.node, checked.expected, checked.reason)
    context.solver.report.add(error, *_causes(checked, error))
    if isinstance(error, errors.WrongLabels | errors.OpenRow | errors.WrongLayer):
        salvage(context.solver.unifier, checked.actual, checked.expected)


def _causes(checked: Checked, error: errors.Error) -> list[Hashable]:
    """A name is wrong throughout, and so are the branches of a handler with the wrong type."""
    causes: list[Hashable] = []
    if isinstance(checked.node, hir.Variable):
        causes.append(("term", checked.node.text))
    if error.code != "type-mismatch":
        causes.append(error.gist)
    runs = (each.node for each in enclosing(checked.reason) if is_run(each.node))
    causes += [(run, error.gist) for run in islice(runs, 1)]
    # One unknown of an instantiated type, such as the result of all the branches.
    return [*causes, _unknown_behind(checked.expected)]


def _unknown_behind(expected: Value) -> Meta | None:
    """The unknown that the type was, before something else decided it."""
    found = None
    while (meta := flexible_head(expected)) and meta.solution is not None:
        found, expected = meta, meta.solution
    return found


def of_annotation(context: Context, annotated: Annotated, mismatch: Mismatch) -> None:
    read, (node, written, expected, reason) = Reader(context), annotated
    types = read.type(written), read.type(expected)
    error = errors.WrongAnnotation(node.extent, *types, read.difference(mismatch))
    error.expectation = expectation(context, node, expected, reason)
    context.solver.report.add(error)
