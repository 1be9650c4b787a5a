"""The paper's explicit terms. Like types, they name each variable by its identity."""

from __future__ import annotations

from rome_core.base.records import record
from rome_core.kernel.evidence import Assumption, Evidence
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR, Kind


class Term:
    pass


@record
class Var(Term):
    """x"""

    name: str


@record
class Global(Term):
    """A top-level definition, at its closed type. It is found again by `module` and `name`."""

    module: str
    name: str
    type: t.Type
    # Kept by `packages.contents`, so that a definition is opened only once.
    contents: object = None


@record
class Constant(Term):
    """K, one of `constants`. `kind` is the κ of `syn^κ`, `ana^κ` and the like."""

    name: str
    kind: Kind = STAR


@record
class Lambda(Term):
    """λx:τ. M"""

    var: Var
    type: t.Type
    body: Term


@record
class Apply(Term):
    """M N"""

    function: Term
    argument: Term


@record
class TypeLambda(Term):
    """Λα:κ. M"""

    var: t.Var
    body: Term


@record
class TypeApply(Term):
    """M [τ]"""

    function: Term
    argument: t.Type


@record
class EvidenceLambda(Term):
    """Λv:π. M"""

    var: Assumption
    predicate: t.Predicate
    body: Term


@record
class EvidenceApply(Term):
    """M [Q]"""

    function: Term
    argument: Evidence


@record
class Singleton(Term):
    """#τ"""

    type: t.Type


@record
class Labelled(Term):
    """M ▹^Ξ N"""

    former: t.Former
    label: Term
    value: Term


@record
class Unlabelled(Term):
    """M /^Ξ N"""

    former: t.Former
    value: Term
    label: Term


# These two arise only during reduction.


@record
class Record(Term):
    """⟨M0, ..., Mn⟩ at a literal row."""

    fields: tuple[Term, ...]
    row: t.Type


@record
class Variant(Term):
    """⟨i M⟩ at a literal row."""

    index: int
    value: Term
    row: t.Type


# The forms below are the language's additions to the calculus.


@record
class Text(Term):
    """A string literal."""

    value: str


@record
class Numeral(Term):
    """`succ` applied `count` times to `zero`, for some τ with succ : τ → τ and zero : τ."""

    count: int
    succ: Term
    zero: Term


@record
class Hole(Term):
    """`?name`, at the type that was expected of it."""

    name: str
    type: t.Type


@record
class Pack(Term):
    """⟨υ, Q..., M⟩ at the type ∃α. π... ⇒ τ."""

    type: t.Type
    witness: t.Type
    evidence: tuple[Evidence, ...]
    value: Term


@record
class Unpack(Term):
    """Gives the parts of a package to a `function` of type ∀α. π... ⇒ τ → `result`."""

    package: Term
    function: Term
    result: t.Type


@record
class Opened(Term):
    """The value in a top-level package, at its hidden types: see `packages`."""

    package: Global
