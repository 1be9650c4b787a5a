"""Least solutions for the rows that nothing determines.

The paper leaves such rows open. Each rule here is a heuristic, shown with a program that needs it.
"""

from collections.abc import Callable, Collection, Iterator

from rome_core.base.budget import spend_on_items
from rome_core.base.graphs import components
from rome_core.infer import errors
from rome_core.infer.entail.assumed_rows import rows_to_try
from rome_core.infer.entail.bounds import Bounds, Node
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.improvement import determined
from rome_core.infer.entail.lookahead import left_unproved
from rome_core.infer.entail.proofs import contains
from rome_core.infer.solver import Solver
from rome_core.infer.unify.rows import is_open, open_base, restricted, shaped_like
from rome_core.infer.unify.store import unsolved
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import ArrowKind, entry_kind
from rome_core.types.syntax import Meta
from rome_core.types.values import Value, fresh_meta

# What the budget is charged for each row that a walk visits.
_ITEMS_PER_NODE = 8
# The other rules choose one row at a time, and each looks at every goal.
_LONG_CHAIN = 8


def choose_rows(
    goals: list[Goal], is_kept: Callable[[Meta], bool], freed: Collection[Meta] = ()
) -> bool:
    """Solves some metavariable of the goals that is not to be generalised, if there is one.

    Those `freed` are in goals about an inner assumption, and are looked for in that first.
    """
    graph = _GoalGraph(goals)
    if _shorten_chains(goals[0].context.solver, graph, is_kept):
        return True
    near = graph.linked_to([meta for meta in graph.goals_on if is_kept(meta)])
    hanging = determined(near, is_kept)
    if rivals := _rival_summands(near, lambda meta: meta in hanging or is_kept(meta)):
        hanging = rivals | determined(near, lambda meta: meta in rivals or is_kept(meta))

    def is_fixed(meta: Meta) -> bool:
        return meta not in freed and (meta in hanging or is_kept(meta))

    has_choice = not all(map(is_fixed, graph.goals_on)) or any(g.context.givens for g in goals)
    return has_choice and _Chooser(goals, graph, is_fixed, freed).choose()


def _shorten_chains(solver: Solver, graph: "_GoalGraph", is_kept: Callable[[Meta], bool]) -> bool:
    """In `prj (prj (... r))`, each row between two others is taken to be the lower one."""
    lower = {
        middle: head_normal(below.predicate.rows[0])
        for meta, goals in graph.goals_on.items()
        if len(goals) == 2 and not is_kept(meta) and all(g.predicate.relation == "<" for g in goals)
        for below, above in (goals, goals[::-1])
        if head_normal(below.predicate.rows[1]) is (middle := v.neutral(meta))
        and head_normal(above.predicate.rows[0]) is middle
    }
    if len(lower) < _LONG_CHAIN:
        return False
    has_solved = False
    # From the bottom up, lest each row be solved by a chain of those below it.
    for rows, _ in components(lower, lambda row: lower.keys() & [lower[row]]):
        with solver.trial() as trial:
            solver.unifier.attempt(rows[0], lower[rows[0]])
            has_solved |= trial.has_solved and not trial.has_postponed and trial.keep()
    solver.commit(None, None)
    return has_solved


def _rival_summands(goals: list[Goal], is_fixed: Callable[[Meta], bool]) -> set[Meta]:
    """`?x ⊙ ?y ∼ z` has no least solution if both summands are bounded: `prj p ++ prj q`."""
    bases = [[open_base(head_normal(row)) for row in goal.predicate.rows] for goal in goals]
    bounded = {rows[0] for rows in bases if len(rows) == 2} - {None}
    sums = []
    # The sums of a chain arise from the inside out.
    for *parts, whole in bases:
        if len(parts) == 2 and whole and bounded.issuperset(parts):
            bounded.add(whole)
            sums.append((unsolved(*filter(None, parts)), unsolved(whole)))
    found: set[Meta] = set()
    for in_parts, in_whole in reversed(sums):
        if all(meta in found or is_fixed(meta) for meta in in_whole):
            found.update(meta for meta in in_parts if not is_fixed(meta))
    return found


class _GoalGraph:
    """Goals, linked by the metavariables that they share."""

    def __init__(self, goals: list[Goal]) -> None:
        self._metas = {goal: goal.blockers() for goal in goals}
        self.goals_on: dict[Meta, list[Goal]] = {}
        for goal, metas in self._metas.items():
            for meta in metas:
                self.goals_on.setdefault(meta, []).append(goal)

    def linked_to(self, metas: list[Meta]) -> list[Goal]:
        found: set[Goal] = set()
        pending, seen = list(metas), set(metas)
        while pending:
            new = set(self.goals_on.get(pending.pop(), ())) - found
            found |= new
            reached = {meta for goal in new for meta in self._metas[goal]} - seen
            seen |= reached
            pending += reached
        return sorted(found, key=lambda goal: goal.serial)


class _Chooser:
    def __init__(
        self,
        goals: list[Goal],
        graph: _GoalGraph,
        is_kept: Callable[[Meta], bool],
        freed: Collection[Meta],
    ) -> None:
        self._goals, self._graph, self._is_kept, self._freed = goals, graph, is_kept, freed
        self._bounds, self._unifier = (
            Bounds(goals).spread().spread_to_summands(),
            goals[0].context.solver.unifier,
        )
        # The unknown rows that may be chosen, with the nodes and the goals that have them.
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
        if any(map(self._take_row_of_assumption, self._goals)):
            return True
        for rows_needed in (2, 1):
            if any(self._take_assumed_combination(goal, rows_needed) for goal in self._goals):
                return True
        isolated = [meta for meta in self._nodes if self._has_only_literals_below(meta)]
        if [meta for meta in isolated if not self._is_in_entry(meta) and self._take_literal(meta)]:
            return True
        over_fixed = self._over_fixed_rows()
        others = [meta for meta in self._nodes if meta in over_fixed]
        literal = [m for m in self._nodes if m not in over_fixed and self._may_be_literal(m)]
        # A whole is chosen before its parts and its entries, which it may then determine.
        literal.sort(key=lambda meta: (self._is_in_entry(meta), self._is_part_of_unknown(meta)))
        return (
            any(self._take_literal(meta) for meta in literal if self._is_cut_from_variable(meta))
            or any(map(self._take_existing_row, others))
            or any(self._take_literal(meta) for meta in literal if not self._is_remainder(meta))
            or any(map(self._take_literal, literal))
            or any(map(self._take_label, self._goals))
            or any(map(self._take_unnamed_sum, self._goals))
        )

    def _commit(self, goal: Goal) -> bool:
        progressed = bool(self._unifier.trail)
        goal.context.solver.commit(goal.context, goal)
        return progressed

    def _take_row_of_assumption(self, goal: Goal) -> bool:
        """`\\r. syn #Id (\\l. sel r l)` ranges over the row of `r`.

        No context can hold such a goal, so this chooses even a row that the type mentions.
        """
        for base, row in rows_to_try(goal.predicate, goal.context.givens):
            assert isinstance(base.head, Meta)
            is_own = base.head.level >= goal.context.agenda.current().level
            if is_own and self._suits(base, row, self._graph.linked_to([base.head])) is not None:
                return self._commit(goal)
        return False

    def _take_assumed_combination(self, goal: Goal, rows_needed: int) -> bool:
        """Under `x + y ~ z`, `prj r ++ prj r : Pi z` splits `z` into `x` and `y`."""
        metas = unsolved(*goal.predicate.rows)
        if goal.predicate.relation != "+" or any(map(self._is_kept, metas)):
            return False
        prover = goal.prover()
        for assumed in prover.assumed_combinations():
            with self._unifier.trial() as trial:
                is_taken = (
                    prover.as_instance(assumed, goal.predicate, rows_needed)
                    and (
                        rows_needed == 2 or left_unproved(self._graph.linked_to(metas)) is not None
                    )
                    and trial.keep()
                )
            if is_taken:
                return self._commit(goal)
        return False

    def _take_label(self, goal: Goal) -> bool:
        """With `any : forall l. #l`, `sel r any : Nat` takes the first field that is a `Nat`."""
        part = head_normal(goal.predicate.rows[0])
        if goal.predicate.relation != "<" or type(part) is not v.Labelled or not is_open(part):
            return False
        if any(map(self._is_kept, unsolved(part.label))):
            return False
        return goal.prover().guess_label(part, goal.predicate.rows[1]) and self._commit(goal)

    def _take_unnamed_sum(self, goal: Goal) -> bool:
        """Under `x + y ~ s` and `p < y`, the rows of `a ++ b` may be `x` and `p`."""
        *parts, whole = goal.predicate.rows
        if len(parts) != 2 or any(map(self._is_kept, unsolved(whole))):
            return False
        proof = goal.prover().disjoint(*parts)
        is_taken = proof and self._unifier.attempt(whole, proof.conclusion.rows[2])
        return bool(is_taken) and self._commit(goal)

    def _has_only_literals_below(self, meta: Meta) -> bool:
        nodes = self._nodes[meta]
        return all(not n.inside and all(type(p.row) is v.Literal for p in n.parts) for n in nodes)

    def _is_in_entry(self, meta: Meta) -> bool:
        return len(set(self._graph.goals_on[meta])) > len(set(self._goals_on[meta]))

    def _is_chosen(self, node: Node) -> bool:
        return (base := node.base) is not None and base.head in self._nodes

    def _over_fixed_rows(self) -> set[Meta]:
        """The unknowns for whose rows `_below` finds any, all in one pass."""
        rows = self._bounds.nodes
        pending = [n for n in rows if not self._is_chosen(n) and type(n.row) is not v.Literal]
        found: set[Node] = set()
        while pending:
            for whole, _ in pending.pop().inside:
                if whole not in found and self._is_chosen(whole):
                    found.add(whole)
                    pending.append(whole)
        return {meta for meta, nodes in self._nodes.items() if not found.isdisjoint(nodes)}

    def _below(self, nodes: list[Node], but: Collection[Node] = ()) -> list[Node]:
        """The rows below these, at any depth, whose labels are neither constant nor chosen."""
        pending, found, seen = list(nodes), list[Node](), {*nodes, *but}
        while pending:
            for part in pending.pop().parts:
                if part in seen or type(part.row) is v.Literal:
                    continue
                seen.add(part)
                (pending if self._is_chosen(part) else found).append(part)
        spend_on_items(_ITEMS_PER_NODE * len(seen))
        return found

    def _sums_with(self, meta: Meta) -> Iterator[tuple[Goal, Node, Node, Node]]:
        """Each combination in which it is a summand, with itself, the other one, and the whole."""
        for goal in self._goals_on[meta]:
            if goal.predicate.relation == "+":
                left, right, whole = self._bounds.rows[goal]
                for own, other in ((left, right), (right, left)):
                    if own in self._nodes[meta]:
                        yield goal, own, other, whole

    def _may_be_literal(self, meta: Meta) -> bool:
        """A summand may not, if the rest of an unknown row is left to it."""
        for _, own, other, whole in self._sums_with(meta):
            is_rigid = whole.base is None and not whole.is_written_out
            if other.base is None and (is_rigid or self._below([whole], but=(own, other))):
                return False
        return True

    def _is_part_of_unknown(self, meta: Meta) -> bool:
        return any(self._is_chosen(up) for node in self._nodes[meta] for up, _ in node.inside)

    def _is_cut_from_variable(self, meta: Meta) -> bool:
        """Whether it has known labels of a row variable, whose rest is an unknown summand."""
        return any(
            own.fields and other.base and not (other.fields or whole.base or whole.is_written_out)
            for _, own, other, whole in self._sums_with(meta)
        )

    def _is_remainder(self, meta: Meta) -> bool:
        """Whether it is a summand that takes the rest, as `const 0` does in `f | const 0`."""
        sums = self._sums_with(meta)
        return any((other.fields or other.parts) and not own.fields for _, own, other, _ in sums)

    def _take_literal(self, meta: Meta) -> bool:
        """`match (con #'A 1) (const 0)` has a variant of the one case `'A`."""
        nodes = self._nodes[meta]
        fields = {k: f for node in nodes for k, f in node.fields.items() if isinstance(k, str)}
        origins = {label: field.origin for label, field in fields.items() if field.origin}
        labels = sorted({*fields, *self._forced_labels(meta)})
        base = nodes[0].base
        assert base is not None
        row = shaped_like(v.Literal(dict.fromkeys(labels, v.STRING), origins, base.kind), base)
        return self._unifier.attempt(base, row) and self._commit(self._goals_on[meta][0])

    def _forced_labels(self, meta: Meta) -> Iterator[str]:
        """In `prj p ++ prj q` at a literal row, `p` gives the labels that `q` may lack."""
        for goal, own, other, whole in self._sums_with(meta):
            if type(whole.row) is not v.Literal:
                continue
            theirs, ours = (self._supplied(goal, side, whole.row) for side in (other, own))
            if theirs is not None:
                yield from (label for label in whole.row.entries if label not in theirs)
            if theirs and ours and (both := [label for label in ours if label in theirs]):
                goal.context.solver.report.add(errors.AmbiguousLabel(goal.use.span, tuple(both)))

    def _supplied(self, goal: Goal, part: Node, whole: v.Literal) -> list[str] | None:
        """The labels of the whole that all the known rows above a part have, if there are any."""
        bounds = [node for node in self._above(part) if node.row is not whole and not node.base]
        if not bounds:
            return None
        prover = goal.prover()
        return [
            label
            for label in whole.entries
            if all(
                prover.surely_proves(contains(restricted(whole, [label]), b.row)) for b in bounds
            )
        ]

    def _take_existing_row(self, meta: Meta) -> bool:
        """Above a row with unknown labels, only that row or an assumed one can be proved to lie.

        So with `v : Sigma x`, `match (inj v) (const 0)` injects `v` into `x` itself.
        """
        goals, linked = self._goals_on[meta], self._graph.linked_to([meta])
        givens = dict.fromkeys(given for goal in goals for given in goal.context.givens)
        assumed = [given.predicate.rows[-1] for given in givens if given.predicate.relation != "~"]
        below = [part.row for part in self._below(self._nodes[meta])]
        for node in self._nodes[meta]:
            own = below + [whole.row for whole in self._above(node)]
            given = assumed + [_some_map_of(row, node.row, meta.level) for row in assumed]
            if meta in self._freed:
                candidates = given[::-1] + own
            elif any(map(is_open, below)):
                # It can be generalised, so only a choice that loses nothing will do.
                above = [up.row for up, goal in node.inside if goal.predicate.relation == "<"]
                candidates = below + above
            else:
                candidates = own + given
            for row in candidates:
                with self._unifier.trial() as trial:
                    unproved = self._suits(node.row, row, linked)
                    is_taken = unproved is not None and not self._narrows(meta, row, unproved)
                    if is_taken:
                        trial.keep()
                if is_taken:
                    return self._commit(goals[0])
        return False

    def _above(self, node: Node) -> list[Node]:
        """The fixed rows above this one, or above what a combination leaves of it."""
        pending, found, seen = [node], list[Node](), {node}
        while pending:
            near = pending.pop()
            for whole in [whole for whole, _ in near.inside] + [part for part, _ in near.splits]:
                if whole not in seen:
                    seen.add(whole)
                    (pending if self._is_chosen(whole) else found).append(whole)
        spend_on_items(_ITEMS_PER_NODE * len(seen))
        return found

    def _suits(self, unknown: Value, row: Value, goals: list[Goal]) -> list[Goal] | None:
        """Takes `row` for the unknown and gives the goals left, or else changes nothing."""
        unifier = self._unifier
        with unifier.trial() as trial:
            fits = unifier.unify_kinds(unknown.kind, row.kind) and unifier.attempt(unknown, row)
            if fits and trial.has_solved and (unproved := left_unproved(goals)) is not None:
                trial.keep()
                return unproved
        return None

    def _narrows(self, meta: Meta, row: Value, unproved: list[Goal]) -> bool:
        """Whether the choice asks more of a row that is to be generalised than was asked before."""
        if not is_open(head_normal(row)):
            return False
        own = [goal for goal in unproved if goal in self._goals_on[meta]]
        if meta in self._freed:
            return any(type(head_normal(goal.predicate.rows[0])) is v.Labelled for goal in own)
        (node, *mapped) = self._nodes[meta]
        uppers = [(whole.row, goal.predicate.relation) for whole, goal in node.inside]
        if not mapped and uppers == [(row, "<")]:
            return any(goal.predicate.relation != "<" for goal in own)
        if any(row is upper for upper, _ in uppers):
            return True
        return any(
            self._bounds.rows[goal][-1] in self._nodes[meta]
            for goal in own
            if goal.predicate.relation in ("<", "+")
        )


def _some_map_of(row: Value, like: Value, level: float) -> Value:
    kind = ArrowKind(entry_kind(row.kind), entry_kind(like.kind))
    return v.Map(fresh_meta("f", kind, level), row)
