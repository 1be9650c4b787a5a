"""The lowered tree: what every dialect's text comes to, and all that inference reads.

It has no sugar and no brackets, and each use of a local name points at its binder. A node keeps the
span of the text that it came from, counted from the start of its declaration. Names are in NFC.
"""

from __future__ import annotations

from typing import Literal

from rome_core.base.records import NamedTuple, record
from rome_core.base.spans import Span
from rome_core.types.kinds import Kind


class _Source:
    # The span with the brackets around it, if any were written.
    bracketed: Span | None = None
    # Whether lowering made it up, as it does the `sel` of `r.'x`. Its span is that of the sugar.
    is_implicit = False


@record
class Node(_Source):
    start: int
    end: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def extent(self) -> Span:
        """With its brackets."""
        return self.bracketed or self.span


@record
class Name(Node):
    """A name where it is bound or declared. An operator's has its parentheses: `(+)`."""

    text: str


@record
class TypeBinder(Node):
    name: Name
    kind: Kind | None = None


# Types


class Type(Node):
    pass


@record
class TypeName(Type):
    """With no `binder` it is a top-level name: that of `module` if one is named, as in `A.B.T`."""

    text: str
    binder: Name | None = None
    module: str = ""


@record
class TypeLabel(Type):
    """The span covers the quote and `text` does not. A quote still being typed has no text."""

    text: str


class TypeString(Type):
    pass


class TypeMissing(Type):
    """Stands where a fault has been reported."""


class TypeWildcard(Type):
    """`_`, which is left to inference."""


@record
class TypeSingleton(Type):
    operand: Type


@record
class RowEntry(Node):
    label: Type
    type: Type


@record
class TypeRow(Type):
    entries: tuple[RowEntry, ...]


@record
class TypeFormer(Type):
    """An equi-recursive `Mu f` equals `f (Mu f)`, where the paper's needs `in` and `out`."""

    former: Literal["Pi", "Sigma", "Mu"]
    operand: Type
    is_equirecursive: bool = False


@record
class TypeMap(Type):
    """`operator*`"""

    operator: Type


@record
class TypeApply(Type):
    function: Type
    argument: Type


@record
class TypeArrow(Type):
    parameter: Type
    result: Type


@record
class TypeComplement(Type):
    left: Type
    right: Type


@record
class TypeSum(Type):
    """A union of literals, or else a row `z` under `left + right ~ z`.

    Equal sums share one `z`, unless each `is_fresh`, and is then quantified as a `TypeBounded` is.
    """

    left: Type
    right: Type
    is_fresh: bool = False


@record
class TypeBounded(Type):
    """A fresh row `z` with `row < z`, if it is above, or else `z < row`: that of `Pi> row`."""

    row: Type
    is_above: bool


@record
class TypeForall(Type):
    """It has no binders where it only marks the place at which fresh rows are bound."""

    binders: tuple[TypeBinder, ...]
    body: Type


@record
class TypeExists(Type):
    """The predicates that its body starts with are packed."""

    binders: tuple[TypeBinder, ...]
    body: Type


@record
class TypeLambda(Type):
    binders: tuple[TypeBinder, ...]
    body: Type


@record
class Predicate(Node):
    """`a < b`, `a + b ~ c`, `Fold a` or the equation `a ~ b`, with its types in the order written.

    With no relation, its one type names predicates: `Has 'x Nat z`, or `Named l`.
    """

    relation: Literal["<", "+", "Fold", "~", ""]
    rows: tuple[Type, ...]


@record
class TypeQualified(Type):
    predicates: tuple[Predicate, ...]
    body: Type


@record
class TypePredicates(Type):
    """The body of a synonym for predicates."""

    predicates: tuple[Predicate, ...]


# Terms


class Term(Node):
    pass


@record
class Variable(Term):
    """With no `binder` it is a top-level name: that of `module` if one is named, as in `A.B.x`."""

    text: str
    binder: Name | None = None
    module: str = ""


@record
class Constant(Term):
    """`prj inj syn ana fold in out fix ++ | ^`, and `~`, `.` and `fold*` of `.ro`."""

    text: str


@record
class Singleton(Term):
    type: Type


@record
class Numeral(Term):
    value: int
    succ: Variable
    zero: Variable


@record
class Text(Term):
    """A string literal, with its escapes decoded."""

    value: str


@record
class Hole(Term):
    """`?name`, or `?` with an empty name."""

    name: str


class Missing(Term):
    """Stands where a fault has been reported."""


@record
class TypeArgument(Node):
    """If it `may_be_late`, an argument before it stays polymorphic for it: `id id @String`."""

    type: Type
    may_be_late: bool = False


@record
class Call(Term):
    """An infix operator is a head that stands between its arguments."""

    head: Term
    arguments: tuple[Term | TypeArgument, ...]


@record
class Parameter(Node):
    """`hidden` names the first hidden types of the package that it opens."""

    name: Name
    type: Type | None = None
    hidden: tuple[TypeBinder, ...] = ()


@record
class Lambda(Term):
    parameters: tuple[Parameter, ...]
    body: Term


@record
class TypeAbstraction(Term):
    binders: tuple[TypeBinder, ...]
    body: Term


@record
class Let(Term):
    """One that names a part of a pattern is neither generalised, nor warned of if unused."""

    name: Name
    annotation: Type | None
    value: Term
    body: Term
    is_pattern: bool = False


@record
class Ascription(Term):
    term: Term
    type: Type


@record
class Chain(Term):
    """A run of one left-associative constant, kept flat so that a long one is not deep.

    A record or a tuple is an implicit run of `++`, with each later label's span for an operator's.
    """

    operator: Literal["++", "|", "^"]
    operands: tuple[Term, ...]
    operator_spans: tuple[Span, ...]
    is_record: bool = False


@record
class Labelled(Term):
    """`label := value`"""

    label: Term
    value: Term


@record
class Unlabelled(Term):
    """`value / label`"""

    value: Term
    label: Term


# Declarations


class Declaration(Node):
    pass


@record
class ImportedModule(Node):
    """With `names`, it gives only those or, if it `hides` them, all but those."""

    name: Name
    names: tuple[Name, ...] | None = None
    hides: bool = False


@record
class Import(Declaration):
    modules: tuple[ImportedModule, ...]


@record
class Fixity(Declaration):
    name: Name
    placement: Literal["infixl", "infixr", "infix", "prefix", "postfix"]
    level: int


@record
class KindSignature(Declaration):
    name: Name
    # None when recovery could not read it.
    kind: Kind | None


@record
class TypeDefinition(Declaration):
    """Parameters left of the `=` are an implicit `TypeLambda`."""

    name: Name
    body: Type


@record
class Signature(Declaration):
    """`scoped` are those of its outer variables that the definition may name."""

    name: Name
    type: Type
    scoped: tuple[Name, ...] = ()


@record
class Definition(Declaration):
    """Parameters left of the `=` are an implicit `Lambda` or `TypeAbstraction`."""

    name: Name
    body: Term


@record
class Entailment(Node):
    """`P, Q => R`, a question put to the REPL."""

    assumptions: tuple[Predicate, ...]
    goal: Predicate


Namespace = Literal["term", "type"]


class Reference(NamedTuple):
    """A top-level name as it is used. `module` is its qualifier, if it has one."""

    namespace: Namespace
    name: str
    module: str = ""
