"""Least solutions for the rows that nothing determines."""

from collections.abc import Callable, Collection, Iterator

from rome_core.infer.entail.bounds import Bounds, Node
from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.improvement import determined
from rome_core.infer.unify.rows import is_open, shaped_like
from rome_core.infer.unify.store import fresh_meta, unsolved
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import ArrowKind, entry_kind
from rome_core.types.syntax import Meta
from rome_core.types.values import Value


def choose_rows(
    goals: list[Goal], is_kept: Callable[[Meta], bool], freed: Collection[Meta] = ()
) -> bool:
    """Solves some metavariable of the goals that is not to be generalised, if there is one.

    Those `freed` are in goals about an inner assumption, and are looked for in that first.
    """
    hanging = determined(_connected(goals, is_kept), is_kept)

    def is_fixed(meta: Meta) -> bool:
        return meta not in freed and (meta in hanging or is_kept(meta))

    return _Chooser(goals, is_fixed, freed).choose()


def _connected(goals: list[Goal], is_kept: Callable[[Meta], bool]) -> list[Goal]:
    """The goals that shared metavariables link to a kept one, nearest first."""
    metas = {goal: unsolved(*goal.predicate.rows) for goal in goals}
    goals_on: dict[Meta, list[Goal]] = {}
    for goal in goals:
        for meta in metas[goal]:
            goals_on.setdefault(meta, []).append(goal)
    found = [goal for goal in goals if any(map(is_kept, metas[goal]))]
    seen = set(found)
    for goal in found:
        for meta in metas[goal]:
            new = [other for other in goals_on.pop(meta, ()) if other not in seen]
            seen.update(new)
            found += new
    return found


class _Chooser:
    def __init__(
        self, goals: list[Goal], is_kept: Callable[[Meta], bool], freed: Collection[Meta]
    ) -> None:
        self._freed = freed
        self._goals, self._is_kept, self._bounds = goals, is_kept, Bounds(goals)
        self._nodes: dict[Meta, list[Node]] = {}
        self._goals_on: dict[Meta, list[Goal]] = {}
        for goal, nodes in self._bounds.rows.items():
            for node in nodes:
                base = node.base
                if base is not None and isinstance(base.head, Meta) and not is_kept(base.head):
                    self._goals_on.setdefault(base.head, []).append(goal)
                    if node not in self._nodes.setdefault(base.head, []):
                        self._nodes[base.head].append(node)

    def choose(self) -> bool:
        for rows_needed in (2, 1):
            if any(self._take_assumed_combination(goal, rows_needed) for goal in self._goals):
                return True
        isolated = [meta for meta in self._nodes if self._has_only_literals_below(meta)]
        if [meta for meta in isolated if self._take_literal(meta)]:
            return True
        literal = [meta for meta in self._nodes if not self._lower_rows(meta)]
        # A whole is chosen before its parts, which it may then determine.
        literal.sort(key=lambda meta: self._is_part_of_unknown(meta))
        others = [meta for meta in self._nodes if meta not in literal]
        return (
            any(map(self._take_existing_row, others))
            or any(self._take_literal(meta) for meta in literal if not self._is_remainder(meta))
            or any(map(self._take_literal, literal))
            or any(map(self._take_label, self._goals))
        )

    def _commit(self, goal: Goal) -> bool:
        solver = goal.context.solver
        progressed = bool(solver.unifier.trail)
        solver.commit(goal.context, goal)
        return progressed

    def _take_assumed_combination(self, goal: Goal, rows_needed: int) -> bool:
        """A combination with rows to spare is taken for the first assumed one that suits it."""
        if goal.predicate.relation != "+" or any(
            map(self._is_kept, unsolved(*goal.predicate.rows))
        ):
            return False
        return bool(goal.prover().by_assumption(goal.predicate, rows_needed)) and self._commit(goal)

    def _take_label(self, goal: Goal) -> bool:
        part = head_normal(goal.predicate.rows[0])
        if goal.predicate.relation != "<" or type(part) is not v.Labelled or not is_open(part):
            return False
        if any(map(self._is_kept, unsolved(part.label))):
            return False
        return goal.prover().guess_label(part, goal.predicate.rows[1]) and self._commit(goal)

    def _has_only_literals_below(self, meta: Meta) -> bool:
        nodes = self._nodes[meta]
        return all(not n.inside and all(type(p.row) is v.Literal for p in n.parts) for n in nodes)

    def _lower_rows(self, meta: Meta) -> list[Node]:
        """The rows below this one, at any depth, whose labels are not constants."""
        pending, found = list(self._nodes[meta]), []
        seen = set(pending)
        while pending:
            for part in pending.pop().parts:
                if part in seen or type(part.row) is v.Literal:
                    continue
                seen.add(part)
                if (base := part.base) is not None and base.head in self._nodes:
                    pending.append(part)
                else:
                    found.append(part)
        return found

    def _is_part_of_unknown(self, meta: Meta) -> bool:
        wholes = (whole for node in self._nodes[meta] for whole, _ in node.inside)
        return any(whole.base is not None and whole.base.head in self._nodes for whole in wholes)

    def _is_remainder(self, meta: Meta) -> bool:
        """Whether it is a summand that had better take what the other one leaves."""
        for goal in self._goals_on[meta]:
            if goal.predicate.relation == "+":
                left, right, _ = self._bounds.rows[goal]
                own, other = (left, right) if left in self._nodes[meta] else (right, left)
                if own in self._nodes[meta] and (other.fields or other.parts) and not own.fields:
                    return True
        return False

    def _is_rest_of_rigid(self, meta: Meta) -> bool:
        """In `literal ⊙ ?y ∼ z` no literal will do for `?y`: what is lacking is `literal ≲ z`."""
        for goal in self._goals_on[meta]:
            *parts, whole = self._bounds.rows[goal]
            is_rigid = whole.base is None and not whole.is_written_out
            if len(parts) == 2 and is_rigid and any(part.base is None for part in parts):
                return True
        return False

    def _take_literal(self, meta: Meta) -> bool:
        nodes, goal = self._nodes[meta], self._goals_on[meta][0]
        if self._is_rest_of_rigid(meta):
            return False
        fields = {k: f for node in nodes for k, f in node.fields.items() if isinstance(k, str)}
        origins = {label: field.origin for label, field in fields.items() if field.origin}
        labels = sorted({*fields, *self._forced_labels(meta)})
        base = nodes[0].base
        assert base is not None
        row = shaped_like(v.Literal(dict.fromkeys(labels, v.STRING), origins, base.kind), base)
        return goal.context.solver.unifier.attempt(base, row) and self._commit(goal)

    def _forced_labels(self, meta: Meta) -> Iterator[str]:
        """In `?x ⊙ ?y ∼ literal`, the labels that a literal above `?y` leaves to `?x`."""
        for goal in self._goals_on[meta]:
            if goal.predicate.relation == "+":
                left, right, whole = self._bounds.rows[goal]
                other = right if left in self._nodes[meta] else left
                for above, _ in other.inside if type(whole.row) is v.Literal else ():
                    if type(above.row) is v.Literal:
                        yield from (str(k) for k in whole.fields if k not in above.fields)

    def _take_existing_row(self, meta: Meta) -> bool:
        """Above a row with unknown labels, only that row or an assumed one can be proved to lie."""
        goals = self._goals_on[meta]
        unifier = goals[0].context.solver.unifier
        for node in self._nodes[meta]:
            assumed = [given.predicate.rows[-1] for given in goals[0].context.givens]
            above = [whole.row for whole, _ in node.inside if whole.base is None]
            below = [part.row for part in self._lower_rows(meta)]
            maps = [_some_map_of(row, node.row, meta.level) for row in assumed]
            own, given = [*below, *above], [*assumed, *maps]
            for row in given[::-1] + own if meta in self._freed else own + given:
                if self._suits(node.row, row, goals):
                    return self._commit(goals[0])
                unifier.undo(0)
        return False

    def _suits(self, unknown: Value, row: Value, goals: list[Goal]) -> bool:
        unifier = goals[0].context.solver.unifier
        if not unifier.unify_kinds(unknown.kind, row.kind) or not unifier.attempt(unknown, row):
            return False
        mark = len(unifier.trail)
        if not any(type(change) is Meta for change in unifier.trail):
            return False
        try:
            return all(
                goal.prover().prove(goal.predicate) is not None or self._awaits_others(goal, row)
                for goal in goals
            )
        except Refuted:
            return False
        finally:
            unifier.undo(mark)

    def _awaits_others(self, goal: Goal, row: Value) -> bool:
        """Whether the goal is one that the choice of `row` neither needs nor could have proved."""
        if goal.predicate.relation == "Fold":
            return is_open(head_normal(row))
        *parts, whole = self._bounds.rows[goal]
        if head_normal(whole.row) is not head_normal(row):
            return is_open(head_normal(whole.row))
        if is_open(head_normal(row)) and all(type(part.row) is v.Literal for part in parts):
            return True
        bases = (part.base for part in parts)
        return any(base is not None and base.head in self._nodes for base in bases)


def _some_map_of(row: Value, like: Value, level: float) -> Value:
    kind = ArrowKind(entry_kind(row.kind), entry_kind(like.kind))
    return v.Map(fresh_meta("f", kind, level), row)
