"""Δ; Φ; Γ ⊢ e ⇐ τ, the one judgment on lowered terms. To infer is to check against an unknown."""

from functools import partial

from rome_core import hir
from rome_core.infer.alternatives import Alternative
from rome_core.infer.blame import Reason
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import holes
from rome_core.infer.elaborate import (
    chains,
    first_order,
    functions,
    labels,
    lets,
    packages,
    quantifiers,
    quick_look,
    spines,
)
from rome_core.infer.elaborate.building import Build, applied, unbuilt
from rome_core.infer.elaborate.waiting import once_known
from rome_core.kernel import terms as m
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value


def check(
    context: Context,
    node: hir.Term,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
) -> Build:
    """`opened` are the quantifiers, introduced implicitly, that a `/\\` here may still name."""
    solver = context.solver
    if solver.recorder is not None:
        solver.recorder.term(node, context, expected)
    if solver.choices.has(Alternative.LATE_TERMS):
        solver.run()
        if type(node) is not hir.Variable:
            now = partial(by_form, context, node, expected, reason, opened)
            return once_known(context, node.start, expected, now)
    return by_form(context, node, expected, reason, opened)


def by_form(
    context: Context,
    node: hir.Term,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
) -> Build:
    """It is all that `check` does, where shortcuts are taken."""
    shape = head_normal(expected) if expected.may_reduce else expected
    if type(shape) is v.Mu and shape.is_equirecursive:
        shape = unrolled(shape)
    if type(shape) is v.Exists and _is_packed(context, node, shape):
        inside, package = packages.pack(context, node, expected)
        return applied(context.check(node, inside, reason), [package])
    if type(node) is hir.TypeAbstraction:
        return quantifiers.check_abstraction(context, node, expected, reason, opened)
    if type(shape) is v.Forall or type(shape) is v.Qualified:
        return quantifiers.check_polymorphic(context, node, expected, reason, opened)
    if context.solver.takes_shortcuts and type(shape) is not v.Exists:
        if type(node) is hir.Call:
            if build := first_order.check_call(context, node, expected, reason):
                return build
        elif type(node) is hir.Variable and (
            build := first_order.check_name(context, node, expected)
        ):
            return build
    if type(node) is hir.Lambda:
        return functions.check_lambda(context, node, expected, reason)
    if type(node) is hir.Chain:
        return chains.check_chain(context, node, expected, reason)
    if type(node) is hir.Labelled:
        return labels.check_labelled(context, node, expected, reason)
    if type(node) is hir.Let:
        return lets.check_let(context, node, expected, reason, opened)
    if type(node) is hir.Hole:
        context.solver.afterwards.append(partial(holes.describe, context, node, expected))
        return lambda writer: m.Hole(node.name, writer.type(expected))
    if type(node) is hir.Missing:
        context.solver.report.is_erroneous = True
        context.solver.afterwards.append(partial(context.solver.mark_erroneous, expected))
        return unbuilt
    choices = context.solver.choices
    if (
        choices.taken
        and type(shape) is v.Arrow
        and choices.has(Alternative.ETA, spines.place_of(node))
    ):
        return functions.check_lambda(context, _eta_expanded(node), expected, reason)
    return spines.check_use(context, node, expected, reason)


def _is_packed(context: Context, node: hir.Term, expected: v.Exists) -> bool:
    """A use shows only by its result whether it is a package already, so `spines` packs most."""
    if isinstance(node, hir.Call | hir.Variable | hir.Ascription | hir.Unlabelled):
        return quick_look.must_be_packed_first(context, node, expected)
    return not isinstance(node, hir.Let | hir.Hole | hir.Missing)


def _eta_expanded(node: hir.Term) -> hir.Lambda:
    name = hir.Name(node.start, node.end, "x")
    argument = hir.Variable(node.start, node.end, name.text, name)
    body = hir.Call(node.start, node.end, node, (argument,))
    name.is_implicit = argument.is_implicit = body.is_implicit = True
    return hir.Lambda(node.start, node.end, (hir.Parameter(node.start, node.end, name),), body)
