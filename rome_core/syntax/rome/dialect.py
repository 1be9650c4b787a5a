"""`.rome` as a `Dialect`."""

from rome_core.syntax.dialect import Dialect
from rome_core.syntax.rome import tokens
from rome_core.syntax.rome.layout import LAYOUT
from rome_core.syntax.rome.lowering import lower
from rome_core.syntax.rome.parser import PARSER

DIALECT = Dialect(
    name="rome",
    prelude="Prelude",
    is_ordered=False,
    keywords=tokens.KEYWORDS,
    constants=tokens.CONSTANTS,
    reserved=tokens.RESERVED,
    layout=LAYOUT,
    parser=PARSER,
    is_name=tokens.is_name,
    is_label=tokens.is_label,
    # Nothing in this dialect depends on what names are in scope.
    lower=lambda node, _: lower(node),
    formatter_at="syntax.rome.formatting:FORMATTER",
    notation_at="types.printing:ROME",
    printer_at="syntax.rome.printer:RomePrinter",
)
