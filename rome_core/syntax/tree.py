"""The surface tree. Spans are relative to the declaration; names and labels are in NFC."""

from __future__ import annotations

from typing import Literal

from rome_core.base.records import record
from rome_core.base.spans import Span


@record
class Node:
    start: int
    end: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)


@record
class Name(Node):
    """A name where it is bound or declared. `_` binds nothing."""

    text: str


# Kinds


class Kind(Node):
    pass


@record
class KindAtom(Kind):
    text: Literal["*", "L"]


@record
class KindRow(Kind):
    entry: Kind


@record
class KindArrow(Kind):
    parameter: Kind
    result: Kind


# Types


class Type(Node):
    pass


@record
class TypeBinders(Node):
    """`x y : kind`, one of the comma-separated groups after `forall`, `\\` or `/\\`."""

    names: tuple[Name, ...]
    kind: Kind | None


@record
class TypeName(Type):
    text: str


@record
class TypeLabel(Type):
    """The span covers the quote and `text` does not. A quote still being typed has no text."""

    text: str


@record
class TypeString(Type):
    pass


@record
class TypeMissing(Type):
    """Put in by recovery, which has reported the fault."""


@record
class TypeWildcard(Type):
    """`_`"""


@record
class TypeParens(Type):
    inner: Type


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
    former: Literal["Pi", "Sigma", "Mu"]
    operand: Type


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
    left: Type
    right: Type


@record
class TypeForall(Type):
    binders: tuple[TypeBinders, ...]
    body: Type


@record
class TypeLambda(Type):
    binders: tuple[TypeBinders, ...]
    body: Type


@record
class Predicate(Node):
    """`a < b`, `a + b ~ c`, `Fold a` or `a ~ b`; or with no relation, a synonym: `Has 'x Nat z`."""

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
class Binders(Node):
    """`x y : type`, one of the comma-separated groups after `\\`."""

    names: tuple[Name, ...]
    type: Type | None


@record
class Variable(Term):
    text: str


@record
class Constant(Term):
    """`prj inj syn ana fold in out fix`, or `++ | ^` with its parentheses in the span."""

    text: str


@record
class Singleton(Term):
    type: Type


@record
class Numeral(Term):
    value: int


@record
class Text(Term):
    """A string literal, with its escapes decoded."""

    value: str


@record
class Hole(Term):
    """`?name`, or `?` with an empty name."""

    name: str


@record
class Missing(Term):
    """Put in by recovery, which has reported the fault."""


@record
class Parens(Term):
    inner: Term


@record
class TypeArgument(Node):
    """`[type]`"""

    type: Type


@record
class Call(Term):
    head: Term
    arguments: tuple[Term | TypeArgument, ...]


@record
class Lambda(Term):
    binders: tuple[Binders, ...]
    body: Term


@record
class TypeAbstraction(Term):
    binders: tuple[TypeBinders, ...]
    body: Term


@record
class Let(Term):
    name: Name
    parameters: tuple[Name, ...]
    annotation: Type | None
    value: Term
    body: Term


@record
class Ascription(Term):
    term: Term
    type: Type


@record
class Chain(Term):
    """A run of one left-associative operator. Where `++` and `|` mix, the runs nest leftwards."""

    operator: Literal["++", "|", "^"]
    operands: tuple[Term, ...]
    operator_spans: tuple[Span, ...]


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


@record
class Record(Term):
    """`(l1 := e1, l2 := e2, ...)`, or the tuple `(e1, e2, ...)`: two fields or more."""

    fields: tuple[Term, ...]


@record
class Selection(Term):
    """`record.label`. A constant label is a `Singleton` with no `#` in its span."""

    record: Term
    label: Term


# Declarations


class Declaration(Node):
    pass


@record
class Import(Declaration):
    """Each module is one dotted name."""

    modules: tuple[Name, ...]


@record
class Fixity(Declaration):
    """The name of an operator is given with its parentheses."""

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
    name: Name
    parameters: tuple[Name, ...]
    body: Type


@record
class Signature(Declaration):
    name: Name
    type: Type


@record
class Definition(Declaration):
    name: Name
    parameters: tuple[Name, ...]
    body: Term


@record
class Entailment(Node):
    """`P, Q => R`, a question put to the REPL."""

    assumptions: tuple[Predicate, ...]
    goal: Predicate
