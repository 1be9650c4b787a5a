"""`.ro` as a `Dialect`."""

from rome_core.syntax.dialect import Dialect
from rome_core.syntax.ro import words
from rome_core.syntax.ro.lowering import lower
from rome_core.syntax.ro.parser import LAYOUT, PARSER

DIALECT = Dialect(
    name="ro",
    prelude="",
    is_ordered=True,
    keywords=words.KEYWORDS,
    constants=words.CONSTANTS,
    reserved=words.RESERVED,
    layout=LAYOUT,
    parser=PARSER,
    is_name=words.is_name,
    is_label=words.is_label,
    lower=lower,
    formatter_at="syntax.ro.formatting:FORMATTER",
    notation_at="types.printing.ro:RO",
    printer_at="syntax.ro.printer:RoPrinter",
)
