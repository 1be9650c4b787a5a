"""`let x = M; N`, which is `(λx. N) M` at the most general type of M."""

from functools import partial

from rome_core import hir
from rome_core.infer.alternatives import Alternative
from rome_core.infer.blame import Reason
from rome_core.infer.context import Binding, Context
from rome_core.infer.diagnosis import names
from rome_core.infer.elaborate import generalisation, packages, quick_look, spines
from rome_core.infer.elaborate.annotations import annotation
from rome_core.infer.elaborate.building import Build, abstracted, applied
from rome_core.infer.elaborate.waiting import last, later
from rome_core.kernel import terms as m
from rome_core.types import syntax as t
from rome_core.types.values import Value


def check_let(
    context: Context,
    node: hir.Let,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
) -> Build:
    check = partial(_check, context, node, expected, reason, opened)
    return check() if node.is_pattern else last(context, node.start, check)


def _check(
    context: Context,
    node: hir.Let,
    expected: Value,
    reason: Reason | None,
    opened: tuple[t.Var, ...],
) -> Build:
    solver = context.solver
    is_plain = node.annotation is None and (
        node.is_pattern or solver.choices.has(Alternative.PLAIN_LET, node.value)
    )
    if is_plain:
        type_ = context.fresh()
        if node.is_pattern and type(node.value) is hir.Call and node.value.head.is_implicit:
            # A field that is polymorphic stays so.
            value = spines.check_use(context, node.value, type_, None, quick_look.EVERYTHING)
        else:
            value = context.check(node.value, type_)
    elif node.annotation is None:
        type_, value = generalisation.generalise(context, node.value)
    else:
        type_ = annotation(context, node.annotation)
        value = context.check(node.value, type_, Reason("annotation", node.annotation))
    binding = Binding(m.Var(node.name.text), type_, takes_any_type=is_plain and not node.is_pattern)

    def count_uses() -> None:
        if not binding.uses and node.name.text != "_" and not solver.report.is_erroneous:
            names.unused_binding(solver.report, node.name)
        if binding.uses == 1 and node.annotation is None:
            solver.choices.offer(Alternative.PLAIN_LET, node.value)

    def check_body(inner: Context) -> Build:
        return inner.check(node.body, expected, reason, opened)

    inner, bound = context.binding(node.name, binding), [packages.Bound(node.name, binding)]
    in_body = partial(packages.with_opened, inner, bound, expected, check_body)
    if node.is_pattern:
        body = later(context, node.body.start, in_body)
    else:
        solver.afterwards.append(count_uses)
        body = in_body()
    return applied(abstracted([(binding.var, type_)], body), [value])
