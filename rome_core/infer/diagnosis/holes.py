"""What a hole wants, and what is there to fill it with."""

from itertools import islice

from rome_core import hir
from rome_core.infer import errors
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.reading import Reader
from rome_core.types.values import Value

_MOST_BINDINGS = 50


def describe(context: Context, hole: hir.Hole, expected: Value) -> None:
    read, bound = Reader(context), context.bindings
    type_ = read.type(expected)
    assumptions = tuple(read.predicate(given.predicate) for given in context.givens)
    innermost = list(islice(reversed(bound), _MOST_BINDINGS))
    bindings = tuple((name, read.type(bound[name].type)) for name in reversed(innermost))
    error = errors.Hole(hole.span, hole.name, type_, assumptions, bindings, len(bound))
    context.solver.report.add(error)
