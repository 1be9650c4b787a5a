"""Entailment, Δ; Φ ⊩ Q : π. Evidence states its own predicate, so the judgment computes π."""

from __future__ import annotations

from rome_core.base.budget import spend
from rome_core.kernel import evidence as q
from rome_core.kernel.environments import Delta, entries_of, label_of
from rome_core.kernel.errors import KernelError
from rome_core.kernel.kinding import require_arrow, require_kind
from rome_core.kernel.packages import contents
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import RowKind, settled
from rome_core.types.values import Predicate, Value

Phi = dict[q.Assumption, Predicate]

_FORMS = {
    "<": "a containment",
    "+": "a combination",
    "Fold": "a `Fold` predicate",
    "Named": "a `Named` predicate",
    "~": "an equation",
}


def _leq(part: Value, whole: Value) -> Predicate:
    return Predicate("<", (part, whole))


def _plus(left: Value, right: Value, whole: Value) -> Predicate:
    return Predicate("+", (left, right, whole))


class Entailment:
    """The judgment in one Δ and Φ."""

    def __init__(self, delta: Delta, phi: Phi) -> None:
        self.delta, self.phi = delta, phi
        self._proved: dict[q.Evidence, Predicate] = {}

    def check(self, evidence: q.Evidence, wanted: Predicate) -> None:
        found = self.predicate(evidence)
        if not self.delta.conversion.predicates(found, wanted):  # n-conv
            raise KernelError("n-conv", "expected evidence for {}, found it for {}", wanted, found)

    def predicate(self, evidence: q.Evidence) -> Predicate:
        if evidence not in self._proved:
            spend()
            self._proved[evidence] = self._derive(evidence)
        return self._proved[evidence]

    def _derive(self, evidence: q.Evidence) -> Predicate:
        delta = self.delta
        match evidence:
            case q.Assumption(name):  # n-ax
                if evidence not in self.phi:
                    raise KernelError("n-ax", f"the assumption `{name}` is not in scope")
                return self.phi[evidence]
            case q.Refl(row):  # n-refl
                rho = delta.row("n-refl", row)
                return _leq(rho, rho)
            case q.Trans(first, second):  # n-trans
                rho1, rho2 = self._premise("n-trans", first, "<")
                middle, rho3 = self._premise("n-trans", second, "<")
                delta.convert("n-trans", middle, rho2)
                return _leq(rho1, rho3)
            case q.ComplR(premise, whole):  # n-⊙∖R
                rho1, rho2 = self._premise("n-⊙∖R", premise, "<")
                delta.convert("n-⊙∖R", delta.row("n-⊙∖R", whole), rho2)
                return _plus(rho1, v.Complement(rho2, rho1), rho2)
            case q.ComplL(premise, whole):  # n-⊙∖L
                rho1, rho2 = self._premise("n-⊙∖L", premise, "<")
                delta.convert("n-⊙∖L", delta.row("n-⊙∖L", whole), rho2)
                return _plus(v.Complement(rho2, rho1), rho1, rho2)
            case q.Incl(p, part, whole):  # n-≲
                rho1, rho2 = delta.row("n-≲", part), delta.row("n-≲", whole)
                self._locates("n-≲", p, rho1, rho2)
                return _leq(rho1, rho2)
            case q.Comb():  # n-⊙
                return self._combination(evidence)
            case q.EmptyL(row):  # n-ε⊙L
                rho = delta.row("n-ε⊙L", row)
                return _plus(v.Literal({}, {}, rho.kind), rho, rho)
            case q.EmptyR(row):  # n-ε⊙R
                rho = delta.row("n-ε⊙R", row)
                return _plus(rho, v.Literal({}, {}, rho.kind), rho)
            case q.LeqMap(operator, premise):  # n-≲map
                return self._mapped("n-≲map", operator, premise, "<")
            case q.PlusMap(operator, premise):  # n-⊙map
                return self._mapped("n-⊙map", operator, premise, "+")
            case q.PlusL(premise):  # n-⊙≲L
                rho1, _, rho3 = self._premise("n-⊙≲L", premise, "+")
                return _leq(rho1, rho3)
            case q.PlusR(premise):  # n-⊙≲R
                _, rho2, rho3 = self._premise("n-⊙≲R", premise, "+")
                return _leq(rho2, rho3)
        return self._derive_added(evidence)

    def _derive_added(self, evidence: q.Evidence) -> Predicate:
        """The language's rules beyond the paper's figure."""
        delta = self.delta
        match evidence:
            case q.Commute(premise):  # n-⊙comm
                rho1, rho2, rho3 = self._premise("n-⊙comm", premise, "+")
                return _plus(rho2, rho1, rho3)
            case q.Join(premises):  # n-join
                return self._join(premises)
            case q.Split(inner, outer):  # n-⊙split
                x, y, w, z = self._nested_sums("n-⊙split", inner, outer)
                return _plus(y, w, v.Complement(z, x))
            case q.Regroup(inner, outer, rest):  # n-⊙regroup
                x, y, w, z = self._nested_sums("n-⊙regroup", inner, outer)
                _, _, t_ = self._premise("n-⊙regroup", rest, "+")
                self.check(rest, _plus(y, w, t_))
                return _plus(x, t_, z)
            case q.LeastSum(sum_, left, right):  # n-≲sum
                x, y, s = self._premise("n-≲sum", sum_, "+")
                _, z = self._premise("n-≲sum", left, "<")
                self.check(left, _leq(x, z))
                self.check(right, _leq(y, z))
                return _leq(s, z)
            case q.Cast(premise, place, there, back) if place in (0, 1, 2):  # n-cast
                rows = list(self._premise("n-cast", premise, "+"))
                x, y = self._premise("n-cast", there, "<")
                self.check(back, _leq(y, x))
                delta.convert("n-cast", rows[place], x)
                rows[place] = y
                return _plus(*rows)
            case q.FoldLiteral(size, row):  # n-fold
                rho = delta.row("n-fold", row)
                if len(entries_of("n-fold", rho)) != size:
                    raise KernelError("n-fold", f"{{}} does not have {size} entries", rho)
                return Predicate("Fold", (rho,))
            case q.FoldMap(operator, premise):  # n-fold-map
                return self._mapped("n-fold-map", operator, premise, "Fold")
            case q.FoldUnmap():  # n-fold-unmap
                return self._unmapped("n-fold-unmap", evidence, "Fold")
            case q.FoldPart():  # n-fold-part
                return self._of_part("n-fold-part", evidence, "Fold")
            case q.FoldSum():  # n-fold-sum
                return self._of_sum("n-fold-sum", evidence, "Fold")
            case q.NamedLiteral(texts, type_):  # n-named
                named = delta.type("n-named", type_)
                if _constant_labels(named) != texts:
                    raise KernelError("n-named", "these are not the labels of {}", named)
                return Predicate("Named", (named,))
            case q.NamedEntry(premise):  # n-named-entry
                (rho,) = self._premise("n-named-entry", premise, "Named")
                return Predicate("Named", (_sole_label("n-named-entry", rho),))
            case q.NamedRow(row, premise):  # n-named-row
                rho = delta.row("n-named-row", row)
                self.check(premise, Predicate("Named", (_sole_label("n-named-row", rho),)))
                return Predicate("Named", (rho,))
            case q.NamedMap(operator, premise):  # n-named-map
                return self._mapped("n-named-map", operator, premise, "Named")
            case q.NamedUnmap():  # n-named-unmap
                return self._unmapped("n-named-unmap", evidence, "Named")
            case q.NamedPart():  # n-named-part
                return self._of_part("n-named-part", evidence, "Named")
            case q.NamedSum():  # n-named-sum
                return self._of_sum("n-named-sum", evidence, "Named")
            case q.Equal(type_):  # n-∼refl
                tau = delta.type("n-∼refl", type_)
                return Predicate("~", (tau, tau))
            case q.Symmetric(premise):  # n-∼sym
                return Predicate("~", self._premise("n-∼sym", premise, "~")[::-1])
            case q.Packed(package, index):  # n-packed
                delta.global_type(package)
                if 0 <= index < len(packed := contents(package).predicates):
                    return packed[index]
        raise KernelError("n-ax", f"`{type(evidence).__name__}` is not evidence")

    def _premise(self, rule: str, evidence: q.Evidence, relation: t.Relation) -> tuple[Value, ...]:
        found = self.predicate(evidence)
        if found.relation != relation:
            raise KernelError(rule, f"expected {_FORMS[relation]}, found {{}}", found)
        return found.rows

    def _locates(self, rule: str, p: q.IndexMap, part: Value, whole: Value) -> None:
        """p : part ⊆ whole. The labels of both ascend, so p is monotonic."""
        require_kind(rule, part.kind, whole.kind)
        inner, outer = entries_of(rule, part), entries_of(rule, whole)
        if len(p) != len(inner) or (p and not 0 <= min(p) <= max(p) < len(outer)):
            raise KernelError(rule, "the index map does not lead from {} into {}", part, whole)
        for entry, index in zip(inner, p, strict=True):
            image = outer[index]
            if entry[0] != image[0]:
                self.delta.convert(rule, label_of(image), label_of(entry))
            if entry[1] is not image[1]:
                self.delta.convert(rule, image[1], entry[1])

    def _combination(self, comb: q.Comb) -> Predicate:
        rho1, rho2, rho3 = (self.delta.row("n-⊙", r) for r in (comb.left, comb.right, comb.whole))
        self._locates("n-⊙", comb.left_indices, rho1, rho3)
        self._locates("n-⊙", comb.right_indices, rho2, rho3)
        if not set(comb.left_indices).isdisjoint(comb.right_indices):
            raise KernelError("n-⊙", "{} and {} overlap", rho1, rho2)
        if len(comb.left_indices) + len(comb.right_indices) != len(entries_of("n-⊙", rho3)):
            raise KernelError("n-⊙", "{} and {} do not cover {}", rho1, rho2, rho3)
        return _plus(rho1, rho2, rho3)

    def _mapped(
        self, rule: str, operator: t.Type, premise: q.Evidence, relation: t.Relation
    ) -> Predicate:
        rows = self._premise(rule, premise, relation)
        phi = self.delta.type(rule, operator)
        require_kind(rule, rows[0].kind, RowKind(require_arrow(rule, settled(phi.kind)).parameter))
        return Predicate(relation, tuple(v.Map(phi, row) for row in rows))

    def _nested_sums(self, rule: str, inner: q.Evidence, outer: q.Evidence) -> tuple[Value, ...]:
        """x, y, w and z, from x ⊙ y ∼ s and s ⊙ w ∼ z."""
        x, y, s = self._premise(rule, inner, "+")
        middle, w, z = self._premise(rule, outer, "+")
        self.delta.convert(rule, middle, s)
        return x, y, w, z

    def _unmapped(
        self, rule: str, evidence: q.FoldUnmap | q.NamedUnmap, relation: t.Relation
    ) -> Predicate:
        mapped = self.delta.row(rule, t.Map(evidence.operator, evidence.row))
        self.check(evidence.premise, Predicate(relation, (mapped,)))
        return Predicate(relation, (self.delta.row(rule, evidence.row),))

    def _of_part(
        self, rule: str, evidence: q.FoldPart | q.NamedPart, relation: t.Relation
    ) -> Predicate:
        y, z = self._premise(rule, evidence.inclusion, "<")
        self.check(evidence.premise, Predicate(relation, (z,)))
        return Predicate(relation, (y,))

    def _of_sum(
        self, rule: str, evidence: q.FoldSum | q.NamedSum, relation: t.Relation
    ) -> Predicate:
        x, y, z = self._premise(rule, evidence.sum, "+")
        self.check(evidence.left, Predicate(relation, (x,)))
        self.check(evidence.right, Predicate(relation, (y,)))
        return Predicate(relation, (z,))

    def _join(self, premises: tuple[q.Evidence, ...]) -> Predicate:
        if not premises:
            raise KernelError("n-join", "there is nothing to join")
        _, whole = self._premise("n-join", premises[0], "<")
        union: dict[str, Value] = {}
        for premise in premises:
            part, container = self._premise("n-join", premise, "<")
            self.delta.convert("n-join", container, whole)
            literal = head_normal(part)
            if not isinstance(literal, v.Literal):
                raise KernelError("n-join", "{} is not a literal with constant labels", part)
            if not union.keys().isdisjoint(literal.entries):
                raise KernelError("n-join", "{} overlaps an earlier row", part)
            union.update(literal.entries)
        in_order = {label: union[label] for label in sorted(union)}
        return _leq(v.Literal(in_order, {}, whole.kind), whole)


def _constant_labels(named: Value) -> tuple[str, ...] | None:
    named = head_normal(named)
    if isinstance(named, v.Label):
        return (named.name,)
    return tuple(named.entries) if isinstance(named, v.Literal) else None


def _sole_label(rule: str, row: Value) -> Value:
    entries = entries_of(rule, row)
    if len(entries) != 1:
        raise KernelError(rule, "{} does not have just one entry", row)
    return label_of(entries[0])
