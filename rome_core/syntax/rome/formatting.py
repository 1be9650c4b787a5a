"""The formatter of `.rome`."""

from rome_core.base.pretty import Doc, align
from rome_core.syntax import tree
from rome_core.syntax.formatting import Formatter
from rome_core.syntax.formatting.terms import TermPrinter
from rome_core.syntax.rome.layout import LAYOUT
from rome_core.syntax.rome.parser import PARSER
from rome_core.syntax.rome.tree import FieldPattern, ImportList, Pattern


class _Printer(TermPrinter):
    def lay_out(self, node: tree.Node) -> Doc:
        source = self.source
        match node:
            case Pattern():
                return [source.first(node), align(self.filled(node.parts)), source.last(node)]
            case FieldPattern():
                sign = source.after(node.label)
                return [self.doc(node.label), " ", sign, " ", self.doc(node.pattern)]
            case ImportList():
                return self._import_list(node)
        return super().lay_out(node)

    def _import_list(self, node: ImportList) -> Doc:
        source, module = self.source, node.module
        hiding = [source.after(module), " "] if node.hides else ""
        close = tree.Node(node.end - 1, node.end)
        opening = source.before(node.names[0] if node.names else close)
        names = align(self.filled(node.names)) if node.names else ""
        return [self.doc(module), " ", hiding, opening, names, source.last(node)]


FORMATTER = Formatter(LAYOUT, PARSER, _Printer)
format_text, format_edits = FORMATTER.format_text, FORMATTER.format_edits
