"""The labels that could follow a quote that is still being typed. Its text is empty until then."""

from rome_core.infer.context import Context
from rome_core.infer.entail.bounds import Bounds
from rome_core.infer.entail.goals import Goal
from rome_core.infer.unify.store import Mismatch
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal


def offer_from_mismatch(context: Context, mismatch: Mismatch) -> bool:
    """Says whether a quote is the reason for it."""
    one, other = head_normal(mismatch.actual), head_normal(mismatch.expected)
    recorder = context.solver.recorder
    for own, rest in ((one, other), (other, one)):
        if type(own) is v.Literal and "" in own.entries:
            if recorder is not None and type(rest) is v.Literal:
                left = {k: entry for k, entry in rest.entries.items() if k not in own.entries}
                recorder.offer_labels(own.origins.get(""), left)
            return True
        if type(own) is v.Label and not own.name:
            if recorder is not None and type(rest) is v.Label:
                recorder.offer_labels(own.origin, {rest.name: v.Singleton(rest)})
            return True
    return False


def offer_from_goal(goal: Goal) -> bool:
    """For a goal that fails. Says whether a quote is the reason."""
    *parts, whole = goal.predicate.rows
    literals = [row for row in map(head_normal, parts) if type(row) is v.Literal]
    quote = next((row for row in literals if "" in row.entries), None)
    recorder = goal.context.solver.recorder
    if quote is not None and recorder is not None:
        with goal.context.solver.unifier.trial():
            known = goal.prover().known_entries(whole).entries
        taken = {label for row in literals for label in row.entries}
        if known or type(head_normal(whole)) is v.Literal:
            left = {label: entry for label, entry in known.items() if label not in taken}
            recorder.offer_labels(quote.origins.get(""), left)
    return quote is not None


def offer_from_goals(goals: list[Goal]) -> None:
    """Where the row is still unknown, offers the other labels that it must have."""
    solver = goals[0].context.solver
    if solver.recorder is None or not solver.report.is_erroneous:
        return
    for goal, nodes in Bounds(goals).spread().rows.items():
        part, whole = nodes[0], nodes[-1]
        if goal.predicate.relation == "<" and "" in part.fields and whole.base is not None:
            known = {k: field.type for k, field in whole.fields.items() if k and isinstance(k, str)}
            if known:
                solver.recorder.offer_labels(part.fields[""].origin, known)
