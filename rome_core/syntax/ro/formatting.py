"""The formatter of `.ro`: the layout of what it writes differently from `.rome`."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from rome_core.base.pretty import LINE, STEP, Doc, align, group, nest
from rome_core.syntax import tree
from rome_core.syntax.formatting import Formatter
from rome_core.syntax.formatting.terms import TermPrinter
from rome_core.syntax.formatting.types import Binding
from rome_core.syntax.ro import tree as ro
from rome_core.syntax.ro.parser import LAYOUT, PARSER
from rome_core.syntax.tree import Node


class _Printer(TermPrinter):
    def run(self, node: Node) -> list[Any]:
        run: list[Any] = super().run(node)
        while isinstance(run[-1], ro.Infix) and isinstance(run[-1].right, ro.Infix):
            run.append(run[-1].right)
        return run

    def lay_out(self, node: Node) -> Doc:
        source = self.source
        match node:
            case tree.Singleton() if node.start == node.type.start:
                return self.doc(node.type)
            case ro.Arm(name=None):
                return self.equation(self.doc(node.head), node.head, node.body)
            case ro.Arm(name=tree.Name() as name):
                return self.equation([self.doc(node.head), " ", self.doc(name)], name, node.body)
            case ro.Operation():
                return self._operation(node)
            case ro.Infix():
                run = self.run(node)
                rights = [*(link.left for link in run[1:]), run[-1].right]
                rest = [group(LINE, source.before(each), " ", self.doc(each)) for each in rights]
                return [self.doc(node.left), nest(STEP, rest)]
            case tree.Parens(inner=inner) if _would_be_a_name(inner):
                return [source.first(node), " ", self.doc(inner), " ", source.last(node)]
            case tree.TypeArgument():
                return [source.first(node), self.doc(node.type)]
            case ro.Bind(type=tree.Type() as type_):
                names = nest(STEP, source.spaced(node.start, node.names[-1].end))
                return [self.equation(names, node.names[-1], type_), source.last(node)]
            case ro.Bind() | ro.TypeBind() | tree.Fixity():
                return nest(STEP, source.spaced(node.start, node.end))
            case tree.TypeBinders() if node.start < node.names[0].start:
                return nest(STEP, source.spaced(node.start, node.end))
            case ro.TypeTuple() if node.components:
                return self.column(node, node.components)
            case ro.TypeBounded():
                return [source.between(node.start, node.row.start), self.argument(node.row)]
            case ro.Entries():
                labels = group(self.doc(node.labels[0]), self.words(node.labels[1:]))
                return self.equation(labels, node.labels[-1], node.type)
        return super().lay_out(node)

    def words(self, nodes: Sequence[Node]) -> Doc:
        """A comma may stand between two binders."""
        source = self.source
        commas = [source.before(node) if source.follows_comma(node) else "" for node in nodes]
        words = [[comma, group(LINE, self.doc(n))] for comma, n in zip(commas, nodes, strict=True)]
        return nest(STEP, words) if nodes else ""

    def binders(self, node: Binding) -> Doc:
        if isinstance(node, tree.TypeForall):
            return super().binders(node)
        first, *rest = node.binders
        binds = [self.doc(first), self.words(rest)]
        return group(self.source.first(node), binds, self.source.before(node.body))

    def let_end(self, node: tree.Let) -> Doc:
        return [" ", super().let_end(node)]

    def is_case(self, node: Node) -> bool:
        return isinstance(node, tree.Call | ro.Arm)

    def _operation(self, node: ro.Operation) -> Doc:
        """Fixities are not known here, so a line may break before any operator."""
        parts: list[list[Doc]] = []
        for is_operator, run in groupby(node.items, key=lambda item: isinstance(item, ro.Operator)):
            first, *rest = items = list(run)
            if is_operator:
                parts.append([self.doc(first), self.words(rest)])
                continue
            call: Any = tree.Call(first.start, items[-1].end, first, tuple(rest))  # type: ignore[arg-type]
            operand = group(self.call(call)) if rest else self.doc(first)
            parts[-1:] = [[parts[-1], " ", operand] if parts else [operand]]
        return align(parts[0], nest(STEP, [group(LINE, part) for part in parts[1:]]))


def _would_be_a_name(inner: Node) -> bool:
    """Whether it is an operator alone, or looks like one, as the hole in `( ? )` does."""
    is_operator = isinstance(inner, ro.Operation) and len(inner.items) == 1
    return is_operator or (isinstance(inner, tree.Hole) and not inner.name)


FORMATTER = Formatter(LAYOUT, PARSER, _Printer)
