"""Δ; Φ; Γ ⊢ e ⇐ τ, the one judgment on surface terms. To infer is to check against an unknown."""

from rome_core.infer.context import Context
from rome_core.infer.elaborate import chains, functions, labels, lets, quantifiers, spines
from rome_core.infer.elaborate.building import Build, unbuilt
from rome_core.infer.messages import holes
from rome_core.infer.messages.mismatches import Demand
from rome_core.kernel import terms as m
from rome_core.syntax import tree
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Value


def check(
    context: Context,
    node: tree.Term,
    expected: Value,
    demand: Demand | None = None,
    opened: tuple[t.Var, ...] = (),
) -> Build:
    """`opened` are the quantifiers, introduced implicitly, that a `/\\` here may still name."""
    recorder = context.solver.recorder
    if recorder is not None:
        recorder.term(node, context, expected)
    if type(node) is tree.Parens:
        return check(context, node.inner, expected, demand, opened)
    if type(node) is tree.TypeAbstraction:
        return quantifiers.check_abstraction(context, node, expected, demand, opened)
    if isinstance(head_normal(expected), v.Forall | v.Qualified):
        return quantifiers.check_polymorphic(context, node, expected, demand, opened)
    match node:
        case tree.Lambda():
            return functions.check_lambda(context, node, expected, demand)
        case tree.Let():
            return lets.check_let(context, node, expected, demand, opened)
        case tree.Chain() | tree.Record():
            return chains.check_chain(context, node, expected, demand)
        case tree.Labelled():
            return labels.check_labelled(context, node, expected, demand)
        case tree.Hole():
            context.solver.afterwards.append(lambda: holes.describe(context, node, expected))
            return lambda writer: m.Hole(node.name, writer.type(expected))
        case tree.Missing():
            context.solver.report.is_spoilt = True
            context.solver.afterwards.append(lambda: context.solver.spoil(expected))
            return unbuilt
    return spines.check_use(context, node, expected, demand)


def without_parens(node: tree.Term) -> tree.Term:
    while type(node) is tree.Parens:
        node = node.inner
    return node
