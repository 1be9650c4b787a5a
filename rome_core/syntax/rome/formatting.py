"""The formatter of `.rome`."""

from rome_core.syntax.formatting import WIDTH as WIDTH
from rome_core.syntax.formatting import Formatter
from rome_core.syntax.formatting.terms import TermPrinter
from rome_core.syntax.rome.layout import LAYOUT
from rome_core.syntax.rome.parser import PARSER

FORMATTER = Formatter(LAYOUT, PARSER, TermPrinter)
format_text, format_edits = FORMATTER.format_text, FORMATTER.format_edits
