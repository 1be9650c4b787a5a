"""What a hole wants, and what is there to fill it with."""

from rome_core import hir
from rome_core.infer import errors
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.reading import Reader
from rome_core.types.values import Value

_MOST_BINDINGS = 50


def describe(context: Context, hole: hir.Hole, expected: Value) -> None:
    read, bound = Reader(context), list(context.bindings.items())
    type_ = read.type(expected)
    assumptions = tuple(read.predicate(given.predicate) for given in context.givens)
    bindings = tuple((name, read.type(each.type)) for name, each in bound[-_MOST_BINDINGS:])
    error = errors.Hole(hole.span, hole.name, type_, assumptions, bindings, len(bound))
    context.solver.report.add(error)
