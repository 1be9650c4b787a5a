"""Applications that are wrong or unfinished in a way that can be read past."""

from rome_core import hir
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import applications
from rome_core.infer.elaborate.arguments import Pending
from rome_core.infer.unify.store import flexible_head
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal
from rome_core.types.values import Value


def unswapped(context: Context, head: hir.Term, arguments: list[Pending]) -> list[Pending]:
    """Reports `sel #'x r`, and goes on as if it were `sel r #'x`."""
    for index, one in enumerate(arguments):
        if type(force(one.parameter)) is not v.Singleton or _is_singleton(context, one.node):
            continue
        for near in (index - 1, index + 1):
            other = arguments[near] if 0 <= near < len(arguments) else one
            if _is_singleton(context, other.node) and _rejects_singletons(other.parameter):
                applications.swapped(context, head, other.node, one.node)
                arguments = list(arguments)
                arguments[index] = Pending(other.node, one.parameter, one.number)
                arguments[near] = Pending(one.node, other.parameter, other.number)
                return arguments
    return arguments


def _is_singleton(context: Context, node: hir.Term) -> bool:
    if type(node) is hir.Variable and node.binder in context.solver.locals:
        return type(head_normal(context.solver.locals[node.binder].type)) is v.Singleton
    return type(node) is hir.Singleton


def _rejects_singletons(parameter: Value) -> bool:
    shape = head_normal(parameter)
    return isinstance(shape, v.Xi | v.Arrow | v.Mu)


def is_quote(argument: hir.Node) -> bool:
    """Whether it is `#'`, with the label still to be typed."""
    label = argument.type if type(argument) is hir.Singleton else None
    return type(label) is hir.TypeLabel and not label.text


def completed(context: Context, type_: Value, expected: Value) -> Value:
    """What an application that is being typed will have, with the arguments that are to come."""
    unifier, result = context.solver.unifier, type_
    while not unifier.could_unify(result, expected):
        shape = head_normal(result)
        if type(shape) is not v.Arrow or flexible_head(head_normal(shape.result)):
            return type_
        result = shape.result
    return result
