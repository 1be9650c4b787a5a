"""Evidence for predicates. Each form carries the types from which its predicate can be read off.

An index map sends the positions of a smaller row to those of a larger one, both in label order.
"""

from __future__ import annotations

from dataclasses import dataclass

from rome_core.types.syntax import Type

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
class FoldLiteral(Evidence):
    """Fold ρ, for a literal of `size` entries (n-fold)."""

    size: int
    row: Type


@dataclass(slots=True, eq=False, repr=False)
class FoldMap(Evidence):
    """Fold (φ* ρ), from Fold ρ (n-fold-map)."""

    operator: Type
    premise: Evidence
