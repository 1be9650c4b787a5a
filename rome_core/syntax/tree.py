"""The surface tree. Spans are relative to the declaration; names and labels are in NFC."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeVar, dataclass_transform

from rome_core.base.spans import Span

_T = TypeVar("_T")


@dataclass_transform(eq_default=False)
def _node(cls: type[_T]) -> type[_T]:
    # `dataclass` is slow to make up a docstring, and this module is loaded at every start.
    cls.__doc__ = cls.__doc__ or cls.__name__
    return dataclass(slots=True, eq=False, repr=False)(cls)


@_node
class Node:
    start: int
    end: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)


@_node
class Name(Node):
    """A name where it is bound or declared. `_` binds nothing."""

    text: str


# Kinds


class Kind(Node):
    __slots__ = ()


@_node
class KindAtom(Kind):
    text: Literal["*", "L"]


@_node
class KindRow(Kind):
    entry: Kind


@_node
class KindArrow(Kind):
    parameter: Kind
    result: Kind


# Types


class Type(Node):
    __slots__ = ()


@_node
class TypeBinders(Node):
    """`x y : kind`, one of the comma-separated groups after `forall`, `\\` or `/\\`."""

    names: tuple[Name, ...]
    kind: Kind | None


@_node
class TypeName(Type):
    text: str


@_node
class TypeLabel(Type):
    """The span covers the quote and `text` does not. A quote still being typed has no text."""

    text: str


@_node
class TypeString(Type):
    pass


@_node
class TypeMissing(Type):
    """Put in by recovery, which has reported the fault."""


@_node
class TypeWildcard(Type):
    """`_`"""


@_node
class TypeParens(Type):
    inner: Type


@_node
class TypeSingleton(Type):
    operand: Type


@_node
class RowEntry(Node):
    label: Type
    type: Type


@_node
class TypeRow(Type):
    entries: tuple[RowEntry, ...]


@_node
class TypeFormer(Type):
    former: Literal["Pi", "Sigma", "Mu"]
    operand: Type


@_node
class TypeMap(Type):
    """`operator*`"""

    operator: Type


@_node
class TypeApply(Type):
    function: Type
    argument: Type


@_node
class TypeArrow(Type):
    parameter: Type
    result: Type


@_node
class TypeComplement(Type):
    left: Type
    right: Type


@_node
class TypeSum(Type):
    left: Type
    right: Type


@_node
class TypeForall(Type):
    binders: tuple[TypeBinders, ...]
    body: Type


@_node
class TypeLambda(Type):
    binders: tuple[TypeBinders, ...]
    body: Type


@_node
class Predicate(Node):
    """`a < b`, `a + b ~ c`, `Fold a` or `a ~ b`; or with no relation, a synonym: `Has 'x Nat z`."""

    relation: Literal["<", "+", "Fold", "~", ""]
    rows: tuple[Type, ...]


@_node
class TypeQualified(Type):
    predicates: tuple[Predicate, ...]
    body: Type


@_node
class TypePredicates(Type):
    """The body of a synonym for predicates."""

    predicates: tuple[Predicate, ...]


# Terms


class Term(Node):
    __slots__ = ()


@_node
class Binders(Node):
    """`x y : type`, one of the comma-separated groups after `\\`."""

    names: tuple[Name, ...]
    type: Type | None


@_node
class Variable(Term):
    text: str


@_node
class Constant(Term):
    """`prj inj syn ana fold in out fix`, or `++ | ^` with its parentheses in the span."""

    text: str


@_node
class Singleton(Term):
    type: Type


@_node
class Numeral(Term):
    value: int


@_node
class Text(Term):
    """A string literal, with its escapes decoded."""

    value: str


@_node
class Hole(Term):
    """`?name`, or `?` with an empty name."""

    name: str


@_node
class Missing(Term):
    """Put in by recovery, which has reported the fault."""


@_node
class Parens(Term):
    inner: Term


@_node
class TypeArgument(Node):
    """`[type]`"""

    type: Type


@_node
class Call(Term):
    head: Term
    arguments: tuple[Term | TypeArgument, ...]


@_node
class Lambda(Term):
    binders: tuple[Binders, ...]
    body: Term


@_node
class TypeAbstraction(Term):
    binders: tuple[TypeBinders, ...]
    body: Term


@_node
class Let(Term):
    name: Name
    parameters: tuple[Name, ...]
    annotation: Type | None
    value: Term
    body: Term


@_node
class Ascription(Term):
    term: Term
    type: Type


@_node
class Chain(Term):
    """A run of one left-associative operator. Where `++` and `|` mix, the runs nest leftwards."""

    operator: Literal["++", "|", "^"]
    operands: tuple[Term, ...]
    operator_spans: tuple[Span, ...]


@_node
class Labelled(Term):
    """`label := value`"""

    label: Term
    value: Term


@_node
class Unlabelled(Term):
    """`value / label`"""

    value: Term
    label: Term


@_node
class Record(Term):
    """`(l1 := e1, l2 := e2, ...)`, or the tuple `(e1, e2, ...)`: two fields or more."""

    fields: tuple[Term, ...]


@_node
class Selection(Term):
    """`record.label`. A constant label is a `Singleton` with no `#` in its span."""

    record: Term
    label: Term


# Declarations


class Declaration(Node):
    __slots__ = ()


@_node
class Import(Declaration):
    """Each module is one dotted name."""

    modules: tuple[Name, ...]


@_node
class Fixity(Declaration):
    """The name of an operator is given with its parentheses."""

    name: Name
    placement: Literal["infixl", "infixr", "infix", "prefix", "postfix"]
    level: int


@_node
class KindSignature(Declaration):
    name: Name
    # None when recovery could not read it.
    kind: Kind | None


@_node
class TypeDefinition(Declaration):
    name: Name
    parameters: tuple[Name, ...]
    body: Type


@_node
class Signature(Declaration):
    name: Name
    type: Type


@_node
class Definition(Declaration):
    name: Name
    parameters: tuple[Name, ...]
    body: Term


@_node
class Entailment(Node):
    """`P, Q => R`, a question put to the REPL."""

    assumptions: tuple[Predicate, ...]
    goal: Predicate
