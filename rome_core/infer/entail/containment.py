"""Proving ρ1 ≲ ρ2, by searching down from ρ2 through the assumptions."""

from collections.abc import Callable

from rome_core.base.budget import spend
from rome_core.base.records import NamedTuple
from rome_core.infer.entail.edges import Edge, Edges
from rome_core.infer.entail.matching import match, same_shape
from rome_core.infer.entail.proofs import (
    Given,
    Proof,
    combines,
    contains,
    left_part,
    transitive,
    under_map,
)
from rome_core.infer.unify.rows import is_open, restricted, sole_entry, unify_entries
from rome_core.infer.unify.store import Mismatch
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Value


class Refuted(Exception):
    """No solution of the metavariables will make the goal hold."""


# Proves that the wanted row is in the given one directly, if it is.
Accept = Callable[[Value], Proof | None]


class _Search(NamedTuple):
    accept: Accept
    # A label that any acceptable row has.
    label: str | None
    # The wanted row, if it tells the map: one entry at a variable label, or a mapped row.
    part: Value | None
    # Pairs of edges followed one after the other, so that cycles end.
    tried: set[tuple[int | None, int]]


class Containment:
    """Its methods return None for a goal that they cannot prove yet, or raise `Refuted`."""

    def __init__(
        self, unifier: Unifier, givens: tuple[Given, ...], edges: Edges | None = None
    ) -> None:
        self.unifier, self.givens = unifier, givens
        self._edges = edges or Edges(givens)
        self._conditions: set[Value] = set()

    def contained(self, part: Value, whole: Value) -> Proof | None:
        small, large = head_normal(part), head_normal(whole)
        if type(small) is v.Literal:
            if type(large) is v.Literal:
                if not self._includes(small, large):
                    raise Refuted
                return Proof("n-≲", contains(part, whole))
            if not small.entries:
                return left_part(Proof("n-ε⊙L", combines(part, whole, whole)))
        if self._leaves_no_choice(small, large):
            if not self.unifier.attempt(part, whole):
                raise Refuted
            return Proof("n-refl", contains(part, whole))
        if type(small) is v.Literal:
            return self._join(small, whole)
        telling = small if isinstance(small, v.Labelled | v.Map) else None
        search = _Search(lambda row: self._is_same_row(part, row), None, telling, set())
        found = self._descend(whole, search, None)
        if found is None and type(small) is v.Complement:
            return self._through_whole(small, whole)
        return found

    def descend(self, whole: Value, accept: Accept, label: str | None = None) -> Proof | None:
        """Offers `accept` each row that the assumptions put inside `whole`, until it takes one."""
        return self._descend(whole, _Search(accept, label, None, set()), None)

    def known_entries(self, whole: Value) -> v.Literal:
        """The entries with constant labels that the row is known to have."""
        found = v.Literal({}, {}, whole.kind)

        def collect(row: Value) -> None:
            if type(literal := head_normal(row)) is v.Literal:
                found.entries = literal.entries | found.entries
                found.origins = literal.origins | found.origins

        self.descend(whole, collect)
        found.entries = dict(sorted(found.entries.items()))
        return found

    def _leaves_no_choice(self, small: Value, large: Value) -> bool:
        if type(large) is v.Literal and not large.entries:
            return is_open(small) and type(small) is not v.Complement
        return bool((is_open(small) or is_open(large)) and sole_entry(small) and sole_entry(large))

    def _includes(self, small: v.Literal, large: v.Literal) -> bool:
        if not small.entries.keys() <= large.entries.keys():
            return False
        mark = len(self.unifier.trail)
        try:
            unify_entries(self.unifier, small, large)
        except Mismatch:
            self.unifier.undo(mark)
            return False
        return True

    def _is_same_row(self, part: Value, row: Value) -> Proof | None:
        if same_shape(part, row) and self.unifier.attempt(part, row):
            return Proof("n-refl", contains(part, row))
        return None

    def _join(self, small: v.Literal, whole: Value) -> Proof | None:
        """Finds the entries in as few assumptions as it can, and joins them."""
        large = head_normal(whole)
        if type(large) is v.Complement:
            removed = head_normal(large.removed)
            if type(removed) is v.Literal and not removed.entries.keys().isdisjoint(small.entries):
                raise Refuted
        wanted, pieces = dict(small.entries), []

        def accept(row: Value) -> Proof | None:
            source = head_normal(row)
            if type(source) is not v.Literal or next(iter(wanted)) not in source.entries:
                return None
            piece = restricted(small, [label for label in wanted if label in source.entries])
            if not self._includes(piece, source):
                return None
            for label in piece.entries:
                del wanted[label]
            is_all = len(piece.entries) == len(source.entries)
            return Proof("n-refl" if is_all else "n-≲", contains(piece, row))

        while wanted:
            if (piece := self.descend(whole, accept, next(iter(wanted)))) is None:
                return None
            pieces.append(piece)
        if len(pieces) == 1:
            return pieces[0]
        return Proof("n-join", contains(small, whole), tuple(pieces))

    def _through_whole(self, complement: v.Complement, whole: Value) -> Proof | None:
        mark = len(self.unifier.trail)
        inside = self._complement_in_whole(complement)
        if inside is not None and (rest := self.surely_contained(complement.whole, whole)):
            return transitive(inside, rest)
        self.unifier.undo(mark)
        return None

    def _complement_in_whole(self, complement: v.Complement) -> Proof | None:
        """ρ2 ∖ ρ1 ≲ ρ2, if ρ1 ≲ ρ2."""
        if complement in self._conditions:
            return None
        self._conditions.add(complement)
        premise = self.surely_contained(complement.removed, complement.whole)
        self._conditions.remove(complement)
        if premise is None:
            return None
        conclusion = combines(complement, complement.removed, complement.whole)
        return left_part(Proof("n-⊙∖L", conclusion, (premise,)))

    def surely_contained(self, part: Value, whole: Value) -> Proof | None:
        """For a side condition: where it has no proof, nothing is changed or refuted."""
        mark = len(self.unifier.trail)
        try:
            proof = self.contained(part, whole)
        except Refuted:
            proof = None
        if proof is None:
            self.unifier.undo(mark)
        return proof

    def _descend(self, whole: Value, search: _Search, came_by: int | None) -> Proof | None:
        if (found := search.accept(whole)) is not None or not self.givens:
            return found
        mark = len(self.unifier.trail)
        for edge in self._edges.into(whole, search.label):
            spend()
            is_new = (came_by, edge.number) not in search.tried
            if not is_new or (step := self._step(edge, whole, search.part)) is None:
                continue
            search.tried.add((came_by, edge.number))
            if (found := self._descend(step.conclusion.rows[0], search, edge.number)) is not None:
                return transitive(found, step)
            self.unifier.undo(mark)
        return None

    def _step(self, edge: Edge, whole: Value, wanted: Value | None) -> Proof | None:
        """The edge as a proof that its part, suitably mapped, is in `whole`."""
        assumed, large, target = head_normal(edge.whole), head_normal(whole), whole
        if (
            type(assumed) is v.Literal
            and type(large) is v.Literal
            and assumed.entries.keys() < large.entries.keys()
        ):
            target = restricted(large, list(assumed.entries))
        if not same_shape(assumed, target):
            return None
        mark = len(self.unifier.trail)
        proof = edge.proof
        premise = proof if isinstance(proof, Proof) else self._complement_in_whole(proof)
        pairs, found = [(edge.whole, target)], None
        if premise and wanted and same_shape(part := premise.conclusion.rows[0], wanted):
            # Many maps take one literal to another, and only the wanted part tells which.
            found = match(self.unifier, [(part, wanted), *pairs], whole)
        if premise and not found:
            found = match(self.unifier, pairs, whole)
        if premise is None or not found:
            self.unifier.undo(mark)
            return None
        step = under_map(found[0], premise)
        return step if target is whole else transitive(step, Proof("n-≲", contains(target, whole)))

    def guess_label(self, part: v.Labelled, whole: Value) -> bool:
        """Gives `{?l ▹ τ} ≲ ρ` the first label at which ρ is known to have a τ."""

        def accept(row: Value) -> Proof | None:
            source = head_normal(row)
            entries: list[Value] = [source] if type(source) is v.Labelled else []
            if type(source) is v.Literal:
                entries = [restricted(source, [label]) for label in source.entries]
            if any(self.unifier.attempt(part, entry) for entry in entries):
                return Proof("n-refl", contains(part, row))
            return None

        return self.descend(whole, accept) is not None
