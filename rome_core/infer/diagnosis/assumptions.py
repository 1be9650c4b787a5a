"""A predicate about variables that the assumptions in force do not give."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from rome_core.base.problems import Problem, Related
from rome_core.infer.diagnosis import entries
from rome_core.infer.diagnosis.entries import Place, Role
from rome_core.infer.diagnosis.words import Shown, closest
from rome_core.infer.entail.proofs import contains
from rome_core.infer.findings import AssumptionLacking
from rome_core.infer.unify.rows import shaped_like
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import same_kind
from rome_core.types.syntax import Meta, Var
from rome_core.types.values import Predicate

if TYPE_CHECKING:
    from rome_core.infer.entail.goals import Goal

_MOST_SHOWN = 8


def subject_of(goal: Goal) -> str:
    return f"`{goal.use.name}`" if goal.use.name else "This"


def lacking(goal: Goal, predicate: Predicate) -> Problem:
    shown, signature = Shown(goal.context), goal.context.solver.report.signature
    needs = f"{subject_of(goal)} needs `{shown.predicate(predicate)}`"
    if not any(type(head) is Var for head in _free(shown, predicate)):
        return Problem("unsatisfiable", f"{needs}, which does not hold", goal.use.span)
    title = f"{needs}, which does not follow from the assumptions"
    assumed = [shown.predicate(given.predicate) for given in goal.context.givens]
    notes = ["\n  ".join(["Assumptions:", *assumed[:_MOST_SHOWN]])] if assumed else []
    if _is_assumed_backwards(goal, predicate):
        notes.append("One is the other way round: in `small < large`, the part comes first.")
    problem = Problem("missing-assumption", title, goal.use.span, tuple(notes))
    # What the trial of `_under_the_map` solves must not show in what was read before it.
    predicate, shown = _under_the_map(goal, predicate), Shown(goal.context)
    free = _free(shown, predicate)
    if signature is None or not all(type(h) is Meta or h in signature[1] for h in free):
        return problem
    is_known = free <= signature[1]
    return replace(
        problem,
        notes=(*notes, f"Add `{shown.predicate(predicate)}` to the signature."),
        related=(Related(signature[0], "this signature does not assume it"),),
        finding=AssumptionLacking(shown.reader.predicate(predicate)) if is_known else None,
    )


def label_unassumed(
    goal: Goal, place: Place, role: Role, extra: v.Literal, known: v.Literal
) -> Problem:
    whole, names = goal.predicate.rows[-1], list(extra.entries)
    row = Shown(goal.context).type(whole)
    problem = lacking(goal, contains(extra, whole))
    written = place.written(extra.origins.get(names[0]))
    title = f"No assumption says that `{row}` has the {entries.named(role, names)}"
    problem = replace(problem, title=title, span=written or problem.span)
    guessed = entries.suggesting(problem, names[0], closest(names[0], known.entries), written)
    if guessed is not problem:
        return replace(guessed, notes=guessed.notes + problem.notes)
    if known.entries and any(label not in "".join(problem.notes) for label in known.entries):
        known_note = entries.having(known, role, "It is known to have")
        return replace(problem, notes=(known_note, *problem.notes))
    return problem


def _free(shown: Shown, predicate: Predicate) -> frozenset[object]:
    return frozenset().union(*(row.free for row in shown.reader.predicate(predicate).rows))


def _is_assumed_backwards(goal: Goal, predicate: Predicate) -> bool:
    assumed = (given.predicate for given in goal.context.givens)
    return predicate.relation == "<" and any(
        relation == "<" and all(map(convertible, reversed(rows), predicate.rows))
        for relation, rows in assumed
        if same_kind(rows[0].kind, predicate.rows[0].kind)
    )


def _under_the_map(goal: Goal, predicate: Predicate) -> Predicate:
    """n-≲map: `{'a := f A} < f z` is best assumed as `{'a := A} < z`. The trail keeps its work."""
    part, whole = head_normal(predicate.rows[0]), head_normal(predicate.rows[-1])
    if predicate.relation != "<" or type(whole) is not v.Map:
        return predicate
    if type(whole.row) is not v.Neutral or not isinstance(part, v.Literal | v.Labelled):
        return predicate
    inner = shaped_like(part, whole.row)
    if goal.context.solver.unifier.attempt(v.Map(whole.operator, inner), part):
        return contains(inner, whole.row)
    return predicate
