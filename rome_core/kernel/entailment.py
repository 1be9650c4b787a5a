"""Entailment, Δ; Φ ⊩ Q : π. Evidence states its own predicate, so the judgment computes π."""

from __future__ import annotations

from rome_core.base.budget import spend
from rome_core.kernel import evidence as q
from rome_core.kernel.environments import Delta, entries_of, label_of
from rome_core.kernel.errors import KernelError
from rome_core.kernel.kinding import require_arrow, require_kind
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import RowKind, settled
from rome_core.types.values import Predicate, Value

Phi = dict[q.Assumption, Predicate]

_FORMS = {"<": "a containment", "+": "a combination", "Fold": "a `Fold` predicate"}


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
            # The rest are the language's additions.
            case q.Commute(premise):  # n-⊙comm
                rho1, rho2, rho3 = self._premise("n-⊙comm", premise, "+")
                return _plus(rho2, rho1, rho3)
            case q.Join(premises):  # n-join
                return self._join(premises)
            case q.FoldLiteral(size, row):  # n-fold
                rho = delta.row("n-fold", row)
                if len(entries_of("n-fold", rho)) != size:
                    raise KernelError("n-fold", f"{{}} does not have {size} entries", rho)
                return Predicate("Fold", (rho,))
            case q.FoldMap(operator, premise):  # n-fold-map
                return self._mapped("n-fold-map", operator, premise, "Fold")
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
