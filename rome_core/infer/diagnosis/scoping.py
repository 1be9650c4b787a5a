"""An unknown type that cannot be solved: it would hold itself, or a variable out of its scope."""

from rome_core.infer import errors
from rome_core.infer.blame import Checked
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.hints import package_of
from rome_core.infer.diagnosis.reading import Reader
from rome_core.infer.unify.store import Escape, Infinite, Mismatch, flexible_head
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal


def error(context: Context, checked: Checked, mismatch: Mismatch) -> errors.Error | None:
    node = checked.node
    if isinstance(mismatch, Infinite):
        return errors.InfiniteType(node.span, node, _equation(context, mismatch))
    if isinstance(mismatch, Escape):
        is_monomorphic = flexible_head(head_normal(checked.actual)) is not None
        package = package_of(context, mismatch.var)
        return errors.EscapingVariable(node.span, node, mismatch.var, is_monomorphic, package)
    return None


def _equation(context: Context, mismatch: Infinite) -> tuple[t.Type, t.Type] | None:
    unifier = context.solver.unifier
    for part, whole in ((mismatch.actual, mismatch.expected), (mismatch.expected, mismatch.actual)):
        shape = head_normal(part)
        if type(shape) is v.Neutral and (meta := flexible_head(shape)) and not shape.arguments:
            # Unknowns all look alike when shown, so this one is named for the while.
            with unifier.trial():
                unifier.assign(meta, v.neutral(t.Var("t", meta.kind)))
                read = Reader(context).type
                return read(part), read(whole)
    return None
