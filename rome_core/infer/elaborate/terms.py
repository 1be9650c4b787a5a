"""Δ; Φ; Γ ⊢ e ⇐ τ, the one judgment on lowered terms. To infer is to check against an unknown."""

from rome_core import hir
from rome_core.infer.blame import Reason
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import holes
from rome_core.infer.elaborate import chains, functions, labels, lets, quantifiers, spines
from rome_core.infer.elaborate.building import Build, unbuilt
from rome_core.kernel import terms as m
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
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
    if type(node) is hir.TypeAbstraction:
        return quantifiers.check_abstraction(context, node, expected, reason, opened)
    if isinstance(head_normal(expected), v.Forall | v.Qualified):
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
    return spines.check_use(context, node, expected, reason)
