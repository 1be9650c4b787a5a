"""What inference can find wrong. An error is plain data, and `diagnostics/codes` has its words.

Its types and kinds are copies, which no later solution changes. A `user` is the name whose use
needs a predicate, or empty if it has none.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Literal

from rome_core import hir
from rome_core.base.problems import Severity
from rome_core.base.records import NamedTuple, fields, record
from rome_core.base.spans import Site, Span
from rome_core.infer.gists import gist_of
from rome_core.types.kinds import Kind
from rome_core.types.syntax import Predicate, Type


class Expectation(NamedTuple):
    """What expects a type of a term: for an argument or an operand, the function or operator."""

    sort: Literal[
        "signature", "annotation", "argument", "within argument", "sugar", "operand", "entry"
    ]
    site: Site
    name: str = ""
    number: int = 0


class _Circumstances:
    code: str
    severity: Severity = "error"
    expectation: Expectation | None = None
    # Other errors that come of the same mistake.
    repeats: tuple[Error, ...] = ()


_ONLY_FOR_ADVICE = "hint", "locals"


@record
class Error(_Circumstances):
    span: Span

    @property
    def gist(self) -> Hashable:
        facts = [getattr(self, name) for name in fields(self) if name not in _ONLY_FOR_ADVICE]
        return type(self).__name__, gist_of(facts)


OF_KINDS = ("kind-mismatch", "not-an-operator")


class TooComplex(Error):
    code = "too-complex"


# Names


@record
class Unbound(Error):
    """Close names and imports depend on the whole scope, so they are sought when it is shown."""

    code: str
    namespace: hir.Namespace
    use: hir.Variable | hir.TypeName
    locals: tuple[str, ...]
    # What the place wants instead: for a term, the singleton of one.
    wanted: Literal["label", "type", ""] = ""
    # Whether the message needs no further advice.
    is_explained: bool = False

    @property
    def name(self) -> str:
        return self.use.text


@record
class UnusedBinding(Error):
    code, severity = "unused-binding", "warning"
    name: str


@record
class Hole(Error):
    code, severity = "hole", "info"
    name: str
    expected: Type
    assumptions: tuple[Predicate, ...]
    # The innermost last. Of very many, only those are kept.
    bindings: tuple[tuple[str, Type], ...]
    binding_count: int


# Kinds and written types


class Defaulted(NamedTuple):
    """Two kinds differ where one is ★ only because nothing determined `unknown`."""

    unknown: Kind
    wanted: Kind


class KindError(Error):
    defaulted: Defaulted | None = None


@record
class WrongKind(KindError):
    code = "kind-mismatch"
    type: hir.Type
    actual: Kind
    expected: Kind
    is_infinite: bool


@record
class RowApplied(Error):
    code = "kind-mismatch"
    kind: Kind


@record
class WrongBinderKind(KindError):
    code = "kind-mismatch"
    name: str
    written: Kind
    expected: Kind


@record
class FormerOfLabels(Error):
    code = "kind-mismatch"
    former: str


@record
class WrongSingleton(KindError):
    """`namesake` is a constant label, in an assumption, that is spelt like the variable."""

    code = "kind-mismatch"
    operand: Type
    actual: Kind
    expected: Kind
    is_variable: bool
    namesake: Site | None


@record
class NotAnOperator(KindError):
    code = "not-an-operator"
    head: hir.Type
    taken: int


@record
class DuplicateLabel(Error):
    code = "duplicate-label"
    label: str
    first: Site


class VariableLabel(Error):
    code = "variable-label"


@record
class OverlappingSum(Error):
    code = "overlapping-labels"
    labels: tuple[str, ...]
    sites: tuple[Site, ...]


class OpenSum(Error):
    code = "open-sum"


class LooseRow(Error):
    """A fresh row would have to leave a `\\` or an annotation to find its quantifier."""

    code = "open-sum"


@record
class UnappliedSum(Error):
    """A synonym with a sum over its parameters lacks some of its arguments."""

    code = "open-sum"
    name: str
    parameters: int


@record
class NotAPredicate(KindError):
    code = "kind-mismatch"
    type: hir.Type


@record
class PredicateAsType(Error):
    code = "kind-mismatch"
    name: str


@record
class WrongKindOfOperand(Error):
    """`Named` takes a label or a row, and an equi-recursive `Mu` no operator on rows."""

    code = "kind-mismatch"
    former: Literal["Named", "Mu"]
    kind: Kind


class MisplacedWildcard(Error):
    """`_` stands where no term can tell what it is."""

    code = "syntax"


@record
class OtherKinds(Error):
    """A use needs a definition at kinds that its signature leaves open, but its body does not."""

    code = "kind-mismatch"
    name: str
    type: Type


# Functions and applications


@record
class NotAFunction(Error):
    code = "not-a-function"
    head: hir.Term
    type: Type
    argument: hir.Node


@record
class TooManyArguments(Error):
    code = "too-many-arguments"
    head: hir.Term
    scheme: Type
    taken: int


@record
class NeedlessTypeArgument(Error):
    code = "type-argument"
    head: hir.Term
    # None where the type that it is given to is not known.
    scheme: Type | None
    is_first: bool


@record
class SwappedArguments(Error):
    code = "swapped-arguments"
    head: hir.Term
    label: hir.Term
    other: hir.Term


@record
class TooManyParameters(Error):
    """`type_variable` is the first parameter, if it is named like one."""

    code = "too-many-parameters"
    name: str
    taken: int
    expected: Type
    type_variable: str


@record
class NoQuantifier(Error):
    code = "type-binder"
    name: str
    expected: Type


@record
class NoHiddenType(Error):
    """A binder names more hidden types than the `count` that its package has."""

    code = "type-binder"
    name: str
    count: int


# Types that differ


class Difference(NamedTuple):
    """The innermost parts that differ, and the way out from them, as `Mismatch` has it."""

    path: tuple[tuple[str, str], ...]
    actual: Type
    expected: Type
    # For two rows: the labels that only one of them has.
    only_actual: tuple[str, ...]
    only_expected: tuple[str, ...]

    @property
    def is_of_labels(self) -> bool:
        return bool(self.only_actual or self.only_expected)


class Hint(NamedTuple):
    """A likely cause. `diagnosis/hints.py` shows what each sort has for names and types."""

    sort: Literal[
        "numeral",
        "namesakes",
        "arguments",
        "convert",
        "tuple",
        "bare label",
        "unopened",
        "hidden",
        "equation",
        "fresh rows",
        "handler",
        "ignored argument",
        "parameter",
        "former",
        "select",
        "handle",
        "construct",
        "monomorphic",
        "narrow",
        "widen",
        "two variables",
        "rigid",
        "polymorphic",
    ]
    names: tuple[str, ...] = ()
    types: tuple[Type, ...] = ()
    number: int = 0


@record
class TypeMismatch(Error):
    """`label` is that of which the term is the value, and `scheme` the type of a top-level name."""

    code: str
    term: hir.Term
    actual: Type
    expected: Type
    difference: Difference
    hint: Hint | None
    label: str | None
    scheme: Type | None


@record
class WrongEntry(Error):
    """A record or a variant has the expected labels, and the wrong type at one."""

    code = "entry-type"
    term: hir.Term
    role: Role
    label: str
    actual: Type
    expected: Type
    hint: Hint | None


@record
class NotALabel(Error):
    """A string or a constructor, where the label of that spelling is meant."""

    code = "type-mismatch"
    term: hir.Term
    label: str


@record
class WrongAnnotation(Error):
    code = "type-mismatch"
    written: Type
    expected: Type
    difference: Difference


class ClosedBranch(Error):
    """An operand of `|` takes a recursive type."""

    code = "type-mismatch"


@record
class WrongLayer(Error):
    """`in` or `out` is to be applied to the term, or to what it takes or gives."""

    code: str
    constant: Literal["in", "out"]
    term: hir.Term
    where: Literal["term", "parameter", "result"]
    recursive: Type
    handler: Site | None = None
    is_con: bool = False


@record
class InfiniteType(Error):
    code = "infinite-type"
    term: hir.Term
    equation: tuple[Type, Type] | None


@record
class EscapingVariable(Error):
    code = "escaping-variable"
    term: hir.Term
    variable: Type
    is_monomorphic: bool
    # The name whose package hides the variable, if one does.
    package: str


# Rows and predicates

# What the term at fault does with the row.
Role = Literal["builds record", "reads record", "builds variant", "reads variant", "row"]
# A constant, or a variable.
Label = str | Type


class Need(NamedTuple):
    user: str
    predicate: Predicate


class Respelling(NamedTuple):
    """`label` is likely a misspelling of `meant`. If it `is_written`, the error is at it."""

    label: str
    meant: str
    is_written: bool


class _Setting:
    # The predicate that asks for the labels.
    need: Need | None = None
    # The entry that the rows are in, or else the whole types, if the rows are deep inside them.
    inside: tuple[Role, str] | None = None
    types: tuple[Type, Type] | None = None


@record
class WrongLabels(Error, _Setting):
    """`origin` is where the first of the labels comes from, if that is elsewhere."""

    code: str
    role: Role
    labels: tuple[str, ...]
    origin: Site | None


@record
class ExtraLabels(WrongLabels):
    """The term uses labels that the other row lacks."""

    # The one that the error is at, if any is written there.
    label: str
    available: tuple[str, ...]
    respelling: Respelling | None
    # Where the other row has the label that was meant, or else where it starts.
    other: Site | None
    lacking: tuple[str, ...] = ()
    removed_in: Type | None = None
    can_be_narrowed: bool = False


@record
class MissingLabels(WrongLabels):
    """The term must cover all of the other row, and does not."""

    # Whether the term is the variant, and its handler is elsewhere.
    is_received: bool = False

    @property
    def is_direct(self) -> bool:
        """Whether the term at the span is the very record or handler that lacks them."""
        return not (self.is_received or self.inside or self.types)


@record
class OpenRow(Error):
    """A row variable meets a row of just these labels."""

    code: str
    role: Role
    row: Type
    labels: tuple[Label, ...]
    remedy: Literal["widen", "narrow", "select", "catch all", "take the rest", ""]


@record
class NotOneEntry(Error):
    """A record or a variant of several labels is opened."""

    code: str
    role: Role
    labels: tuple[str, ...]


@record
class EntryType(Error):
    """A predicate needs one type at a label, and its row has another."""

    code = "entry-type"
    role: Role
    label: str
    # None where the label is written at the use.
    user: str | None
    declared: Type
    used: Type
    difference: Difference
    hint: Hint | None
    declared_at: Site | None
    used_at: Site | None


@record
class TwoEntryTypes(Error):
    code = "entry-type"
    role: Role
    label: Label
    here: Type
    elsewhere: Type
    site: Site | None


@record
class Overlap(Error):
    code = "overlapping-labels"
    role: Role
    labels: tuple[Label, ...]
    user: str
    predicate: Predicate | None = None
    is_one_record: bool = False
    sites: tuple[Site, ...] = ()


@record
class RowInItself(Error):
    code = "infinite-type"
    label: Label


@record
class Unsatisfiable(Error):
    code = "unsatisfiable"
    need: Need
    clash: tuple[Type, Type] | None = None


@record
class RowGrows(Error):
    """`row + added ~ row`"""

    code = "unsatisfiable"
    user: str
    row: Type
    added: Type


class Unassumed(NamedTuple):
    """Labels that a row is not assumed to have, and those that it is."""

    role: Role
    row: Type
    labels: tuple[str, ...]
    known: tuple[str, ...]
    respelling: Respelling | None


@record
class MissingAssumption(Error):
    """The `signature` could assume `addition`: as it stands, if that has no unknown part."""

    code = "missing-assumption"
    need: Need
    assumptions: tuple[Predicate, ...]
    is_assumed_backwards: bool
    signature: Site | None = None
    addition: Predicate | None = None
    is_addition_known: bool = False
    unassumed: Unassumed | None = None
    # Whether the addition is a sum whose result the use needs, and no type names.
    is_unnamed_row: bool = False


ABOUT_LABELS = WrongLabels | OpenRow | Overlap | DuplicateLabel | OverlappingSum | RowInItself


@record
class AmbiguousLabel(Error):
    """Either side of a combination could give these labels, and the right one does."""

    code, severity = "ambiguous-label", "warning"
    labels: tuple[str, ...]


class UnusedAssumption(Error):
    code, severity = "unused-assumption", "warning"


@record
class RedundantAssumption(Error):
    code, severity = "redundant-assumption", "warning"
    is_valid: bool
    premises: tuple[Site, ...]
