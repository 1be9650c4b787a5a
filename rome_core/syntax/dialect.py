"""One notation for the calculus: all that the layers above know of how a file is written."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from rome_core.syntax import tree
from rome_core.syntax.layout import Layout
from rome_core.syntax.lowering import Lowered, Names
from rome_core.syntax.parser import Parser
from rome_core.syntax.tokens import Start, Token

if TYPE_CHECKING:
    from rome_core.syntax.formatting import Formatter
    from rome_core.syntax.printer import Printer
    from rome_core.types.printing import Notation

# A dialect is named by the suffix of its files. The first is that of any other file.
NAMES = ("rome", "ro")
SUFFIXES = tuple(f".{name}" for name in NAMES)


class Dialect(ABC):
    """What `rome check` may never need is a property, which loads it."""

    name: str
    suffix: str
    # The module that every file imports, if there is one.
    prelude: str
    # Whether a declaration sees only what stands above it.
    is_ordered: bool
    keywords: tuple[str, ...]
    constants: tuple[str, ...]
    # The words that no term may be named.
    reserved: frozenset[str]
    layout: Layout
    parser: Parser

    def scan(self, text: str, start: Start = "declaration") -> Iterator[Token]:
        """The tokens of a phrase or of a whole file, comments included."""
        return self.parser.scan(text, start)

    def code(self, text: str, start: Start = "declaration") -> list[Token]:
        """Those that are no comments."""
        return [token for token in self.scan(text, start) if token.kind != "COMMENT"]

    @abstractmethod
    def is_name(self, text: str) -> bool:
        """Whether a term may be declared under this name."""

    @abstractmethod
    def is_label(self, text: str) -> bool:
        """Whether a quote followed by `text` is a label."""

    @abstractmethod
    def lower(self, node: tree.Node, names: Names) -> Lowered[Any]:
        """A declaration, a term, a type or an entailment, as the parser gave it."""

    @property
    @abstractmethod
    def formatter(self) -> Formatter: ...

    @property
    @abstractmethod
    def notation(self) -> Notation:
        """The printer of types."""

    @property
    @abstractmethod
    def printer(self) -> type[Printer]:
        """That of generated code."""


@cache
def dialect_named(name: str) -> Dialect:
    dialect: Dialect = import_module(f"rome_core.syntax.{name}.dialect").DIALECT
    return dialect


def dialect_of(file: str) -> Dialect:
    name = os.path.splitext(file)[1][1:].lower()
    return dialect_named(name if name in NAMES else NAMES[0])
