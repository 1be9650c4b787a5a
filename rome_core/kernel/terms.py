"""The paper's explicit terms. Like types, they name each variable by its identity."""

from __future__ import annotations

from dataclasses import dataclass

from rome_core.kernel.evidence import Assumption, Evidence
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR, Kind


class Term:
    __slots__ = ()


@dataclass(slots=True, eq=False, repr=False)
class Var(Term):
    """x"""

    name: str


@dataclass(slots=True, eq=False, repr=False)
class Global(Term):
    """A top-level definition, at its closed type. It is found again by `module` and `name`."""

    module: str
    name: str
    type: t.Type
    # Kept by `packages.contents`, so that a definition is opened only once.
    contents: object = None


@dataclass(slots=True, eq=False, repr=False)
class Constant(Term):
    """K, one of `constants`. `kind` is the κ of `syn^κ`, `ana^κ` and the like."""

    name: str
    kind: Kind = STAR


@dataclass(slots=True, eq=False, repr=False)
class Lambda(Term):
    """λx:τ. M"""

    var: Var
    type: t.Type
    body: Term


@dataclass(slots=True, eq=False, repr=False)
class Apply(Term):
    """M N"""

    function: Term
    argument: Term


@dataclass(slots=True, eq=False, repr=False)
class TypeLambda(Term):
    """Λα:κ. M"""

    var: t.Var
    body: Term


@dataclass(slots=True, eq=False, repr=False)
class TypeApply(Term):
    """M [τ]"""

    function: Term
    argument: t.Type


@dataclass(slots=True, eq=False, repr=False)
class EvidenceLambda(Term):
    """Λv:π. M"""

    var: Assumption
    predicate: t.Predicate
    body: Term


@dataclass(slots=True, eq=False, repr=False)
class EvidenceApply(Term):
    """M [Q]"""

    function: Term
    argument: Evidence


@dataclass(slots=True, eq=False, repr=False)
class Singleton(Term):
    """#τ"""

    type: t.Type


@dataclass(slots=True, eq=False, repr=False)
class Labelled(Term):
    """M ▹^Ξ N"""

    former: t.Former
    label: Term
    value: Term


@dataclass(slots=True, eq=False, repr=False)
class Unlabelled(Term):
    """M /^Ξ N"""

    former: t.Former
    value: Term
    label: Term


# These two arise only during reduction.


@dataclass(slots=True, eq=False, repr=False)
class Record(Term):
    """⟨M0, ..., Mn⟩ at a literal row."""

    fields: tuple[Term, ...]
    row: t.Type


@dataclass(slots=True, eq=False, repr=False)
class Variant(Term):
    """⟨i M⟩ at a literal row."""

    index: int
    value: Term
    row: t.Type


# The forms below are the language's additions to the calculus.


@dataclass(slots=True, eq=False, repr=False)
class Text(Term):
    """A string literal."""

    value: str


@dataclass(slots=True, eq=False, repr=False)
class Numeral(Term):
    """`succ` applied `count` times to `zero`, for some τ with succ : τ → τ and zero : τ."""

    count: int
    succ: Term
    zero: Term


@dataclass(slots=True, eq=False, repr=False)
class Hole(Term):
    """`?name`, at the type that was expected of it."""

    name: str
    type: t.Type


@dataclass(slots=True, eq=False, repr=False)
class Pack(Term):
    """⟨υ, Q..., M⟩ at the type ∃α. π... ⇒ τ."""

    type: t.Type
    witness: t.Type
    evidence: tuple[Evidence, ...]
    value: Term


@dataclass(slots=True, eq=False, repr=False)
class Unpack(Term):
    """Gives the parts of a package to a `function` of type ∀α. π... ⇒ τ → `result`."""

    package: Term
    function: Term
    result: t.Type


@dataclass(slots=True, eq=False, repr=False)
class Opened(Term):
    """The value in a top-level package, at its hidden types: see `packages`."""

    package: Global
