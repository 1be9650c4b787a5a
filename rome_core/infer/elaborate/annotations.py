"""Types written inside terms."""

from functools import partial

from rome_core import hir
from rome_core.base.spans import Span
from rome_core.infer.context import Context
from rome_core.infer.entail.goals import Goal, Use
from rome_core.infer.entail.proofs import combines
from rome_core.infer.kinding.checker import KindChecker, Surroundings
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate
from rome_core.types.kinds import STAR, Kind


def annotation(context: Context, node: hir.Type, kind: Kind = STAR) -> v.Value:
    solver = context.solver
    if solver.takes_shortcuts and (synonym := _plain_synonym(context, node, kind)):
        return evaluate(synonym)
    facts = solver.recorder.facts if solver.recorder else None
    surroundings = Surroundings(solver.type_variables, context.level, partial(_outer_sum, context))
    checker = KindChecker(
        solver.scope, solver.unifier, solver.report, facts, solver.choices, surroundings
    )
    type_ = checker.elaborate(node, kind, context.type_variables)
    solver.commit(None, None)
    return evaluate(type_)


def _plain_synonym(context: Context, node: hir.Type, kind: Kind) -> t.Synonym | None:
    """Most annotations only name a type, and need no inference of kinds."""
    solver = context.solver
    if type(node) is not hir.TypeName or node.binder or node.text in solver.type_variables:
        return None
    found = solver.scope.type_named(node.text, node.module)
    is_plain = found and found.kind is kind and not (found.is_erroneous or found.is_macro)
    return found if is_plain else None


def constant_label(context: Context, node: hir.Type) -> v.Label | None:
    if type(node) is not hir.TypeLabel or not node.text:
        return None
    return v.Label(node.text, context.solver.report.origin(node, is_entry=False))


def singleton_operand(context: Context, node: hir.Type) -> v.Value:
    solver = context.solver
    label = constant_label(context, node) if solver.recorder is None else None
    return label or annotation(context, node, solver.unifier.fresh_kind())


def _outer_sum(context: Context, left: t.Type, right: t.Type, span: Span) -> t.Type:
    """Here the new row is to be found, and its predicate to be proved."""
    whole = t.Meta("z", left.kind, context.level)
    predicate = combines(evaluate(left), evaluate(right), v.neutral(whole))
    context.solver.add(Goal(context, predicate, Use("+", span, span, v.STRING)))
    return whole
