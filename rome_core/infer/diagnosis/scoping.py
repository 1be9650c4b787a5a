"""An unknown type that cannot be solved: it would hold itself, or a variable out of its scope."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.infer.context import Context
from rome_core.infer.diagnosis.reasons import name_of
from rome_core.infer.diagnosis.words import Shown
from rome_core.infer.unify.store import Escape, Infinite, Mismatch, flexible_head
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal

if TYPE_CHECKING:
    from rome_core.infer.blame import Checked

FOR_RECURSIVE_TYPES = "If a recursive type is meant, it needs `Mu`, with `in` and `out`."


def error(context: Context, checked: Checked, mismatch: Mismatch) -> Problem | None:
    if isinstance(mismatch, Infinite):
        return _infinite(context, checked, mismatch)
    return _escape(context, checked, mismatch) if isinstance(mismatch, Escape) else None


def _infinite(context: Context, checked: Checked, mismatch: Infinite) -> Problem:
    subject = f"`{name}`" if (name := name_of(checked.node)) else "this"
    title = f"The type of {subject} would have to contain itself"
    notes = ["An argument may be missing, repeated or out of place.", FOR_RECURSIVE_TYPES]
    unifier = context.solver.unifier
    for part, whole in ((mismatch.actual, mismatch.expected), (mismatch.expected, mismatch.actual)):
        shape = head_normal(part)
        if type(shape) is v.Neutral and (meta := flexible_head(shape)) and not shape.arguments:
            # Unknowns are all shown as `_`, so this one is named for the while.
            unifier.assign(meta, v.neutral(t.Var("t", meta.kind)))
            shown = Shown(context)
            notes.insert(0, f"Some `{shown.type(part)}` would be equal to `{shown.type(whole)}`.")
            unifier.undo(0)
            break
    return Problem("infinite-type", title, checked.node.span, tuple(notes))


def _escape(context: Context, checked: Checked, mismatch: Escape) -> Problem:
    node, name = checked.node, Shown(context).type(v.neutral(mismatch.var))
    notes = [
        f"This must work for every `{name}`, so it cannot share a type that mentions `{name}` with"
        " anything bound outside it."
    ]
    if isinstance(node, hir.Variable) and flexible_head(head_normal(checked.actual)):
        notes.append(
            f"If `{node.text}` is to be polymorphic, give it an annotation or a signature."
        )
    title = f"The type variable `{name}` would escape its scope"
    return Problem("escaping-variable", title, node.span, tuple(notes))
