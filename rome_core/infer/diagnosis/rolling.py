"""`Mu f` where `f (Mu f)` is wanted, or the other way round."""

from collections.abc import Iterator
from typing import Literal

from rome_core import hir
from rome_core.infer.blame import Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.reading import Reader
from rome_core.infer.diagnosis.reasons import is_part_itself, is_run, name_of
from rome_core.infer.errors import ClosedBranch, Error, WrongLayer
from rome_core.infer.unify.store import flexible_head
from rome_core.types import values as v
from rome_core.types.evaluation import apply, force, head_normal
from rome_core.types.values import Value

Where = Literal["term", "parameter", "result"]


def error(context: Context, checked: Checked) -> Error | None:
    for where, given, taken in _flows(checked):
        source, target = head_normal(given), head_normal(taken)
        mu, layer = (source, target) if type(source) is v.Mu else (target, source)
        if type(mu) is not v.Mu or mu.is_equirecursive:
            continue
        if type(layer) is v.Mu or flexible_head(layer):
            continue
        if _is_layer_of(context, mu, layer):
            if mu is source:
                return _missing_out(context, checked, where, given)
            if where == "parameter" and _is_a_branch(checked):
                # `in` is no help: the larger language's subterms are not of this function's type.
                return ClosedBranch(checked.node.span)
            return _missing_in(context, checked, where, taken)
    return None


def _flows(checked: Checked) -> Iterator[tuple[Where, Value, Value]]:
    """What is given and what is taken, at each place where `in` or `out` could go."""
    yield "term", checked.actual, checked.expected
    actual, expected = head_normal(checked.actual), head_normal(checked.expected)
    if type(actual) is v.Arrow and type(expected) is v.Arrow:
        yield "parameter", expected.parameter, actual.parameter
        yield "result", actual.result, expected.result


def _is_layer_of(context: Context, mu: v.Mu, layer: Value) -> bool:
    unrolled = head_normal(apply(mu.functor, mu))
    if flexible_head(unrolled):
        return type(layer) is v.Xi
    if type(layer) is v.Xi and type(unrolled) is v.Xi and layer.former == unrolled.former:
        own, row = head_normal(layer.row), head_normal(unrolled.row)
        if type(own) is v.Literal and type(row) is v.Literal:
            return not own.entries.keys().isdisjoint(row.entries)
    return context.solver.unifier.could_unify(unrolled, layer)


def _missing_out(context: Context, checked: Checked, where: Where, mu: Value) -> Error:
    node, handler = checked.node, None
    if where == "parameter" and (matched := _subject_of_match(checked, mu)):
        first_branch = node.operands[0] if is_run(node) else node
        node, where, handler = matched, "term", context.solver.report.site(first_branch.extent)
    recursive = Reader(context).type(mu)
    return WrongLayer(node.span, "missing-out", "out", node, where, recursive, handler)


def _missing_in(context: Context, checked: Checked, where: Where, mu: Value) -> Error:
    node, functor = checked.node, head_normal(head_normal(mu).parts()[0])
    is_con = isinstance(node, hir.Call) and name_of(node.head) == "con" and type(functor) is v.Xi
    recursive = Reader(context).type(mu)
    return WrongLayer(node.span, "missing-in", "in", node, where, recursive, is_con=is_con)


def _is_a_branch(checked: Checked) -> bool:
    run = checked.reason and checked.reason.source
    is_joined = isinstance(run, hir.Chain) and run.operator == "|"
    return is_joined and is_part_itself(checked.node, checked.reason)


def _subject_of_match(checked: Checked, mu: Value) -> hir.Term | None:
    """In `match n handler`, the `n`: the one other argument, which is what the handler is given."""
    reason = checked.reason
    if reason is None or reason.parent is None or not is_part_itself(checked.node, reason):
        return None
    others = [each for each in reason.parent.arguments if each.number != reason.number]
    if len(others) == 1 and others[0].parameter is mu and force(mu) is not mu:
        return others[0].node
    return None
