"""Layout of types, and what terms share with them."""

from collections.abc import Callable, Sequence
from typing import Any

from rome_core.base.pretty import (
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
from rome_core.syntax import tree
from rome_core.syntax.formatting.source import Source
from rome_core.syntax.tree import Node
from rome_core.syntax.walk import children

# A column of entries starts beside its heading only if this much of the line is left.
_ROOM_FOR_COLUMN = 60

Binding = tree.TypeForall | tree.TypeLambda | tree.TypeAbstraction | tree.Lambda

# The commonest of the nodes that never break, and kinds, whose parts need no layout.
_WORDS = frozenset(
    {tree.Variable, tree.Name, tree.TypeName, tree.TypeLabel}
    | {tree.KindAtom, tree.KindRow, tree.KindArrow}
)
# The sorts of node that form a run, and the field that leads from each to the next.
_RUNS: tuple[tuple[tuple[type, ...], str], ...] = (
    ((tree.TypeApply,), "function"),
    ((tree.TypeArrow,), "result"),
    ((tree.TypeSum, tree.TypeComplement), "left"),
    ((tree.TypeForall, tree.TypeQualified), "body"),
    ((tree.TypeLambda,), "body"),
    ((tree.Lambda, tree.TypeAbstraction), "body"),
    ((tree.Let,), "body"),
)


class TypePrinter:
    def __init__(self, source: Source) -> None:
        self.source = source
        self._docs: dict[Node, Doc] = {}

    def print(self, root: Node, checkpoint: Callable[[], None]) -> Doc:
        """Lays out each node after its children, so that nothing recurses."""
        nodes = [root]
        # The comments above a call stand outside its group, or they would break it.
        above: dict[Node, list[Doc]] = {}
        for node in nodes:
            if type(node) in _WORDS:
                continue
            if isinstance(node, tree.Call):
                above[node] = self.source.take_above(node)
            run = self.run(node)
            inside = set(run)
            nodes += [child for link in run for child in children(link) if child not in inside]
        for node in reversed(nodes):
            checkpoint()
            is_word = type(node) in _WORDS
            laid = self.source.between(node.start, node.end) if is_word else self.lay_out(node)
            laid = laid if isinstance(laid, str) else group(laid)
            self._docs[node] = group(above[node], laid) if above.get(node) else laid
        return self.doc(root)

    def doc(self, node: Node) -> Doc:
        return self._docs[node]

    def run(self, node: Node) -> list[Any]:
        """The node and those nested in it that read as one list with it, like `a -> b -> c`."""
        run: list[Any] = [node]
        for sorts, onward in _RUNS:
            if isinstance(node, sorts):
                while isinstance(following := getattr(run[-1], onward), sorts):
                    run.append(following)
        return run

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
            case tree.TypePredicates():
                return align(self.filled(node.predicates))
            case tree.TypeForall() | tree.TypeQualified():
                return self._scheme(node)
            case tree.TypeLambda():
                return self.function(node)
            case tree.TypeBinders() | tree.Binders():
                return self._binder_group(node)
        return source.between(node.start, node.end)

    def body(self, node: Node) -> Doc:
        """What follows `=`, `:=` or a binder's dot, with the blank before it."""
        if isinstance(node, tree.TypeRow):
            return self.argument(node)
        if isinstance(node, tree.TypeArrow | tree.TypeForall | tree.TypeQualified):
            return self.beside_or_below(node, _ROOM_FOR_COLUMN)
        if isinstance(node, tree.TypeLambda):
            return self.beside(node)
        return hang(self.doc(node), may_start_here=True)

    def beside(self, function: Node) -> Doc:
        """A function keeps its binders on the line of its name, if they fit there."""
        doc = self.doc(function)
        room = 1 + flat_width(self.heading(function)[0])
        return group(if_room(room, [" ", doc], hang(doc, may_start_here=True)))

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
        rest = [[self.source.before(item), group(LINE, self.doc(item))] for item in items[1:]]
        return [self.doc(items[0]), rest]

    def words(self, nodes: Sequence[Node]) -> Doc:
        """Each after a blank, as many to a line as fit."""
        return nest(STEP, [group(LINE, self.doc(node)) for node in nodes]) if nodes else ""

    def binders(self, node: Binding) -> Doc:
        groups, dot = node.binders, self.source.before(node.body)
        return group(self.source.first(node), " ", align(self.filled(groups)), dot)

    def heading(self, node: Node) -> tuple[Doc, Node]:
        """The binders of a function and of those directly inside it, and the body of the last."""
        run = self.run(node)
        first, *rest = (self.binders(link) for link in run)
        return group(first, nest(STEP, [group(LINE, part) for part in rest])), run[-1].body

    def function(self, node: Node) -> Doc:
        heading, body = self.heading(node)
        return [heading, self.body(body)]

    def _binder_group(self, node: tree.TypeBinders | tree.Binders) -> Doc:
        last = node.names[-1]
        names = [self.doc(node.names[0]), self.words(node.names[1:])]
        if last.end == node.end:
            return names
        if isinstance(node, tree.Binders) and node.type:
            return self.equation(names, last, node.type)
        return [names, self.kind_after(last, node)]

    def kind_after(self, name: tree.Name, node: Node) -> Doc:
        """The tree drops a kind's parentheses, so it is printed from its tokens."""
        return nest(STEP, " ", self.source.between(name.end, node.end))

    def _application(self, node: tree.TypeApply) -> Doc:
        run = self.run(node)
        others = [link.argument for link in reversed(run[1:])]
        return [self.doc(run[-1].function), self.words(others), self.argument(node.argument)]

    def _arrows(self, node: tree.TypeArrow) -> Doc:
        run = self.run(node)
        parts = [[self.doc(link.parameter), " ", self.source.before(link.result)] for link in run]
        return [parts[0], [group(LINE, part) for part in [*parts[1:], self.doc(run[-1].result)]]]

    def _row_operations(self, node: tree.Type) -> Doc:
        run = self.run(node)
        return self._infix([run[-1].left, *(link.right for link in reversed(run))])

    def _infix(self, rows: Sequence[tree.Type]) -> Doc:
        rest = [group(LINE, self.source.before(row), " ", self.doc(row)) for row in rows[1:]]
        return [self.doc(rows[0]), nest(STEP, rest)]

    def _scheme(self, node: tree.Type) -> Doc:
        """Quantifiers and predicates on one line, and the rest under them if it is too long."""
        run = self.run(node)
        first, *rest = (
            self.binders(link)
            if isinstance(link, tree.TypeForall)
            else [self.filled(link.predicates), " ", self.source.before(link.body)]
            for link in run
        )
        return [first, [group(LINE, part) for part in rest], LINE, self.doc(run[-1].body)]
