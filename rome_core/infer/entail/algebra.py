"""The algebra of rows: which lie inside which, and which are disjoint, given some assumptions.

The rows that the assumptions and the goal name are sets, of which only sums and inclusions are
known. Both relations are closed under a few rules, which takes polynomial time, and each new fact
comes with its proof. Literals are first cut into the pieces that they share.
"""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial

from rome_core.base.budget import spend
from rome_core.base.records import NamedTuple
from rome_core.infer.entail import proofs
from rome_core.infer.entail.matching import same_shape
from rome_core.infer.entail.proofs import Proof, combines, commuted, contains, transitive
from rome_core.infer.unify.rows import restricted, union
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import head_normal
from rome_core.types.values import Value


class _Row:
    def __init__(self, value: Value) -> None:
        self.value = value
        self.above: dict[_Row, Proof] = {}
        self.below: dict[_Row, Proof] = {}
        # Each proof is of `self ⊙ other ∼ s`, for some s.
        self.apart: dict[_Row, Proof] = {}
        self.as_left: list[_Sum] = []
        self.as_whole: list[_Sum] = []
        # Each `self ∖ removed`, which is a part only once `removed` is known to be one.
        self.complements: dict[_Row, _Row] = {}


class _Sum(NamedTuple):
    """Every sum is kept in both orders."""

    left: _Row
    right: _Row
    whole: _Row
    proof: Proof


class RowAlgebra:
    def __init__(
        self, assumed: Iterable[Proof], rows: Iterable[Value], labels: Collection[str] = ()
    ) -> None:
        """All are of one kind. Each of the `labels` is made a piece of its own."""
        self._rows: list[_Row] = []
        self._pending: deque[Callable[[], None]] = deque()
        for proof in assumed:
            named = [self._row(row) for row in proof.conclusion.rows]
            if len(named) == 2:
                self._note_inside(named[0], named[1], proof)
            else:
                self._note_sum(named[0], named[1], named[2], proof)
        for row in rows:
            self._row(row)
        self._cut_literals(labels)

    # Questions

    def inside(self, whole: Value) -> Iterator[Proof]:
        """That each named row is in this one, for those that are."""
        return iter(list(self._closed(whole).below.values()))

    def around(self, part: Value) -> Iterator[Proof]:
        return iter(list(self._closed(part).above.values()))

    def sums(self) -> Iterator[Proof]:
        self._close()
        return (each.proof for row in self._rows for each in row.as_whole)

    def disjoint(self, left: Value, right: Value) -> Proof | None:
        """`left ⊙ right ∼ s`, for some s."""
        return self._closed(left).apart.get(self._closed(right))

    def contained(self, part: Value, whole: Value) -> Proof | None:
        """Pieces that are in the whole are cut off the part, until what is left is too."""
        small, large = self._closed(part), self._closed(whole)
        rest, cut = small, list[_Row]()
        while large not in small.above:
            shared = (row for row in rest.below if large in row.above and not _is_empty(row))
            pieces = [row for row in shared if not any(row in piece.below for piece in cut)]
            if not pieces:
                return None
            cut.append(max(pieces, key=lambda row: len(row.below)))
            rest = self._remainder(rest, cut[-1])
        return small.above[large]

    def combined(self, left: Value, right: Value, whole: Value) -> Proof | None:
        """`right` is to be what `left` leaves of `whole`."""
        x, y, z = self._closed(left), self._closed(right), self._closed(whole)
        if (regrouped := _regrouped(x, y, z)) is not None:
            return regrouped
        if (inside := self.contained(left, whole)) is None:
            return None
        rest = self._remainder(z, x).value
        there, back = self.contained(rest, right), self.contained(right, rest)
        if there is None or back is None:
            return None
        return proofs.cast(proofs.complement(inside), there, back)

    # Rows

    def _closed(self, value: Value) -> _Row:
        row = self._row(value)
        self._close()
        return row

    def _close(self) -> None:
        while self._pending:
            spend(4)
            self._pending.popleft()()

    def _row(self, value: Value) -> _Row:
        spend(len(self._rows))
        for known in self._rows:
            if same_shape(known.value, value) and convertible(known.value, value):
                return known
        row, shape = _Row(value), head_normal(value)
        self._note_inside(row, row, Proof("n-refl", contains(value, value)))
        for other in self._rows:
            self._compare_literals(row, other)
            self._compare_literals(other, row)
        self._rows.append(row)
        if type(shape) is v.Complement:
            whole, removed = self._row(shape.whole), self._row(shape.removed)
            whole.complements[removed] = row
            self._note_complement(whole, removed)
        return row

    def _remainder(self, whole: _Row, part: _Row) -> _Row:
        rest = whole.complements[part] = self._row(v.Complement(whole.value, part.value))
        self._note_complement(whole, part)
        self._close()
        return rest

    def _compare_literals(self, row: _Row, other: _Row) -> None:
        one, two = head_normal(row.value), head_normal(other.value)
        if _is_empty(row):
            empty = Proof("n-ε⊙L", combines(row.value, other.value, other.value))
            self._note_inside(row, other, proofs.left_part(empty))
            self._note_apart(row, other, empty)
        elif type(one) is v.Literal and type(two) is v.Literal:
            if one.entries.keys().isdisjoint(two.entries):
                self._note_apart(row, other, Proof("n-⊙", combines(one, two, union(one, two))))
            elif all(_has_entry(two, label, entry) for label, entry in one.entries.items()):
                self._note_inside(row, other, Proof("n-≲", contains(row.value, other.value)))

    def _cut_literals(self, alone: Collection[str]) -> None:
        """A piece holds the entries that are in just the same literals."""
        shapes = [(row, head_normal(row.value)) for row in self._rows]
        literals = [(row, shape) for row, shape in shapes if type(shape) is v.Literal]
        for row, literal in literals:
            pieces: dict[object, list[str]] = {}
            for label, entry in literal.entries.items():
                holders = tuple(_has_entry(other, label, entry) for _, other in literals)
                pieces.setdefault(label if label in alone else holders, []).append(label)
            for labels in list(pieces.values())[:-1]:
                piece = restricted(literal, labels)
                literal = restricted(
                    literal, [k for k in literal.entries if k not in piece.entries]
                )
                proof, rest = Proof("n-⊙", combines(piece, literal, row.value)), self._row(literal)
                self._note_sum(self._row(piece), rest, row, proof)
                row = rest

    # Facts, and what follows from each

    def _note_inside(self, part: _Row, whole: _Row, proof: Proof) -> None:
        if whole not in part.above:
            part.above[whole] = whole.below[part] = proof
            self._pending.append(partial(self._from_inside, part, whole, proof))

    def _note_apart(self, left: _Row, right: _Row, proof: Proof) -> None:
        if right not in left.apart:
            left.apart[right], right.apart[left] = proof, commuted(proof)
            self._pending.append(partial(self._from_apart, left, right))
            self._pending.append(partial(self._from_apart, right, left))

    def _note_sum(self, left: _Row, right: _Row, whole: _Row, proof: Proof) -> None:
        if any(each.right is right and each.whole is whole for each in left.as_left):
            return
        self._note_inside(left, whole, proofs.left_part(proof))
        self._note_inside(right, whole, proofs.right_part(proof))
        self._note_apart(left, right, proof)
        for each in (_Sum(left, right, whole, proof), _Sum(right, left, whole, commuted(proof))):
            each.left.as_left.append(each)
            whole.as_whole.append(each)
            self._pending.append(partial(self._from_sum, each))

    def _note_complement(self, whole: _Row, removed: _Row) -> None:
        if removed in whole.complements and removed in whole.below:  # n-⊙∖R
            proof = proofs.complement(whole.below[removed])
            self._note_sum(removed, whole.complements[removed], whole, proof)

    def _from_inside(self, part: _Row, whole: _Row, proof: Proof) -> None:
        for upper, onward in list(whole.above.items()):  # n-trans
            if upper not in part.above:
                self._note_inside(part, upper, transitive(proof, onward))
        for lower, before in list(part.below.items()):  # n-trans
            if lower not in whole.below:
                self._note_inside(lower, whole, transitive(before, proof))
        for other in list(whole.apart):
            self._narrow(other, whole, part)
        self._note_complement(whole, part)
        for each in list(part.as_left):
            self._bound(each, whole)
        for each in list(whole.as_whole):
            self._locate(each, part)
        # They may now have a row around them both.
        for other in list(part.apart):
            for each in list(other.as_left):
                self._widen(each, part)
        for each in list(part.as_whole):
            for other in list(each.left.apart):
                self._widen(each, other)

    def _from_apart(self, row: _Row, other: _Row) -> None:
        for part in list(other.below):
            self._narrow(row, other, part)
        for each in list(other.as_left):
            self._locate(each, row)
            self._widen(each, row)

    def _from_sum(self, each: _Sum) -> None:
        for upper in list(each.left.above):
            self._bound(each, upper)
        for other in list(each.left.apart):
            self._locate(each, other)
            self._widen(each, other)

    # The rules

    def _narrow(self, row: _Row, other: _Row, part: _Row) -> None:
        """What is disjoint from a row is disjoint from its parts."""
        if part not in row.apart:
            self._note_apart(row, part, proofs.narrowed(row.apart[other], other.below[part]))

    def _bound(self, each: _Sum, upper: _Row) -> None:
        """A sum is inside any row that holds both its halves (n-≲sum)."""
        if upper not in each.whole.above and upper in each.right.above:
            halves = each.left.above[upper], each.right.above[upper]
            self._note_inside(each.whole, upper, proofs.least_sum(each.proof, *halves))

    def _locate(self, each: _Sum, row: _Row) -> None:
        """What is in a sum, and disjoint from one half, is in the other."""
        left, right, whole, proof = each
        if right not in row.above and whole in row.above and row in left.apart:
            inside = proofs.in_complement(left.apart[row], left.above[whole], row.above[whole])
            self._note_inside(row, right, transitive(inside, proofs.remainder_in_half(proof)))

    def _widen(self, each: _Sum, row: _Row) -> None:
        """What is disjoint from both halves is so from the sum, inside a row that has both."""
        left, right, whole, proof = each
        if whole in row.apart or left not in row.apart or right not in row.apart:
            return
        upper = next((upper for upper in row.above if upper in whole.above), None)
        if upper is not None and upper in left.above and upper in right.above:
            own = row.above[upper]
            halves = (
                proofs.in_complement(row.apart[h], own, h.above[upper]) for h in (left, right)
            )
            beside = proofs.least_sum(proof, *halves)
            self._note_apart(row, whole, proofs.narrowed(proofs.complement(own), beside))


def _regrouped(x: _Row, t: _Row, z: _Row) -> Proof | None:
    """x ⊙ t ∼ z, from x ⊙ y ∼ s, s ⊙ w ∼ z and y ⊙ w ∼ t (n-⊙regroup)."""
    for inner in x.as_left:
        if inner.right is t and inner.whole is z:
            return inner.proof
    for rest in t.as_whole:
        for inner in (each for each in x.as_left if each.right is rest.left):
            for outer in inner.whole.as_left:
                if outer.right is rest.right and outer.whole is z:
                    premises = inner.proof, outer.proof, rest.proof
                    return Proof("n-⊙regroup", combines(x.value, t.value, z.value), premises)
    return None


def _is_empty(row: _Row) -> bool:
    shape = head_normal(row.value)
    return type(shape) is v.Literal and not shape.entries


def _has_entry(row: v.Literal, label: str, entry: Value) -> bool:
    return label in row.entries and convertible(row.entries[label], entry)
