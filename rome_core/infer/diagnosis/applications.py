"""Arguments and binders that are too many."""

from collections.abc import Sequence

from rome_core import hir
from rome_core.infer import errors
from rome_core.infer.blame import Reason
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.reading import Reader
from rome_core.infer.diagnosis.reasons import expectation, name_of
from rome_core.infer.unify.store import flexible_head
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Singleton, Value


def too_many_arguments(
    context: Context,
    head: hir.Term,
    scheme: Value,
    before: Sequence[hir.Node],
    argument: hir.Node,
    result: Value,
) -> None:
    read = Reader(context).type
    error: errors.Error
    if isinstance(argument, hir.TypeArgument):
        known = None if flexible_head(head_normal(result)) else read(scheme)
        error = errors.NeedlessTypeArgument(argument.extent, head, known, not before)
    elif taken := sum(not isinstance(given, hir.TypeArgument) for given in before):
        error = errors.TooManyArguments(argument.extent, head, read(scheme), taken)
    else:
        error = errors.NotAFunction(head.span, head, read(result), argument)
    context.solver.report.add(error, (name := name_of(head)) and ("term", name))


def too_many_parameters(
    context: Context, function: hir.Lambda, name: hir.Name, expected: Value, reason: Reason | None
) -> None:
    taken = [parameter.name for parameter in function.parameters].index(name)
    first = next(iter(context.bindings), "")
    _, signed = context.solver.report.signature or (None, ())
    if first not in {*context.type_variables, *(var.name for var in signed)} or _is_a_singleton(
        context, first
    ):
        first = ""
    span = name.span if taken else function.span
    error = errors.TooManyParameters(span, name.text, taken, Reader(context).type(expected), first)
    error.expectation = expectation(context, function, expected, reason)
    context.solver.report.add(error)


def _is_a_singleton(context: Context, name: str) -> bool:
    return type(head_normal(context.bindings[name].type)) is Singleton


def no_quantifier_to_bind(
    context: Context, name: hir.Name, expected: Value, reason: Reason | None
) -> None:
    error = errors.NoQuantifier(name.span, name.text, Reader(context).type(expected))
    error.expectation = expectation(context, name, expected, reason)
    context.solver.report.add(error)


def swapped(context: Context, head: hir.Term, label: hir.Term, other: hir.Term) -> None:
    first, second = sorted((label.extent, other.extent))
    context.solver.report.add(
        errors.SwappedArguments(first._replace(end=second.end), head, label, other)
    )
