"""Introducing `forall` and `=>` (t-∀I, t-⇒I), by `/\\` or implicitly."""

from functools import partial

from rome_core import hir
from rome_core.infer.blame import Checked, Reason
from rome_core.infer.context import Context
from rome_core.infer.diagnosis import applications
from rome_core.infer.elaborate import generalisation, spines
from rome_core.infer.elaborate.building import Binder, Build, abstracted
from rome_core.infer.elaborate.waiting import once_known
from rome_core.infer.entail.proofs import Given
from rome_core.infer.unify.store import flexible_head
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import force, head_normal, instantiate, unfold
from rome_core.types.kinds import STAR
from rome_core.types.recursion import unroll, unrolled, unrolls
from rome_core.types.values import Value


def open_written(
    context: Context, expected: Value, binders: list[Binder], *, only_one: bool = False
) -> tuple[Context, Value]:
    """Introduces the leading quantifiers and predicates, as far as the first synonym."""
    inner, expected = context.deeper(), force(expected)
    while True:
        if type(expected) is v.Qualified:
            given = Given(expected.predicate)
            binders.append(given)
            inner, expected = inner.assuming(given), force(expected.body)
        elif type(expected) is v.Forall:
            var = t.Var(expected.binder.var.name, expected.binder.var.kind, inner.level)
            var.is_implied = expected.binder.var.is_implied
            binders.append(var)
            expected = force(instantiate(expected, v.neutral(var)))
            if only_one:
                return inner, expected
        else:
            return inner, expected


def open_all(context: Context, expected: Value, binders: list[Binder]) -> tuple[Context, Value]:
    while isinstance(shape := unrolled(expected), v.Forall | v.Qualified):
        context, expected = open_written(context, shape, binders)
    return context, expected


def variables(binders: list[Binder]) -> tuple[t.Var, ...]:
    return tuple(binder for binder in binders if isinstance(binder, t.Var))


def check_polymorphic(
    context: Context,
    node: hir.Term,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
) -> Build:
    """A use that has the very type needs no instantiation, which might lose what it determines."""
    whole = spines.check_whole(context, node, expected, reason)
    if whole is not None:
        return whole
    binders: list[Binder] = []
    expected = force(expected)
    if type(expected) is v.Folded:
        expected = unfold(expected)
    elif unrolls(expected):
        expected = unroll(expected)
    else:
        context, expected = open_written(context, expected, binders)
    body = context.check(node, expected, reason, opened + variables(binders))
    return abstracted(binders, body)


def check_abstraction(
    context: Context,
    node: hir.TypeAbstraction,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
    *,
    at_once: bool = False,
) -> Build:
    bind = partial(_bind, context, node, expected, reason, opened)
    if opened or at_once:
        return bind()
    return once_known(context, node.start, expected, bind, reveals=True)


def _bind(
    context: Context,
    node: hir.TypeAbstraction,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
) -> Build:
    solver = context.solver
    if not opened and flexible_head(head_normal(expected)):
        type_, build = generalisation.generalise(context, node)
        solver.equate(context, type_, expected, Checked(node, type_, expected, reason))
        return build
    binders: list[Binder] = []
    for binder in node.binders:
        while not opened and isinstance(shape := unrolled(expected), v.Forall | v.Qualified):
            start = len(binders)
            context, expected = open_written(context, shape, binders, only_one=True)
            opened = variables(binders[start:])
        if not opened:
            if type(head_normal(expected)) is not v.Unknown:
                applications.no_quantifier_to_bind(context, binder.name, expected, reason)
            solver.mark_erroneous(expected)
            kind = binder.kind or solver.unifier.fresh_kind()
            expected, opened = v.Unknown(STAR), (t.Var(binder.name.text, kind, 0),)
        context, opened = context.naming(binder, opened[0]), opened[1:]
    return abstracted(binders, context.check(node.body, expected, reason, opened))
