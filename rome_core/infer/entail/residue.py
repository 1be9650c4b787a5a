"""What becomes of the goals that are still open when a definition or a `let` has been checked."""

from collections.abc import Callable

from rome_core.infer.context import Context
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.improvement import open_goals, schedule_improvement
from rome_core.infer.entail.least_rows import choose_rows
from rome_core.infer.messages import choices
from rome_core.infer.unify.store import unsolved
from rome_core.types.syntax import Meta
from rome_core.types.values import Value


def settle(
    context: Context, type_: Value | None, is_generalisable: Callable[[Goal], bool]
) -> list[Goal]:
    """Finishes the agenda, choosing the rows that `type_` does not mention. Gives what is left."""
    solver, agenda = context.solver, context.agenda

    kept: set[Meta] = set()

    def is_kept(meta: Meta) -> bool:
        return meta in kept or meta.level < agenda.level

    while True:
        solver.drain(agenda)
        goals = open_goals(agenda)
        if not goals:
            return goals
        choices.offer_from_goals(goals)
        kept = set(unsolved(type_)) if type_ is not None else set()
        if choose_rows(goals, is_kept):
            continue
        stuck = [goal for goal in goals if not is_generalisable(goal) and not _may_float(goal)]
        if not stuck:
            return goals
        # No context can hold these, so even the rows that the type mentions are chosen for them.
        freed = kept.intersection(unsolved(*(row for goal in stuck for row in goal.predicate.rows)))
        kept -= freed
        if not freed or not choose_rows(goals, is_kept):
            for goal in sorted(stuck, key=lambda goal: goal.position):
                # One that an earlier failure has woken may be spoilt, and need no message.
                if goal.is_open and goal.asleep:
                    goal.fail()


def _may_float(goal: Goal) -> bool:
    """Whether what is learnt outside a `let` might yet prove the goal."""
    agenda = goal.context.agenda.current()
    metas = goal.blockers()
    return agenda.parent is not None and (not metas or any(m.level < agenda.level for m in metas))


def float_out(
    context: Context, goals: list[Goal], is_generalisable: Callable[[Goal], bool]
) -> list[Goal]:
    """Hands to the enclosing term the goals that are its business, and gives the others."""
    agenda, solver = context.agenda, context.solver
    while floating := [goal for goal in goals if not is_generalisable(goal)]:
        assert agenda.parent is not None
        goals = [goal for goal in goals if goal not in floating]
        for goal in floating:
            for meta in unsolved(*goal.predicate.rows):
                if meta.level == agenda.level:
                    solver.unifier.lower(meta, agenda.level - 1)
        solver.commit(None, None)
        agenda.parent.current().goals += floating
        schedule_improvement(context.deeper(agenda.parent))
    return goals
