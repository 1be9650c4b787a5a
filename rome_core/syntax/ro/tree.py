"""The nodes that only `.ro` has. A qualified name is a `Variable` or `TypeName` with dots in it."""

from __future__ import annotations

from typing import Literal

from rome_core.base.records import record
from rome_core.syntax.tree import (
    Binders,
    Constant,
    Kind,
    Name,
    Node,
    Term,
    Type,
    TypeArgument,
    TypeForall,
)

# Types


@record
class TypeTuple(Type):
    """`()` or `(A, B, ...)`"""

    components: tuple[Type, ...]


@record
class Entries(Node):
    """`'a 'b := T`: several entries of a row, with one type."""

    labels: tuple[Type, ...]
    type: Type


@record
class TypeBounded(Type):
    """`Pi> row`, which is above the row, or `Pi< row`."""

    former: Literal["Pi", "Sigma"]
    is_above: bool
    row: Type


@record
class TypeExists(TypeForall):
    """It is written as a `forall` is."""


# Terms


@record
class TypeBind(Binders):
    """`@x`, `@!x`, or `(@x y : kind)`, among the binders of a term."""

    kind: Kind | None


@record
class Bind(Binders):
    """`x`, `(x y : type)`, or `(@!a x)`, which names the hidden types of a package."""

    hidden: tuple[TypeBind, ...] = ()


@record
class Operator(Node):
    """`+` or `` `f` ``, with the name that it stands for."""

    text: str


@record
class Operation(Term):
    """Operands and operators, which lowering groups once it knows their fixities."""

    items: tuple[Term | TypeArgument | Operator, ...]


@record
class Infix(Term):
    """`f . g` or `a ~ b`"""

    left: Term
    operator: Constant
    right: Term


@record
class Selector(Term):
    """`.'a.l`"""

    fields: tuple[Term, ...]


@record
class Constructor(Term):
    """`key:`"""

    key: Term


@record
class Arm(Term):
    """`key: name -> body`. With no name, the head is the word `otherwise`."""

    head: Term
    name: Name | None
    body: Term


@record
class Unit(Term):
    """`()`"""
