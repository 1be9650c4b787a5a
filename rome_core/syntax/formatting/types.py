"""Layout of types, and what terms share with them."""

from collections.abc import Sequence

from rome_core.syntax import tree
from rome_core.syntax.document import (
    LINE,
    SOFT,
    STEP,
    Doc,
    align,
    choice,
    flat_width,
    group,
    hang,
    if_room,
    nest,
)
from rome_core.syntax.formatting.source import Source
from rome_core.syntax.tree import Node
from rome_core.syntax.walk import children

# A column of entries starts beside its heading only if this much of the line is left.
_ROOM_FOR_COLUMN = 60
# Recursion goes no deeper than this, since nodes at each multiple of it are laid out first.
_STRIDE = 40

Binding = tree.TypeForall | tree.TypeLambda | tree.TypeAbstraction | tree.Lambda


class TypePrinter:
    def __init__(self, text: str) -> None:
        self.source = Source(text)
        self._docs: dict[Node, Doc] = {}

    def print(self, root: Node) -> Doc:
        levels = [[root]]
        while below := [child for node in levels[-1] for child in children(node)]:
            levels.append(below)
        for level in reversed(levels[::_STRIDE]):
            for node in level:
                self.doc(node)
        return self.doc(root)

    def doc(self, node: Node) -> Doc:
        if node not in self._docs:
            laid = self.lay_out(node)
            self._docs[node] = laid if isinstance(laid, str) else group(laid)
        return self._docs[node]

    def lay_out(self, node: Node) -> Doc:
        source = self.source
        match node:
            case tree.TypeParens(inner=inner) | tree.TypeArgument(type=inner):
                return [source.first(node), align(self.doc(inner)), source.last(node)]
            case tree.TypeSingleton(operand=operand) | tree.Singleton(type=operand):
                return [source.first(node), self.doc(operand)]
            case tree.TypeMap():
                return [self.doc(node.operator), source.last(node)]
            case tree.TypeFormer():
                return [source.first(node), self.argument(node.operand)]
            case tree.TypeApply():
                return self._application(node)
            case tree.TypeRow() if node.entries:
                return self.column(node, node.entries)
            case tree.RowEntry():
                return self.equation(self.doc(node.label), node.label, node.type)
            case tree.TypeArrow():
                return self._arrows(node)
            case tree.TypeSum() | tree.TypeComplement():
                return self._row_operations(node)
            case tree.Predicate(relation="Fold"):
                return [source.first(node), " ", self.doc(node.rows[0])]
            case tree.Predicate():
                return self._infix(node.rows)
            case tree.TypeForall() | tree.TypeQualified():
                return self._scheme(node)
            case tree.TypeLambda():
                return [self.binders(node), self.body(node.body)]
            case tree.TypeBinders() | tree.Binders():
                return self._binder_group(node)
        tokens = source.between(node.start, node.end)
        return tokens[0] if len(tokens) == 1 else tokens

    def body(self, node: Node) -> Doc:
        """What follows `=`, `:=` or a binder's dot, with the blank before it."""
        if isinstance(node, tree.TypeRow):
            return self.argument(node)
        if isinstance(node, tree.TypeArrow | tree.TypeForall | tree.TypeQualified):
            return self.beside_or_below(node, _ROOM_FOR_COLUMN)
        return hang(self.doc(node), may_start_here=True)

    def argument(self, node: Node) -> Doc:
        if isinstance(node, tree.TypeRow) and node.entries:
            return self.beside_or_below(node, self.room_for(node.entries))
        return hang(self.doc(node), may_start_here=isinstance(node, tree.TypeParens))

    def beside_or_below(self, node: Node, room: int) -> Doc:
        doc = align(self.doc(node))
        return group(if_room(room, [" ", doc], nest(STEP, LINE, doc)))

    def room_for(self, entries: Sequence[Node]) -> int:
        """What it takes to start a column here with each entry on one line."""
        widest = max(flat_width(self.doc(entry)) for entry in entries)
        return max(widest + len(" {  }"), _ROOM_FOR_COLUMN)

    def equation(self, left: Doc, last: Node, right: Node) -> Doc:
        """`left = right`, with whatever sign follows the node `last`."""
        return [left, " ", self.source.after(last), self.body(right)]

    def column(self, node: Node, entries: Sequence[Node], gap: Doc = SOFT, end: str = " ") -> Doc:
        """Entries in brackets: on one line, or with each separator under the opening bracket."""
        source = self.source
        docs = [source.first(node), "" if source.is_commented(node) else choice("", " ")]
        docs.append(nest(STEP, self.doc(entries[0])))
        for entry in entries[1:]:
            docs += [gap, source.before(entry), " ", align(self.doc(entry))]
        return align(docs, choice("", end), source.last(node))

    def filled(self, items: Sequence[Node]) -> Doc:
        """Items parted by commas, as many to a line as fit."""
        rest = [group(SOFT, self.source.before(item), " ", self.doc(item)) for item in items[1:]]
        return [self.doc(items[0]), rest]

    def words(self, nodes: Sequence[Node]) -> Doc:
        """Each after a blank, as many to a line as fit."""
        return nest(STEP, [group(LINE, self.doc(node)) for node in nodes]) if nodes else ""

    def binders(self, node: Binding) -> Doc:
        groups, dot = node.binders, self.source.before(node.body)
        return group(self.source.first(node), " ", align(self.filled(groups)), dot)

    def _binder_group(self, node: tree.TypeBinders | tree.Binders) -> Doc:
        last = node.names[-1]
        names = [self.doc(node.names[0]), self.words(node.names[1:])]
        if last.end == node.end:
            return names
        if isinstance(node, tree.Binders) and node.type:
            return self.equation(names, last, node.type)
        colon, *kind = self.source.between(last.end, node.end)
        return [names, " ", colon, " ", kind]

    def _application(self, node: tree.Type) -> Doc:
        arguments = []
        while isinstance(node, tree.TypeApply):
            arguments.append(node.argument)
            node = node.function
        last, *others = arguments
        return [self.doc(node), self.words(others[::-1]), self.argument(last)]

    def _arrows(self, node: tree.Type) -> Doc:
        parts: list[Doc] = []
        while isinstance(node, tree.TypeArrow):
            parts.append([self.doc(node.parameter), " ", self.source.before(node.result)])
            node = node.result
        return [parts[0], [group(LINE, part) for part in [*parts[1:], self.doc(node)]]]

    def _row_operations(self, node: tree.Type) -> Doc:
        rows = []
        while isinstance(node, tree.TypeSum | tree.TypeComplement):
            rows.append(node.right)
            node = node.left
        return self._infix([node, *reversed(rows)])

    def _infix(self, rows: Sequence[tree.Type]) -> Doc:
        rest = [group(LINE, self.source.before(row), " ", self.doc(row)) for row in rows[1:]]
        return [self.doc(rows[0]), nest(STEP, rest)]

    def _scheme(self, node: tree.Type) -> Doc:
        """Quantifiers and predicates on one line, and the rest under them if it is too long."""
        prefix: list[Doc] = []
        while isinstance(node, tree.TypeForall | tree.TypeQualified):
            if isinstance(node, tree.TypeForall):
                prefix.append(self.binders(node))
            else:
                prefix.append([self.filled(node.predicates), " ", self.source.before(node.body)])
            node = node.body
        return [prefix[0], [group(LINE, part) for part in prefix[1:]], LINE, self.doc(node)]
