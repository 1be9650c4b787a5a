"""Entailment by all the language's rules: where a directed search finds no proof, `algebra` may."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from rome_core.infer.entail.matching import Operator, match, same_shape
from rome_core.infer.entail.proofs import Proof, commuted, complement, under_map
from rome_core.infer.entail.prover import Prover
from rome_core.infer.unify.rows import as_written, is_open, leaves, sole_entry
from rome_core.infer.unify.store import unsolved
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal, split_map
from rome_core.types.kinds import LABEL, entry_kind, parameter_kind, resolve, same_kind
from rome_core.types.syntax import Relation
from rome_core.types.values import Predicate, Value

if TYPE_CHECKING:
    from rome_core.infer.entail.algebra import RowAlgebra


class ExtendedProver(Prover):
    def prove(self, goal: Predicate) -> Proof | None:
        proof = super().prove(goal)
        if proof is None and self._has_algebra(goal):
            with self.unifier.trial() as trial:
                if (proof := self._by_algebra(goal)) is not None:
                    trial.keep()
        return proof

    def disjoint(self, left: Value, right: Value) -> Proof | None:
        """`left ⊙ right ∼ s`, for an s that no assumption need name."""
        return self._algebra((left, right)).disjoint(left, right)

    def _has_algebra(self, goal: Predicate) -> bool:
        """Whether the rows are known, and are cut up in a way that the search does not follow."""
        relation, rows = goal
        if relation == "~" or is_open(head_normal(rows[-1])):
            return False
        if relation in ("Fold", "Named"):
            return True
        predicates = [goal, *(given.predicate for given in self.givens)]
        return any(each.relation == "+" for each in predicates) or any(
            type(head_normal(row)) is v.Complement for each in predicates for row in each.rows
        )

    def _by_algebra(self, goal: Predicate) -> Proof | None:
        relation, rows = goal
        if relation == "<":
            return self._inside(*rows)
        if relation != "+":
            is_label = resolve(rows[0].kind) is LABEL
            return self._named_label(rows[0]) if is_label else self._of_pieces(relation, rows[0])
        left, right, whole = rows
        if self._is_ambiguous(goal):
            return None
        if is_open(head_normal(left)):
            proof = self._sum(right, left, whole)
            return proof and commuted(proof)
        return self._sum(left, right, whole)

    def _inside(self, part: Value, whole: Value) -> Proof | None:
        if is_open(head_normal(part)):
            return None
        self._learn_entries(part, whole)
        return self._algebra((part, whole)).contained(part, whole)

    def _sum(self, part: Value, rest: Value, whole: Value) -> Proof | None:
        if is_open(head_normal(rest)):
            inside = self._inside(part, whole)
            is_solved = inside and self.unifier.attempt(rest, v.Complement(whole, part))
            return complement(inside) if inside and is_solved else None
        self._learn_entries(part, whole)
        self._learn_entries(rest, whole)
        return self._algebra((part, rest, whole)).combined(part, rest, whole)

    def _learn_entries(self, part: Value, whole: Value) -> None:
        """A row and a label determine the entry's type, also in what a complement removes."""
        for row in map(head_normal, (whole, part)):
            if type(row) is v.Complement and unsolved(row):
                self._learn_entries(row.removed, row.whole)
        own = head_normal(part)
        if not isinstance(own, v.Literal | v.Labelled) or not unsolved(own):
            return
        wanted = own.entries if type(own) is v.Literal else {}
        for proof in self._algebra((whole,), list(wanted)).inside(whole):
            entry = sole_entry(known := head_normal(proof.conclusion.rows[0]))
            if type(own) is v.Labelled and same_shape(own, known):
                self.unifier.attempt(own, known)
            elif entry and type(label := entry[0]) is v.Label and label.name in wanted:
                assert type(own) is v.Literal
                self.unifier.attempt(wanted[label.name], entry[1])
                self.unifier.meet(own.origins.get(label.name), label.origin)

    def _named_label(self, label: Value) -> Proof | None:
        """A label is named if it is that of a named row."""
        for given in self.givens:
            for row in map(head_normal, given.predicate.rows):
                is_its_row = type(row) is v.Labelled and convertible(row.label, label)
                if is_its_row and (premise := self._of_pieces("Named", row)):
                    return Proof("n-named-entry", Predicate("Named", (label,)), (premise,))
        return None

    def _of_pieces(self, relation: Relation, row: Value) -> Proof | None:
        """`Fold` and `Named` pass to the parts and the maps of a row, and to a sum."""
        operator, base = split_map(head_normal(row))
        if operator is not None and (proof := self._of_pieces(relation, base)) is not None:
            return under_map(operator, proof)
        assumed = [each for given in self.givens for each in _without_maps(given.proof, relation)]
        holding = list(self._mapped(assumed, (row,)))
        algebra = self._algebra((row, *(proof.conclusion.rows[0] for proof in holding)))
        rule, sums = f"n-{relation.lower()}", list(algebra.sums())

        def of(part: Value) -> Proof | None:
            for inside in algebra.around(part):
                whole = inside.conclusion.rows[1]
                known = (p for p in holding if convertible(p.conclusion.rows[0], whole))
                proof = next(known, None) or self.of_literal(relation, whole)
                if proof is not None and inside.rule != "n-refl":
                    return Proof(f"{rule}-part", Predicate(relation, (part,)), (inside, proof))
                if proof is not None:
                    return proof
            return None

        while (found := of(row)) is None:
            for sum_ in sums:
                left, right, whole = sum_.conclusion.rows
                if (first := of(left)) and (second := of(right)):
                    conclusion = Predicate(relation, (whole,))
                    holding.append(Proof(f"{rule}-sum", conclusion, (sum_, first, second)))
                    sums.remove(sum_)
                    break
            else:
                return None
        return found

    def _algebra(self, rows: Sequence[Value], labels: Sequence[str] = ()) -> "RowAlgebra":
        from rome_core.infer.entail.algebra import RowAlgebra

        assumed = [given.proof for given in self.givens if given.predicate.relation in ("<", "+")]
        return RowAlgebra(self._mapped(assumed, rows), rows, labels)

    def _mapped(self, assumed: list[Proof], rows: Sequence[Value]) -> Iterator[Proof]:
        """The assumptions, under each map that takes some row of theirs to one of these."""
        for operator in self._operators(assumed, rows):
            kind = entry_kind(rows[0].kind) if operator is None else parameter_kind(operator.kind)
            for proof in assumed:
                if same_kind(entry_kind(proof.conclusion.rows[0].kind), kind):
                    yield under_map(operator, proof)

    def _operators(self, assumed: list[Proof], rows: Sequence[Value]) -> list[Operator]:
        found: list[Operator] = [None]
        every = [given.proof for given in self.givens if given.predicate.relation in ("<", "+")]
        theirs = leaves(*(row for proof in (*assumed, *every) for row in proof.conclusion.rows))
        for own in (leaf for leaf in leaves(*rows) if isinstance(leaf, v.Map | v.Neutral)):
            for other in (leaf for leaf in theirs if same_shape(leaf, own)):
                (operator,) = match(self.unifier, [(other, own)]) or (None,)
                if operator and not any(known and convertible(known, operator) for known in found):
                    found.append(operator)
        return found


def _without_maps(proof: Proof, relation: Relation) -> Iterator[Proof]:
    """The proof, if it is of that relation on a row, and then the same of each row under a map."""
    if proof.conclusion.relation != relation or resolve(proof.conclusion.rows[0].kind) is LABEL:
        return
    yield proof
    while type(row := as_written(proof.conclusion.rows[0])) is v.Map:
        conclusion = Predicate(relation, (row.row,))
        proof = Proof(f"n-{relation.lower()}-unmap", conclusion, (proof,), row.operator)
        yield proof
