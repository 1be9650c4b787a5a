"""`.rome` as a `Dialect`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rome_core.syntax import tree
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.lowering import Lowered, Names
from rome_core.syntax.rome import tokens
from rome_core.syntax.rome.layout import LAYOUT
from rome_core.syntax.rome.lowering import lower
from rome_core.syntax.rome.parser import PARSER

if TYPE_CHECKING:
    from rome_core.syntax.formatting import Formatter
    from rome_core.syntax.printer import Printer
    from rome_core.types.printing import Notation


class _Rome(Dialect):
    name, suffix = "rome", ".rome"
    prelude, is_ordered = "Prelude", False
    keywords, constants, reserved = tokens.KEYWORDS, tokens.CONSTANTS, tokens.RESERVED
    layout, parser = LAYOUT, PARSER

    def is_name(self, text: str) -> bool:
        return tokens.is_name(text)

    def is_label(self, text: str) -> bool:
        return tokens.is_label(text)

    def lower(self, node: tree.Node, names: Names) -> Lowered[Any]:
        """Nothing in this dialect depends on what names are in scope."""
        return lower(node)

    @property
    def formatter(self) -> Formatter:
        from rome_core.syntax.rome.formatting import FORMATTER

        return FORMATTER

    @property
    def notation(self) -> Notation:
        from rome_core.types.printing import ROME

        return ROME

    @property
    def printer(self) -> type[Printer]:
        from rome_core.syntax.rome.printer import RomePrinter

        return RomePrinter


DIALECT = _Rome()
