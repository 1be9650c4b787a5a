"""Derivations of predicates, with a function for each rule or lemma in common use."""

from __future__ import annotations

from collections.abc import Iterator

from rome_core.base.records import record
from rome_core.kernel import evidence as e
from rome_core.types import values as v
from rome_core.types.values import Predicate, Value


class Given:
    """An assumption in force. It is a variable, unless a top-level package holds its evidence."""

    def __init__(self, predicate: Predicate, packed: e.Packed | None = None) -> None:
        self.predicate = predicate
        self.variable = e.Assumption()
        self.evidence: e.Evidence = packed or self.variable
        self.proof = Proof("n-packed" if packed else "n-ax", predicate, given=self)


@record
class Proof:
    rule: str
    conclusion: Predicate
    premises: tuple[Proof, ...] = ()
    operator: Value | None = None
    given: Given | None = None

    def givens(self) -> Iterator[Given]:
        pending, seen = [self], {self}
        for proof in pending:
            if proof.given is not None:
                yield proof.given
            pending += (premise for premise in proof.premises if premise not in seen)
            seen.update(proof.premises)


def contains(part: Value, whole: Value) -> Predicate:
    return Predicate("<", (part, whole))


def combines(left: Value, right: Value, whole: Value) -> Predicate:
    return Predicate("+", (left, right, whole))


def transitive(first: Proof, second: Proof) -> Proof:
    if first.rule == "n-refl" or second.rule == "n-refl":
        return second if first.rule == "n-refl" else first
    conclusion = contains(first.conclusion.rows[0], second.conclusion.rows[1])
    return Proof("n-trans", conclusion, (first, second))


def under_map(operator: Value | None, premise: Proof) -> Proof:
    if operator is None:
        return premise
    relation, rows = premise.conclusion
    rule = {"<": "n-≲map", "+": "n-⊙map"}.get(relation) or f"n-{relation.lower()}-map"
    conclusion = Predicate(relation, tuple(v.Map(operator, row) for row in rows))
    return Proof(rule, conclusion, (premise,), operator)


def commuted(premise: Proof) -> Proof:
    if premise.rule == "n-⊙comm":
        return premise.premises[0]
    left, right, whole = premise.conclusion.rows
    return Proof("n-⊙comm", combines(right, left, whole), (premise,))


def left_part(premise: Proof) -> Proof:
    left, _, whole = premise.conclusion.rows
    return Proof("n-⊙≲L", contains(left, whole), (premise,))


def right_part(premise: Proof) -> Proof:
    _, right, whole = premise.conclusion.rows
    return Proof("n-⊙≲R", contains(right, whole), (premise,))


def complement(premise: Proof) -> Proof:
    """x ⊙ (z ∖ x) ∼ z, from x ≲ z."""
    x, z = premise.conclusion.rows
    return Proof("n-⊙∖R", combines(x, v.Complement(z, x), z), (premise,))


def split(inner: Proof, outer: Proof) -> Proof:
    """y ⊙ w ∼ z ∖ x, from x ⊙ y ∼ s and s ⊙ w ∼ z."""
    (x, y, _), (_, w, z) = inner.conclusion.rows, outer.conclusion.rows
    return Proof("n-⊙split", combines(y, w, v.Complement(z, x)), (inner, outer))


def least_sum(sum_: Proof, left: Proof, right: Proof) -> Proof:
    """s ≲ z, from x ⊙ y ∼ s, x ≲ z and y ≲ z."""
    conclusion = contains(sum_.conclusion.rows[2], left.conclusion.rows[1])
    return Proof("n-≲sum", conclusion, (sum_, left, right))


def cast(sum_: Proof, there: Proof, back: Proof) -> Proof:
    """x ⊙ w ∼ z, from x ⊙ y ∼ z, y ≲ w and w ≲ y."""
    if there.rule == "n-refl":
        return sum_
    x, _, z = sum_.conclusion.rows
    return Proof("n-cast", combines(x, there.conclusion.rows[1], z), (sum_, there, back))


# Lemmas


def narrowed(sum_: Proof, inside: Proof) -> Proof:
    """That x and p have a sum, from x ⊙ y ∼ s and p ≲ y."""
    return commuted(split(commuted(complement(inside)), commuted(sum_)))


def in_complement(sum_: Proof, left: Proof, right: Proof) -> Proof:
    """y ≲ z ∖ x, from x ⊙ y ∼ s, x ≲ z and y ≲ z."""
    return left_part(split(sum_, complement(least_sum(sum_, left, right))))


def remainder_in_half(sum_: Proof) -> Proof:
    """s ∖ x ≲ y, from x ⊙ y ∼ s."""
    _, y, s = sum_.conclusion.rows
    same = Proof("n-refl", contains(y, y))
    if sum_.rule == "n-⊙∖R":
        return same
    empty = v.Literal({}, {}, s.kind)
    remainder = split(sum_, Proof("n-ε⊙R", combines(s, empty, s)))
    return least_sum(remainder, same, left_part(Proof("n-ε⊙L", combines(empty, y, y))))
