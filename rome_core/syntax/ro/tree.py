"""The nodes that only `.ro` has. A qualified name is a `Variable` or `TypeName` with dots in it."""

from __future__ import annotations

from typing import Literal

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
    _node,
)

# Types


@_node
class TypeTuple(Type):
    """`()` or `(A, B, ...)`"""

    components: tuple[Type, ...]


@_node
class Entries(Node):
    """`'a 'b := T`: several entries of a row, with one type."""

    labels: tuple[Type, ...]
    type: Type


@_node
class TypeBounded(Type):
    """`Pi> row`, which is above the row, or `Pi< row`."""

    former: Literal["Pi", "Sigma"]
    is_above: bool
    row: Type


@_node
class TypeExists(TypeForall):
    """It is written as a `forall` is."""


# Terms


@_node
class TypeBind(Binders):
    """`@x`, `@!x`, or `(@x y : kind)`, among the binders of a term."""

    kind: Kind | None


@_node
class Bind(Binders):
    """`x`, `(x y : type)`, or `(@!a x)`, which names the hidden types of a package."""

    hidden: tuple[TypeBind, ...] = ()


@_node
class Operator(Node):
    """`+` or `` `f` ``, with the name that it stands for."""

    text: str


@_node
class Operation(Term):
    """Operands and operators, which lowering groups once it knows their fixities."""

    items: tuple[Term | TypeArgument | Operator, ...]


@_node
class Infix(Term):
    """`f . g` or `a ~ b`"""

    left: Term
    operator: Constant
    right: Term


@_node
class Selector(Term):
    """`.'a.l`"""

    fields: tuple[Term, ...]


@_node
class Constructor(Term):
    """`key:`"""

    key: Term


@_node
class Arm(Term):
    """`key: name -> body`. With no name, the head is the word `otherwise`."""

    head: Term
    name: Name | None
    body: Term


@_node
class Unit(Term):
    """`()`"""
