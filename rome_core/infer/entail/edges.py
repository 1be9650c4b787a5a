"""The containments that assumptions give directly, filed by the row that contains."""

from collections.abc import Iterator

from rome_core.base.budget import spend
from rome_core.base.records import NamedTuple
from rome_core.infer.entail.proofs import Given, Proof, left_part, right_part
from rome_core.infer.unify.rows import sole_entry
from rome_core.infer.unify.store import unsolved
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal, split_map
from rome_core.types.shapes import Shapes
from rome_core.types.values import Value


class Edge(NamedTuple):
    """One from a complement, `ρ2 ∖ ρ1 ≲ ρ2`, holds only on a condition, so it has no proof yet."""

    number: int
    whole: Value
    proof: Proof | v.Complement
    # The part's entries, if it is a literal.
    entries: dict[str, Value] | None


class Edges:
    """Good until one of the `unknowns` is solved."""

    def __init__(self, givens: tuple[Given, ...]) -> None:
        spend(2 * len(givens))
        self.unknowns = unsolved(*(row for given in givens for row in given.predicate.rows))
        self._by_whole: dict[object, list[Edge]] = {}
        self._count = 0
        for given in givens:
            if given.predicate.relation == "<":
                self._add(given.proof)
            elif given.predicate.relation == "+":
                self._add(left_part(given.proof))
                self._add(right_part(given.proof))
        shapes = Shapes()
        wholes = (
            given.predicate.rows[-1] for given in givens if given.predicate.relation in ("<", "+")
        )
        for complement in {shapes.of(c): c for row in wholes for c in _complements(row)}.values():
            self._add(complement)

    def _add(self, proof: Proof | v.Complement) -> None:
        part, whole = proof.conclusion.rows if isinstance(proof, Proof) else (proof, proof.whole)
        literal = head_normal(part)
        edge = Edge(
            self._count, whole, proof, literal.entries if type(literal) is v.Literal else None
        )
        self._by_whole.setdefault(_key(whole), []).append(edge)
        self._count += 1

    def disagree_on(self, part: Value, whole: Value) -> bool:
        """Whether two assumptions about the whole give different types to this one label."""
        edges, wanted = self._by_whole.get(_key(whole), []), sole_entry(head_normal(part))
        if len(edges) < 2 or wanted is None:
            return False
        label = head_normal(wanted[0])
        if type(label) is v.Label:
            types = [e.entries[label.name] for e in edges if e.entries and label.name in e.entries]
        else:
            parts = (e.proof.conclusion.rows[0] for e in edges if isinstance(e.proof, Proof))
            entries = filter(None, (sole_entry(head_normal(row)) for row in parts))
            types = [entry for other, entry in entries if head_normal(other) is label]
        return any(not convertible(types[0], other) for other in types[1:])

    def into(self, whole: Value, label: str | None) -> list[Edge]:
        """Those whose whole may have this shape, and whose part may have the label."""
        edges = self._by_whole.get(_key(whole), [])
        if label is None:
            return edges
        return [edge for edge in edges if edge.entries is None or label in edge.entries]


def _key(row: Value) -> object:
    base = split_map(head_normal(row))[1]
    return base.head if type(base) is v.Neutral else type(base)


def _complements(row: Value) -> Iterator[v.Complement]:
    while type(row := head_normal(row)) is v.Complement:
        yield row
        row = row.whole
