"""One notation for the calculus: all that the layers above know of how a file is written."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from functools import cache, cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from rome_core.base.records import record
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


@record
class Dialect:
    name: str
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
    # Whether a term may be declared under this name, and whether a quote before it makes a label.
    is_name: Callable[[str], bool]
    is_label: Callable[[str], bool]
    # For a declaration, a term, a type or an entailment, as the parser gave it.
    lower: Callable[[tree.Node, Names], Lowered[Any]]
    # What `rome check` may never need is loaded on first use, from `module:name`.
    formatter_at: str
    notation_at: str
    printer_at: str

    @property
    def suffix(self) -> str:
        return f".{self.name}"

    def scan(self, text: str, start: Start = "declaration") -> Iterator[Token]:
        """The tokens of a phrase or of a whole file, comments included."""
        return self.parser.scan(text, start)

    def code(self, text: str, start: Start = "declaration") -> list[Token]:
        """Those that are no comments."""
        return [token for token in self.scan(text, start) if token.kind != "COMMENT"]

    @cached_property
    def formatter(self) -> Formatter:
        return cast("Formatter", _loaded(self.formatter_at))

    @cached_property
    def notation(self) -> Notation:
        """The printer of types."""
        return cast("Notation", _loaded(self.notation_at))

    @cached_property
    def printer(self) -> type[Printer]:
        """That of generated code."""
        return cast("type[Printer]", _loaded(self.printer_at))


def _loaded(place: str) -> object:
    module, name = place.split(":")
    return getattr(import_module(f"rome_core.{module}"), name)


@cache
def dialect_named(name: str) -> Dialect:
    return cast(Dialect, _loaded(f"syntax.{name}.dialect:DIALECT"))


def dialect_of(file: str) -> Dialect:
    name = os.path.splitext(file)[1][1:].lower()
    return dialect_named(name if name in NAMES else NAMES[0])
