"""Evidence for predicates. Each form carries the types from which its predicate can be read off.

An index map sends the positions of a smaller row to those of a larger one, both in label order.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from rome_core.base.records import record
from rome_core.types.syntax import Type

if TYPE_CHECKING:
    from rome_core.kernel.terms import Global

IndexMap = tuple[int, ...]


class Evidence:
    pass


@record
class Assumption(Evidence):
    """v (n-ax). It is its own identity, and its name only a hint."""

    name: str = "v"


@record
class Trans(Evidence):
    """Q1; Q2 : ρ1 ≲ ρ3, from ρ1 ≲ ρ2 and ρ2 ≲ ρ3 (n-trans)."""

    first: Evidence
    second: Evidence


@record
class Incl(Evidence):
    """incl p : part ≲ whole, for literals (n-≲)."""

    indices: IndexMap
    part: Type
    whole: Type


@record
class Comb(Evidence):
    """comb p q : left ⊙ right ∼ whole, for literals (n-⊙)."""

    left_indices: IndexMap
    right_indices: IndexMap
    left: Type
    right: Type
    whole: Type


@record
class Refl(Evidence):
    """ρ ≲ ρ (n-refl)."""

    row: Type


@record
class LeqMap(Evidence):
    """φ* ρ1 ≲ φ* ρ2, from ρ1 ≲ ρ2 (n-≲map)."""

    operator: Type
    premise: Evidence


@record
class PlusL(Evidence):
    """ρ1 ≲ ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙≲L)."""

    premise: Evidence


@record
class PlusR(Evidence):
    """ρ2 ≲ ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙≲R)."""

    premise: Evidence


@record
class EmptyL(Evidence):
    """{} ⊙ ρ ∼ ρ (n-ε⊙L)."""

    row: Type


@record
class EmptyR(Evidence):
    """ρ ⊙ {} ∼ ρ (n-ε⊙R)."""

    row: Type


@record
class PlusMap(Evidence):
    """φ* ρ1 ⊙ φ* ρ2 ∼ φ* ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙map)."""

    operator: Type
    premise: Evidence


@record
class ComplL(Evidence):
    """(ρ2 ∖ ρ1) ⊙ ρ1 ∼ ρ2, from ρ1 ≲ ρ2 (n-⊙∖L). `whole` is ρ2, whose size `dual` needs."""

    premise: Evidence
    whole: Type


@record
class ComplR(Evidence):
    """ρ1 ⊙ (ρ2 ∖ ρ1) ∼ ρ2, from ρ1 ≲ ρ2 (n-⊙∖R). `whole` is ρ2, whose size `dual` needs."""

    premise: Evidence
    whole: Type


# The forms below are the language's additions to the paper's figure.


@record
class Commute(Evidence):
    """ρ2 ⊙ ρ1 ∼ ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙comm)."""

    premise: Evidence


@record
class Join(Evidence):
    """The union of disjoint literals with constant labels is in ρ, if each of them is (n-join)."""

    premises: tuple[Evidence, ...]


@record
class Split(Evidence):
    """y ⊙ w ∼ z ∖ x, from x ⊙ y ∼ s and s ⊙ w ∼ z (n-⊙split)."""

    inner: Evidence
    outer: Evidence


@record
class Regroup(Evidence):
    """x ⊙ t ∼ z, from x ⊙ y ∼ s, s ⊙ w ∼ z and y ⊙ w ∼ t (n-⊙regroup)."""

    inner: Evidence
    outer: Evidence
    rest: Evidence


@record
class LeastSum(Evidence):
    """s ≲ z, from x ⊙ y ∼ s, x ≲ z and y ≲ z (n-≲sum)."""

    sum: Evidence
    left: Evidence
    right: Evidence


@record
class Cast(Evidence):
    """A combination with y for the x at `place` of its rows, from x ≲ y and y ≲ x (n-cast)."""

    premise: Evidence
    place: int
    there: Evidence
    back: Evidence


# The evidence for `Fold ρ` is the size of ρ.


@record
class FoldLiteral(Evidence):
    """Fold ρ, for a literal of `size` entries (n-fold)."""

    size: int
    row: Type


@record
class FoldMap(Evidence):
    """Fold (φ* ρ), from Fold ρ (n-fold-map)."""

    operator: Type
    premise: Evidence


@record
class FoldUnmap(Evidence):
    """Fold `row`, from Fold (φ* `row`) (n-fold-unmap)."""

    operator: Type
    row: Type
    premise: Evidence


@record
class FoldPart(Evidence):
    """Fold y, from y ≲ z and Fold z (n-fold-part)."""

    inclusion: Evidence
    premise: Evidence


@record
class FoldSum(Evidence):
    """Fold z, from x ⊙ y ∼ z, Fold x and Fold y (n-fold-sum)."""

    sum: Evidence
    left: Evidence
    right: Evidence


# The evidence for `Named` is the texts of the labels, in order.


@record
class NamedLiteral(Evidence):
    """Named ℓ, or Named ρ for a literal with constant labels (n-named)."""

    texts: tuple[str, ...]
    type: Type


@record
class NamedEntry(Evidence):
    """Named ξ, from Named {ξ ▹ τ} (n-named-entry)."""

    premise: Evidence


@record
class NamedRow(Evidence):
    """Named `row`, which is {ξ ▹ τ}, from Named ξ (n-named-row)."""

    row: Type
    premise: Evidence


@record
class NamedMap(Evidence):
    """Named (φ* ρ), from Named ρ (n-named-map)."""

    operator: Type
    premise: Evidence


@record
class NamedUnmap(Evidence):
    """Named `row`, from Named (φ* `row`) (n-named-unmap)."""

    operator: Type
    row: Type
    premise: Evidence


@record
class NamedPart(Evidence):
    """Named y, from y ≲ z and Named z (n-named-part)."""

    inclusion: Evidence
    premise: Evidence


@record
class NamedSum(Evidence):
    """Named z, from x ⊙ y ∼ z, Named x and Named y (n-named-sum)."""

    sum: Evidence
    left: Evidence
    right: Evidence


# The evidence for an equation holds nothing.


@record
class Equal(Evidence):
    """τ ∼ τ (n-∼refl)."""

    type: Type


@record
class Symmetric(Evidence):
    """υ ∼ τ, from τ ∼ υ (n-∼sym)."""

    premise: Evidence


@record
class Packed(Evidence):
    """A predicate that a top-level package packs, counting from its outermost (n-packed)."""

    package: Global
    index: int
