"""What open goals imply between them: equations that lose no solution, and contradictions."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from rome_core.base.budget import spend
from rome_core.infer.alternatives import Alternative
from rome_core.infer.context import Context
from rome_core.infer.entail.bounds import Bounds, Cyclic, LabelOutside, Node, SharedLabels, TwoTypes
from rome_core.infer.entail.matching import same_shape
from rome_core.infer.solver import Agenda, Guess, Task
from rome_core.infer.unify.rows import is_open
from rome_core.infer.unify.store import flexible_head, mentions, unsolved
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal, split_map
from rome_core.types.roles import occurs_rigidly
from rome_core.types.syntax import Meta
from rome_core.types.values import Value

if TYPE_CHECKING:
    from rome_core.infer.entail.goals import Goal

_MANY_GOALS = 100


def schedule_improvement(context: Context) -> None:
    agenda = context.agenda.current()
    if agenda.improvement is None:
        agenda.improvement = _Improvement(context, 0)
        is_costly = agenda.is_improved and len(agenda.goals) > _MANY_GOALS
        when = Guess.REPEATED_IMPROVEMENT if is_costly else Guess.IMPROVEMENT
        context.solver.suspend(agenda.improvement, (), when)


def open_goals(agenda: Agenda) -> list[Goal]:
    agenda.goals = [goal for goal in agenda.goals if goal.is_open]
    return agenda.goals


class _Improvement(Task):
    def force(self) -> None:
        agenda = self.context.agenda.current()
        agenda.improvement, agenda.is_improved = None, True
        goals = open_goals(agenda)
        if not goals:
            return
        if not _are_unrelated(goals):
            bounds = Bounds(goals)
            if not (bounds.can_clash() and _refute(bounds.spread())):
                _equate_entries(bounds)
                _equate_combinations(bounds)
        if agenda.parent is not None:
            solver, level = self.context.solver, agenda.level
            for meta in determined(open_goals(agenda), lambda meta: meta.level < level):
                solver.unifier.lower(meta, level - 1)
            solver.commit(None, None)


def _are_unrelated(goals: list[Goal]) -> bool:
    """Whether each only asks an unknown row for labels of its own, at types without that row."""
    asked: dict[Meta, set[str]] = {}
    for goal in goals:
        whole, part = goal.bounded_row(), head_normal(goal.predicate.rows[0])
        if whole is None or type(part) is not v.Literal or whole in mentions(part):
            return False
        if not asked.setdefault(whole, set()).isdisjoint(part.entries):
            return False
        asked[whole].update(part.entries)
    return True


def _refute(bounds: Bounds) -> bool:
    """Reports one goal that no instance can satisfy beside the others, if there is one."""
    for goal, label, field in bounds.overflows:
        goal.fail(LabelOutside(str(label), field))
        return True
    for goal, shared in bounds.shared_labels():
        left, right, _ = bounds.rows[goal]
        goal.fail(SharedLabels(shared, left.fields, right.fields))
        return True
    for node in bounds.nodes:
        if meta := flexible_head(node.row):
            for label, field in node.fields.items():
                if field.type.source is None and occurs_rigidly(meta, field.type):
                    unifier = field.goal.context.solver.unifier
                    unifier.alternatives.add(Alternative.LATE_OCCURS_CHECK)
                    if not unifier.postpones_cycles:
                        field.goal.fail(Cyclic(label, field))
                        return True
    return False


def _equate_entries(bounds: Bounds) -> None:
    """A label and a row determine the entry's type."""
    for label, one, other in bounds.clashes:
        later = max(one.goal, other.goal, key=lambda goal: goal.position)
        solver = later.context.solver
        if not later.is_open:
            continue
        solver.unifier.meet(one.origin, other.origin)
        if not solver.unifier.attempt(one.type, other.type):
            later.fail(TwoTypes(label, one, other))
        solver.commit(later.context, later)


def _equate_combinations(bounds: Bounds) -> None:
    """Two combinations that agree in two rows agree in the third."""
    sharing: dict[Node, dict[Goal, None]] = {}
    for goal, nodes in bounds.rows.items():
        if goal.predicate.relation != "+" or not goal.is_open:
            continue
        left, right, whole = goal.predicate.rows
        # Of goals that have been made the same, later ones need to meet only the first.
        first = goal
        for other in dict.fromkeys(found for node in nodes for found in sharing.get(node, ())):
            theirs = other.predicate.rows
            for own in ((left, right, whole), (right, left, whole)):
                if _agree(own, theirs):
                    for pair in zip(own, theirs, strict=True):
                        goal.context.solver.equate(goal.context, *pair, goal)
                    if first is goal and all(map(convertible, own, theirs)):
                        first = other
                    break
        for node in nodes:
            sharing.setdefault(node, {})[first] = None


def _agree(own: tuple[Value, ...], theirs: tuple[Value, ...]) -> bool:
    if convertible(own[2], theirs[2]):
        return any(_same_part(own[side], theirs[side]) for side in (0, 1))
    return convertible(own[0], theirs[0]) and convertible(own[1], theirs[1])


def _same_part(one: Value, other: Value) -> bool:
    """Within one whole, the labels of a literal determine it."""
    is_written_out = isinstance(head_normal(one), v.Literal | v.Labelled)
    return same_shape(one, other) if is_written_out else convertible(one, other)


def determined(goals: list[Goal], is_fixed: Callable[[Meta], bool]) -> set[Meta]:
    """The other metavariables that the goals determine, once the fixed ones are known."""
    found: set[Meta] = set()

    def known(*values: Value) -> bool:
        return all(meta in found or is_fixed(meta) for meta in unsolved(*values))

    def is_fixed_and_open(part: Value) -> bool:
        """Such a part may have any label of the whole, and would then fix its type."""
        return is_open(head_normal(part)) and known(*_labels(part))

    pending, size = list(goals), -1
    while size != len(found):
        # Rounds go to and fro, so that a chain of goals takes two, whichever way it runs.
        size, waiting, pending = len(found), pending[::-1], []
        spend(len(waiting))
        for goal in waiting:
            *parts, whole = rows = goal.predicate.rows
            labels_known = [known(*_labels(part)) for part in parts]
            if parts and (
                (known(whole) and any(labels_known)) or (len(parts) == 2 and known(*parts))
            ):
                found.update(meta for meta in unsolved(*rows) if not is_fixed(meta))
            else:
                pending.append(goal)
                if type(head_normal(whole)) is v.Literal and any(map(is_fixed_and_open, parts)):
                    found.update(meta for meta in unsolved(whole) if not is_fixed(meta))
    return found


def _labels(row: Value) -> tuple[Value, ...]:
    """The parts of a row on which its labels depend."""
    row = head_normal(row)
    if type(row) is v.Literal:
        return ()
    if type(row) is v.Complement:
        return *_labels(row.whole), *_labels(row.removed)
    return (row.label,) if type(row) is v.Labelled else (split_map(row)[1],)
