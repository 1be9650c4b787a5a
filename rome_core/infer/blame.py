"""Why two types must be equal. Checking carries this along, and only `diagnosis` reads it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, Protocol

from rome_core import hir
from rome_core.base.records import NamedTuple
from rome_core.types.values import Value


class Argument(Protocol):
    @property
    def node(self) -> hir.Term: ...
    @property
    def parameter(self) -> Value: ...
    @property
    def number(self) -> int: ...


class Parent(NamedTuple):
    """The term that expects a type of its part, and what is expected of that term in turn."""

    node: hir.Term
    expected: Value
    reason: Reason | None
    arguments: Sequence[Argument] = ()


class Reason(NamedTuple):
    """Why a type is expected, and the signature, term or row that says so."""

    sort: Literal["signature", "annotation", "argument", "operand", "entry", "opening", "numeral"]
    source: object
    number: int = 0
    parent: Parent | None = None


class Checked(NamedTuple):
    """A term has the type `actual`, where `expected` is wanted."""

    node: hir.Term
    actual: Value
    expected: Value
    reason: Reason | None

    @property
    def position(self) -> int:
        return self.node.start


class Annotated(NamedTuple):
    """A binder is annotated with `written`, where its context gives it `expected`."""

    node: hir.Type
    written: Value
    expected: Value
    reason: Reason | None

    @property
    def position(self) -> int:
        return self.node.start
