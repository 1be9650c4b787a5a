"""Looking ahead from a choice of row, to see whether the other goals can still be proved."""

from contextlib import suppress

from rome_core.infer.entail.bounds import Bounds
from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.proofs import contains
from rome_core.infer.unify.rows import is_open
from rome_core.types.evaluation import head_normal


def left_unproved(goals: list[Goal]) -> list[Goal] | None:
    """What the goals come to with the solutions on the trail, or None if they then cannot hold.

    Nothing more is left on the trail.
    """
    size = -1
    with suppress(Refuted), goals[0].context.solver.trial():
        while size != len(goals):
            size = len(goals)
            goals = [goal for goal in goals if goal.prover().prove(goal.predicate) is None]
        if not any(map(_is_hopeless, goals)) and not Bounds(goals).spread().is_contradictory():
            return goals
    return None


def _is_hopeless(goal: Goal) -> bool:
    """Whether it wants a known row inside a known one, and no assumption puts it there."""
    *parts, whole = goal.predicate.rows
    if is_open(head_normal(whole)) or goal.context.solver.edges_of(goal.context.givens).unknowns:
        return False
    known = [part for part in parts if not is_open(head_normal(part))]
    return len(known) == len(parts) or not all(
        goal.prover().surely_proves(contains(part, whole)) for part in known
    )
