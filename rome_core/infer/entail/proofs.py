"""Derivations of predicates, and the evidence that each stands for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from rome_core.kernel import evidence as e
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.readback import Readback
from rome_core.types.values import Predicate, Value


class Given:
    """An assumption in force."""

    def __init__(self, predicate: Predicate) -> None:
        self.predicate = predicate
        self.variable = e.Assumption()
        self.proof = Proof("n-ax", predicate, given=self)


@dataclass(slots=True, eq=False)
class Proof:
    rule: str
    conclusion: Predicate
    premises: tuple[Proof, ...] = ()
    operator: Value | None = None
    given: Given | None = None

    def givens(self) -> Iterator[Given]:
        if self.given is not None:
            yield self.given
        for premise in self.premises:
            yield from premise.givens()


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
    rule = {"<": "n-≲map", "+": "n-⊙map", "Fold": "n-fold-map"}[relation]
    conclusion = Predicate(relation, tuple(v.Map(operator, row) for row in rows))
    return Proof(rule, conclusion, (premise,), operator)


def commuted(premise: Proof) -> Proof:
    left, right, whole = premise.conclusion.rows
    return Proof("n-⊙comm", combines(right, left, whole), (premise,))


def left_part(premise: Proof) -> Proof:
    left, _, whole = premise.conclusion.rows
    return Proof("n-⊙≲L", contains(left, whole), (premise,))


def right_part(premise: Proof) -> Proof:
    _, right, whole = premise.conclusion.rows
    return Proof("n-⊙≲R", contains(right, whole), (premise,))


class EvidenceWriter:
    """Writes proofs out as evidence, once every type in them is known."""

    def __init__(self, reader: Readback) -> None:
        self._reader = reader
        self._positions: dict[Value, dict[str, int]] = {}

    def evidence(self, proof: Proof) -> e.Evidence:
        if proof.given is not None:
            return proof.given.variable
        premises = tuple(map(self.evidence, proof.premises))
        read, rows = self._reader.type, proof.conclusion.rows
        if proof.operator is not None:
            form = {"n-≲map": e.LeqMap, "n-⊙map": e.PlusMap, "n-fold-map": e.FoldMap}[proof.rule]
            mapped: e.Evidence = form(read(proof.operator), *premises)
            return mapped
        match proof.rule:
            case "n-refl":
                return e.Refl(read(rows[1]))
            case "n-trans":
                return e.Trans(*premises)
            case "n-≲":
                return e.Incl(self._indices(*rows), *map(read, rows))
            case "n-⊙":
                left, right, whole = rows
                maps = self._indices(left, whole), self._indices(right, whole)
                return e.Comb(*maps, read(left), read(right), read(whole))
            case "n-⊙≲L":
                return e.PlusL(*premises)
            case "n-⊙≲R":
                return e.PlusR(*premises)
            case "n-ε⊙L":
                return e.EmptyL(read(rows[2]))
            case "n-ε⊙R":
                return e.EmptyR(read(rows[2]))
            case "n-⊙∖L":
                return e.ComplL(premises[0], read(rows[2]))
            case "n-⊙∖R":
                return e.ComplR(premises[0], read(rows[2]))
            case "n-⊙comm":
                return e.Commute(*premises)
            case "n-join":
                return e.Join(premises)
        assert proof.rule == "n-fold"
        row = head_normal(rows[0])
        return e.FoldLiteral(len(row.entries) if isinstance(row, v.Literal) else 1, read(rows[0]))

    def _indices(self, *rows: Value) -> e.IndexMap:
        part, whole = map(head_normal, rows)
        assert isinstance(part, v.Literal) and isinstance(whole, v.Literal)
        if whole not in self._positions:
            self._positions[whole] = {label: index for index, label in enumerate(whole.entries)}
        positions = self._positions[whole]
        return tuple(positions[label] for label in part.entries)
