"""Entailment, directed by the goal. Any two rows of a combination determine the third."""

from collections.abc import Iterator
from contextlib import suppress

from rome_core.base.budget import spend
from rome_core.infer.entail.containment import Containment, Refuted
from rome_core.infer.entail.matching import match, same_shape
from rome_core.infer.entail.proofs import Proof, combines, commuted, under_map
from rome_core.infer.unify.rows import is_open, mapped, may_reduce, open_base, union
from rome_core.infer.unify.store import unsolved
from rome_core.types import values as v
from rome_core.types.conversion import convertible, convertible_predicates
from rome_core.types.evaluation import head_normal, subtract
from rome_core.types.kinds import LABEL, resolve, same_kind
from rome_core.types.syntax import Relation
from rome_core.types.values import Predicate, Value


class Prover(Containment):
    def prove(self, goal: Predicate) -> Proof | None:
        relation, rows = goal
        if relation == "<":
            return self.contained(*rows)
        if relation == "+":
            return self.combined(*rows)
        if relation == "~":
            return self._equal(*rows)
        return self.of_literal(relation, rows[0]) or self._assumed(relation, rows[0])

    def surely_proves(self, goal: Predicate) -> bool:
        """Whether the goal has a proof as it stands. Nothing is changed."""
        with suppress(Refuted), self.unifier.trial():
            return self.prove(goal) is not None
        return False

    def of_literal(self, relation: Relation, row: Value) -> Proof | None:
        """`Fold` or `Named` of a row that is written out, or `Named` of a label."""
        goal, shape = Predicate(relation, (row,)), head_normal(row)
        if relation == "Named" and type(shape) is v.Labelled:
            premise = self.of_literal(relation, shape.label)
            return premise and Proof("n-named-row", goal, (premise,))
        if isinstance(shape, v.Literal | v.Labelled | v.Label):
            return Proof(f"n-{relation.lower()}", goal)
        if resolve(row.kind) is LABEL:
            return next(
                (g.proof for g in self.givens if convertible_predicates(g.predicate, goal)), None
            )
        return None

    def _assumed(self, relation: Relation, row: Value) -> Proof | None:
        for given in self.givens:
            assumed = given.predicate.rows[0]
            is_alike = given.predicate.relation == relation and same_shape(assumed, row)
            if is_alike and (found := match(self.unifier, [(assumed, row)])):
                return under_map(found[0], given.proof)
        return None

    def _equal(self, left: Value, right: Value) -> Proof:
        """An assumed equation proves only itself, either way round."""
        goal, unifier = Predicate("~", (left, right)), self.unifier
        for given in (each for each in self.givens if each.predicate.relation == "~"):
            one, other = given.predicate.rows
            for pair in ((one, other), (other, one)) if same_kind(one.kind, left.kind) else ():
                with unifier.trial() as trial:
                    if all(map(unifier.attempt, pair, goal.rows)) and trial.keep():
                        return (
                            given.proof if pair[0] is one else Proof("n-∼sym", goal, (given.proof,))
                        )
        if not unifier.attempt(left, right):
            raise Refuted
        return Proof("n-∼refl", goal)

    def combined(self, left: Value, right: Value, whole: Value) -> Proof | None:
        goal = combines(left, right, whole)
        proof = self._of_literals(goal) or self._with_empty(goal)
        if proof is not None or self._is_ambiguous(goal):
            return proof
        return (
            next(
                filter(None, (self.as_instance(p, goal, 2) for p in self.assumed_combinations())),
                None,
            )
            or self._with_complement(goal, left, right, "n-⊙∖R")
            or self._with_complement(goal, right, left, "n-⊙∖L")
        )

    def _of_literals(self, goal: Predicate) -> Proof | None:
        """n-⊙, where two of the rows are literals and the third can be."""
        left, right, whole = goal.rows
        x, y, z = head_normal(left), head_normal(right), head_normal(whole)
        if type(x) is v.Literal and type(y) is v.Literal:
            if not x.entries.keys().isdisjoint(y.entries):
                raise Refuted
            if not may_reduce(z):
                return None
            if not self.unifier.attempt(union(x, y), whole):
                raise Refuted
            return Proof("n-⊙", goal)
        known, rest = (x, right) if type(x) is v.Literal else (y, left)
        if type(z) is not v.Literal or type(known) is not v.Literal:
            return None
        if not self._includes(known, z):
            raise Refuted
        if not may_reduce(rest):
            return None
        if not self.unifier.attempt(rest, subtract(z, known)):
            raise Refuted
        return Proof("n-⊙", goal)

    def _with_empty(self, goal: Predicate) -> Proof | None:
        left, right, whole = goal.rows
        empty = v.Literal({}, {}, whole.kind)
        for unit, other, rule in ((left, right, "n-ε⊙L"), (right, left, "n-ε⊙R")):
            is_forced = _is_empty(unit) or _is_empty(whole)
            if is_forced or (is_open(head_normal(unit)) and self._is_all_of(other, whole)):
                mark = len(self.unifier.trail)
                if self.unifier.attempt(unit, empty) and self.unifier.attempt(other, whole):
                    return Proof(rule, goal)
                self.unifier.undo(mark)
        return None

    def _is_all_of(self, part: Value, whole: Value) -> bool:
        return same_shape(part, whole) and (
            type(head_normal(part)) is v.Labelled or convertible(part, whole)
        )

    def _is_ambiguous(self, goal: Predicate) -> bool:
        """Whether two assumptions would each complete the goal, in different ways."""
        sums = [given for given in self.givens if given.predicate.relation == "+"]
        if len(sums) < 2 or not unsolved(*goal.rows):
            return False
        mark, suiting = len(self.unifier.trail), []
        for given in sums:
            if any(self.as_instance(p, goal, 2) for p in (given.proof, commuted(given.proof))):
                suiting.append(given)
            self.unifier.undo(mark)
        return len(suiting) > 1

    def as_instance(self, assumed: Proof, goal: Predicate, rows_needed: int) -> Proof | None:
        """n-ax, perhaps mapped, where so many of the goal's rows are known."""
        spend()
        pairs = list(zip(assumed.conclusion.rows, goal.rows, strict=True))
        known = [pair for pair in pairs if same_shape(*pair)]
        unknown = [pair for pair in pairs if pair not in known]
        if len(known) < rows_needed or not all(is_open(head_normal(r)) for _, r in unknown):
            return None
        mark = len(self.unifier.trail)
        found = match(self.unifier, known)
        if found and all(self.unifier.attempt(mapped(found[0], a), r) for a, r in unknown):
            return under_map(found[0], assumed)
        self.unifier.undo(mark)
        return None

    def assumed_combinations(self) -> Iterator[Proof]:
        assumed = [given.proof for given in self.givens if given.predicate.relation == "+"]
        yield from assumed
        yield from map(commuted, assumed)

    def _with_complement(
        self, goal: Predicate, part: Value, rest: Value, rule: str
    ) -> Proof | None:
        whole, other = goal.rows[2], head_normal(rest)
        mark = len(self.unifier.trail)
        if type(other) is v.Complement and (
            same_shape(other.removed, part)
            or (open_base(head_normal(part)) and _is_complement_in(other, whole))
        ):
            if not self.unifier.attempt(other.removed, part) or not (
                self.unifier.attempt(other.whole, whole)
            ):
                self.unifier.undo(mark)
                return None
            premise = self.surely_contained(part, whole)
        elif is_open(other) and not _is_complement_in(part, whole):
            premise = self.surely_contained(part, whole)
            if premise is not None and not self.unifier.attempt(rest, v.Complement(whole, part)):
                self.unifier.undo(mark)
                return None
        else:
            return None
        return premise and Proof(rule, goal, (premise,))


def _is_complement_in(part: Value, whole: Value) -> bool:
    """What `z ∖ x` leaves of `z` is best called `x`: `z ∖ (z ∖ x)` is a different normal form."""
    part = head_normal(part)
    return type(part) is v.Complement and same_shape(part.whole, whole)


def _is_empty(row: Value) -> bool:
    row = head_normal(row)
    return type(row) is v.Literal and not row.entries
