"""Δ; Φ; Γ ⊢ e ⇐ τ, the one judgment on lowered terms. To infer is to check against an unknown."""

from functools import partial

from rome_core import hir
from rome_core.infer.alternatives import Alternative
from rome_core.infer.blame import Reason
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import holes
from rome_core.infer.elaborate import (
    chains,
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
    recorder = context.solver.recorder
    if recorder is not None:
        recorder.term(node, context, expected)
    choices = context.solver.choices
    if choices.taken and choices.has(Alternative.LATE_TERMS):
        context.solver.run()
        if type(node) is not hir.Variable:
            now = partial(_by_form, context, node, expected, reason, opened)
            return once_known(context, node.start, expected, now)
    return _by_form(context, node, expected, reason, opened)


def _by_form(
    context: Context,
    node: hir.Term,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
) -> Build:
    shape = head_normal(expected)
    if type(shape) is v.Mu:
        shape = unrolled(shape)
    if type(shape) is v.Exists and _is_packed(context, node, shape):
        inside, package = packages.pack(context, node, expected)
        return applied(context.check(node, inside, reason), [package])
    if type(node) is hir.TypeAbstraction:
        return quantifiers.check_abstraction(context, node, expected, reason, opened)
    if type(shape) is v.Forall or type(shape) is v.Qualified:
        return quantifiers.check_polymorphic(context, node, expected, reason, opened)
    match node:
        case hir.Lambda():
            return functions.check_lambda(context, node, expected, reason)
        case hir.Let():
            return lets.check_let(context, node, expected, reason, opened)
        case hir.Chain():
            return chains.check_chain(context, node, expected, reason)
        case hir.Labelled():
            return labels.check_labelled(context, node, expected, reason)
        case hir.Hole():
            context.solver.afterwards.append(lambda: holes.describe(context, node, expected))
            return lambda writer: m.Hole(node.name, writer.type(expected))
        case hir.Missing():
            context.solver.report.is_erroneous = True
            context.solver.afterwards.append(lambda: context.solver.mark_erroneous(expected))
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
