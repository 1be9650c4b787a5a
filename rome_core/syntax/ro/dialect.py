"""`.ro` as a `Dialect`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rome_core.syntax import tree
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.lowering import Lowered, Names
from rome_core.syntax.ro import words
from rome_core.syntax.ro.lowering import lower
from rome_core.syntax.ro.parser import LAYOUT, PARSER

if TYPE_CHECKING:
    from rome_core.syntax.formatting import Formatter
    from rome_core.syntax.printer import Printer
    from rome_core.types.printing import Notation


class _Ro(Dialect):
    name, suffix = "ro", ".ro"
    prelude, is_ordered = "", True
    keywords, constants, reserved = words.KEYWORDS, words.CONSTANTS, words.RESERVED
    layout, parser = LAYOUT, PARSER

    def is_name(self, text: str) -> bool:
        return words.is_name(text)

    def is_label(self, text: str) -> bool:
        return words.is_label(text)

    def lower(self, node: tree.Node, names: Names) -> Lowered[Any]:
        return lower(node, names)

    @property
    def formatter(self) -> Formatter:
        from rome_core.syntax.ro.formatting import FORMATTER

        return FORMATTER

    @property
    def notation(self) -> Notation:
        from rome_core.types.printing.ro import RO

        return RO

    @property
    def printer(self) -> type[Printer]:
        from rome_core.syntax.ro.printer import RoPrinter

        return RoPrinter


DIALECT = _Ro()
