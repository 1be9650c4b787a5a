"""Evidence for predicates. Each form carries the types from which its predicate can be read off.

An index map sends the positions of a smaller row to those of a larger one, both in label order.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from rome_core.types.syntax import Type

if TYPE_CHECKING:
    from rome_core.kernel.terms import Global

IndexMap = tuple[int, ...]


class Evidence:
    __slots__ = ()


@dataclass(slots=True, eq=False, repr=False)
class Assumption(Evidence):
    """v (n-ax). It is its own identity, and its name only a hint."""

    name: str = "v"


@dataclass(slots=True, eq=False, repr=False)
class Trans(Evidence):
    """Q1; Q2 : ρ1 ≲ ρ3, from ρ1 ≲ ρ2 and ρ2 ≲ ρ3 (n-trans)."""

    first: Evidence
    second: Evidence


@dataclass(slots=True, eq=False, repr=False)
class Incl(Evidence):
    """incl p : part ≲ whole, for literals (n-≲)."""

    indices: IndexMap
    part: Type
    whole: Type


@dataclass(slots=True, eq=False, repr=False)
class Comb(Evidence):
    """comb p q : left ⊙ right ∼ whole, for literals (n-⊙)."""

    left_indices: IndexMap
    right_indices: IndexMap
    left: Type
    right: Type
    whole: Type


@dataclass(slots=True, eq=False, repr=False)
class Refl(Evidence):
    """ρ ≲ ρ (n-refl)."""

    row: Type


@dataclass(slots=True, eq=False, repr=False)
class LeqMap(Evidence):
    """φ* ρ1 ≲ φ* ρ2, from ρ1 ≲ ρ2 (n-≲map)."""

    operator: Type
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class PlusL(Evidence):
    """ρ1 ≲ ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙≲L)."""

    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class PlusR(Evidence):
    """ρ2 ≲ ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙≲R)."""

    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class EmptyL(Evidence):
    """{} ⊙ ρ ∼ ρ (n-ε⊙L)."""

    row: Type


@dataclass(slots=True, eq=False, repr=False)
class EmptyR(Evidence):
    """ρ ⊙ {} ∼ ρ (n-ε⊙R)."""

    row: Type


@dataclass(slots=True, eq=False, repr=False)
class PlusMap(Evidence):
    """φ* ρ1 ⊙ φ* ρ2 ∼ φ* ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙map)."""

    operator: Type
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class ComplL(Evidence):
    """(ρ2 ∖ ρ1) ⊙ ρ1 ∼ ρ2, from ρ1 ≲ ρ2 (n-⊙∖L). `whole` is ρ2, whose size `dual` needs."""

    premise: Evidence
    whole: Type


@dataclass(slots=True, eq=False, repr=False)
class ComplR(Evidence):
    """ρ1 ⊙ (ρ2 ∖ ρ1) ∼ ρ2, from ρ1 ≲ ρ2 (n-⊙∖R). `whole` is ρ2, whose size `dual` needs."""

    premise: Evidence
    whole: Type


# The forms below are the language's additions to the paper's figure.


@dataclass(slots=True, eq=False, repr=False)
class Commute(Evidence):
    """ρ2 ⊙ ρ1 ∼ ρ3, from ρ1 ⊙ ρ2 ∼ ρ3 (n-⊙comm)."""

    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class Join(Evidence):
    """The union of disjoint literals with constant labels is in ρ, if each of them is (n-join)."""

    premises: tuple[Evidence, ...]


@dataclass(slots=True, eq=False, repr=False)
class Split(Evidence):
    """y ⊙ w ∼ z ∖ x, from x ⊙ y ∼ s and s ⊙ w ∼ z (n-⊙split)."""

    inner: Evidence
    outer: Evidence


@dataclass(slots=True, eq=False, repr=False)
class Regroup(Evidence):
    """x ⊙ t ∼ z, from x ⊙ y ∼ s, s ⊙ w ∼ z and y ⊙ w ∼ t (n-⊙regroup)."""

    inner: Evidence
    outer: Evidence
    rest: Evidence


@dataclass(slots=True, eq=False, repr=False)
class LeastSum(Evidence):
    """s ≲ z, from x ⊙ y ∼ s, x ≲ z and y ≲ z (n-≲sum)."""

    sum: Evidence
    left: Evidence
    right: Evidence


@dataclass(slots=True, eq=False, repr=False)
class Cast(Evidence):
    """A combination with y for the x at `place` of its rows, from x ≲ y and y ≲ x (n-cast)."""

    premise: Evidence
    place: int
    there: Evidence
    back: Evidence


# The evidence for `Fold ρ` is the size of ρ.


@dataclass(slots=True, eq=False, repr=False)
class FoldLiteral(Evidence):
    """Fold ρ, for a literal of `size` entries (n-fold)."""

    size: int
    row: Type


@dataclass(slots=True, eq=False, repr=False)
class FoldMap(Evidence):
    """Fold (φ* ρ), from Fold ρ (n-fold-map)."""

    operator: Type
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class FoldUnmap(Evidence):
    """Fold `row`, from Fold (φ* `row`) (n-fold-unmap)."""

    operator: Type
    row: Type
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class FoldPart(Evidence):
    """Fold y, from y ≲ z and Fold z (n-fold-part)."""

    inclusion: Evidence
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class FoldSum(Evidence):
    """Fold z, from x ⊙ y ∼ z, Fold x and Fold y (n-fold-sum)."""

    sum: Evidence
    left: Evidence
    right: Evidence


# The evidence for `Named` is the texts of the labels, in order.


@dataclass(slots=True, eq=False, repr=False)
class NamedLiteral(Evidence):
    """Named ℓ, or Named ρ for a literal with constant labels (n-named)."""

    texts: tuple[str, ...]
    type: Type


@dataclass(slots=True, eq=False, repr=False)
class NamedEntry(Evidence):
    """Named ξ, from Named {ξ ▹ τ} (n-named-entry)."""

    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class NamedRow(Evidence):
    """Named `row`, which is {ξ ▹ τ}, from Named ξ (n-named-row)."""

    row: Type
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class NamedMap(Evidence):
    """Named (φ* ρ), from Named ρ (n-named-map)."""

    operator: Type
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class NamedUnmap(Evidence):
    """Named `row`, from Named (φ* `row`) (n-named-unmap)."""

    operator: Type
    row: Type
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class NamedPart(Evidence):
    """Named y, from y ≲ z and Named z (n-named-part)."""

    inclusion: Evidence
    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class NamedSum(Evidence):
    """Named z, from x ⊙ y ∼ z, Named x and Named y (n-named-sum)."""

    sum: Evidence
    left: Evidence
    right: Evidence


# The evidence for an equation holds nothing.


@dataclass(slots=True, eq=False, repr=False)
class Equal(Evidence):
    """τ ∼ τ (n-∼refl)."""

    type: Type


@dataclass(slots=True, eq=False, repr=False)
class Symmetric(Evidence):
    """υ ∼ τ, from τ ∼ υ (n-∼sym)."""

    premise: Evidence


@dataclass(slots=True, eq=False, repr=False)
class Packed(Evidence):
    """A predicate that a top-level package packs, counting from its outermost (n-packed)."""

    package: Global
    index: int
