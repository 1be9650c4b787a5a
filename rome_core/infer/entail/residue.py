"""What becomes of the goals that are still open when a definition or a `let` has been checked."""

from rome_core.infer.context import Context
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.improvement import open_goals, schedule_improvement
from rome_core.infer.entail.outward import prune, sufficient
from rome_core.infer.unify.refolding import refolded, unknowns_as_built
from rome_core.infer.unify.store import mentions, unsolved
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal, split_map
from rome_core.types.syntax import Hidden, Meta, Var
from rome_core.types.values import Predicate, Value


def settle(context: Context) -> None:
    """Finishes a term whose type is given: every goal is proved or reported."""
    while goals := _drained(context):
        from rome_core.infer.entail.least_rows import choose_rows

        if not choose_rows(goals, lambda _: False):
            _fail(goals)


def settle_for(context: Context, type_: Value) -> tuple[list[Goal], list[Goal]]:
    """Finishes a term that is to be generalised, choosing the rows that its type does not mention.

    Gives the goals that its context must hold, and those that will follow from them.
    """
    level = context.level
    kept: set[Meta] = set()
    entailed: list[Goal] = []

    def is_kept(meta: Meta) -> bool:
        return meta in kept or meta.level < level

    while goals := [goal for goal in _drained(context) if goal not in entailed]:
        shown = unknowns_as_built({}, type_)
        kept = set(unsolved(refolded({}, type_)) if shown is None else shown)
        outer = [goal for goal in goals if not _is_local(goal.predicate, level)]
        if not outer and kept.issuperset(map(Goal.bounded_row, goals)):
            # Each only bounds a row of the type, so there is nothing to choose.
            return goals, [goal for goal in entailed if goal.is_open]
        from rome_core.infer.entail.least_rows import choose_rows

        stuck = [goal for goal in outer if not _may_float(goal)]
        for goal in stuck:
            kept.update(context.solver.edges_of(goal.context.givens).unknowns)
        if any(map(prune, stuck)):
            continue
        if restated := [goal for goal in stuck if _restate(context, goal)]:
            entailed += restated
            continue
        if not choose_rows(goals, is_kept):
            if not stuck:
                break
            # No context can hold these, so even rows that the type mentions are chosen for them.
            if not choose_rows(goals, is_kept, _own_unknowns(stuck, level)):
                _fail(stuck)
        context.agenda.has_guessed = True
    return _float_out(context, goals), [goal for goal in entailed if goal.is_open]


def _own_unknowns(goals: list[Goal], level: int) -> set[Meta]:
    metas = unsolved(*(row for goal in goals for row in goal.predicate.rows))
    assumed = {m for g in goals for m in g.context.solver.edges_of(g.context.givens).unknowns}
    return {meta for meta in metas if meta.level >= level and meta not in assumed}


def _drained(context: Context) -> list[Goal]:
    context.solver.drain(context.agenda)
    goals = open_goals(context.agenda)
    if goals and context.solver.recorder is not None:
        from rome_core.infer.diagnosis import choices

        choices.offer_from_goals(goals)
    return goals


def _fail(goals: list[Goal]) -> None:
    for goal in sorted(goals, key=lambda goal: goal.position):
        # One that an earlier failure has woken may have that error in it, and need no message.
        if goal.is_open and goal.asleep:
            goal.fail()


def _is_local(predicate: Predicate, level: int) -> bool:
    """Whether it is about the variables that are quantified at this level, and no inner ones."""
    heads = mentions(*predicate.rows)
    deepest = max([head.level for head in heads], default=-1)
    if deepest > level and any(type(head) is Var and head.level > level for head in heads):
        return False
    *parts, whole = map(head_normal, predicate.rows)
    base = split_map(whole)[1]
    if type(base) is v.Neutral and type(base.head) is Hidden and v.Literal in map(type, parts):
        # No user could know more of a package's hidden row than this definition does.
        return False
    return deepest >= level


def _restate(context: Context, goal: Goal) -> bool:
    predicate = sufficient(goal, lambda found: _is_local(found, context.level))
    if predicate is not None:
        context.solver.commit(goal.context, goal)
        context.solver.add(Goal(context, predicate, goal.use))
    return predicate is not None


def _may_float(goal: Goal) -> bool:
    """Whether what is learnt outside a `let` might yet prove the goal."""
    agenda = goal.context.agenda.current()
    metas = goal.blockers()
    return agenda.parent is not None and (not metas or any(m.level < agenda.level for m in metas))


def _float_out(context: Context, goals: list[Goal]) -> list[Goal]:
    """Hands to the enclosing term the goals that are its business, and gives the others."""
    agenda, solver = context.agenda, context.solver
    while floating := [goal for goal in goals if not _is_local(goal.predicate, agenda.level)]:
        if agenda.parent is None:
            _fail(floating)
            return [goal for goal in goals if goal not in floating]
        goals = [goal for goal in goals if goal not in floating]
        for goal in floating:
            for meta in unsolved(*goal.predicate.rows):
                if meta.level == agenda.level:
                    solver.unifier.lower(meta, agenda.level - 1)
        solver.commit(None, None)
        agenda.parent.current().goals += floating
        schedule_improvement(context.deeper(agenda.parent))
    return goals
