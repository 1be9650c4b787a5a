"""λ (t-→I)."""

from collections.abc import Callable
from functools import partial

from rome_core import hir
from rome_core.infer.alternatives import Alternative
from rome_core.infer.blame import Annotated, Checked, Reason
from rome_core.infer.context import Binding, Context
from rome_core.infer.diagnosis import applications
from rome_core.infer.elaborate import packages, quantifiers
from rome_core.infer.elaborate.annotations import annotation
from rome_core.infer.elaborate.building import Binder, Build, abstracted
from rome_core.infer.elaborate.waiting import later, once_known
from rome_core.infer.unify.store import flexible_head
from rome_core.kernel import terms as m
from rome_core.types import values as v
from rome_core.types.kinds import STAR
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value


def check_lambda(
    context: Context,
    node: hir.Lambda,
    expected: Value,
    reason: Reason | None,
    *,
    at_once: bool = False,
) -> Build:
    # Parameters of one group share their annotation.
    written: dict[hir.Type, Value] = {}
    for parameter in node.parameters:
        if parameter.type is not None and parameter.type not in written:
            written[parameter.type] = annotation(context, parameter.type)
    bind = partial(_bind, context, node, node.parameters, written, expected, reason)
    return bind() if at_once else once_known(context, node.start, expected, bind)


def _bind(
    context: Context,
    node: hir.Lambda,
    parameters: tuple[hir.Parameter, ...],
    written: dict[hir.Type, Value],
    expected: Value,
    reason: Reason | None,
    bound: tuple[packages.Bound, ...] = (),
) -> Build:
    """Binds the parameters now, and leaves the body until their types have been looked for."""
    binders: list[Binder] = []
    solver, is_guessing = context.solver, False
    for index, parameter in enumerate(parameters):
        name, arrow = parameter.name, expected
        if type(arrow) is not v.Arrow:
            context, expected = quantifiers.open_all(context, expected, binders)
            arrow = unrolled(expected)
        if index and not is_guessing and flexible_head(arrow):
            rest = parameters[index:]
            bind = partial(_bind, context, node, rest, written, expected, reason, bound)
            return abstracted(binders, once_known(context, name.start, expected, bind))
        if type(arrow) is not v.Arrow:
            is_guessing = True
            arrow = _as_function(context, node, name, expected, reason)
        type_ = arrow.parameter
        if parameter.type is not None:
            own = written[parameter.type]
            solver.equate(context, own, type_, Annotated(parameter.type, own, type_, reason))
            type_ = own
        binding = Binding(m.Var(name.text), type_)
        binders.append((binding.var, type_))
        context, expected = context.binding(name, binding), arrow.result
        bound += (packages.Bound(name, binding, parameter.hidden),)

    body = partial(Context.check, node=node.body, expected=expected, reason=reason)
    check: Callable[[], Build] = partial(packages.with_opened, context, bound, expected, body)
    if solver.choices.has(Alternative.LATE_TERMS):
        for each in bound:
            check = partial(once_known, context, node.body.start, each.binding.type, check)
    return abstracted(binders, later(context, node.body.start, check))


def _as_function(
    context: Context, node: hir.Lambda, name: hir.Name, expected: Value, reason: Reason | None
) -> v.Arrow:
    shape = unrolled(expected)
    if flexible_head(shape):
        arrow = v.Arrow(context.fresh(), context.fresh())
        context.solver.equate(context, arrow, expected, Checked(node, arrow, expected, reason))
        return arrow
    if type(shape) is not v.Unknown:
        applications.too_many_parameters(context, node, name, expected, reason)
    context.solver.mark_erroneous(expected)
    return v.Arrow(v.Unknown(STAR), v.Unknown(STAR))
