"""Layout of terms and declarations, after the paper's listings."""

from itertools import takewhile
from typing import TypeGuard

from rome_core.syntax import tree
from rome_core.syntax.document import (
    HARD,
    LINE,
    STEP,
    Doc,
    align,
    flat_width,
    group,
    hang,
    if_room,
    nest,
)
from rome_core.syntax.formatting.types import TypePrinter
from rome_core.syntax.tree import Node

# Cases that are longer than this together get a line each, even where they would fit on one.
_SHORT_CASES = 60
# An argument up to this wide may stay beside its function while the others go below.
_SHORT_ARGUMENT = 40

_Function = tree.Lambda | tree.TypeAbstraction


class TermPrinter(TypePrinter):
    def lay_out(self, node: Node) -> Doc:
        source = self.source
        match node:
            case tree.Import():
                return [source.first(node), " ", align(self.filled(node.modules))]
            case tree.KindSignature():
                colon, *kind = source.between(node.name.end, node.end)
                return [source.first(node), " ", self.doc(node.name), " ", colon, " ", kind]
            case tree.Signature():
                return self.equation(self.doc(node.name), node.name, node.type)
            case tree.TypeDefinition():
                return [source.first(node), " ", self._definition(node)]
            case tree.Definition():
                return self._definition(node)
            case tree.Lambda() | tree.TypeAbstraction():
                return [self.binders(node), self.body(node.body)]
            case tree.Let():
                return self._lets(node)
            case tree.Ascription():
                typed = group(LINE, source.after(node.term), " ", align(self.doc(node.type)))
                return [self.doc(node.term), nest(STEP, typed)]
            case tree.Chain():
                return self._chain(node)
            case tree.Labelled():
                return self.equation(self.doc(node.label), node.label, node.value)
            case tree.Unlabelled():
                label = group(LINE, source.after(node.value), " ", self.doc(node.label))
                return [self.doc(node.value), nest(STEP, label)]
            case tree.Record():
                return self.column(node, node.fields)
            case tree.Parens(inner=inner) if _is_branches(inner):
                return self.column(node, inner.operands, self._between_cases(inner), end="")
            case tree.Parens(inner=inner):
                hangs = isinstance(inner, tree.Call | _Function)
                inside = self.doc(inner) if hangs else align(self.doc(inner))
                return [source.first(node), inside, source.last(node)]
            case tree.Call():
                return self._call(node)
        return super().lay_out(node)

    def body(self, node: Node) -> Doc:
        if isinstance(node, tree.Record):
            return self.beside_or_below(node, self.room_for(node.fields))
        if _is_branches(node):
            # The bars line up under the sign before the first case.
            cases = self.doc(node)
            room = self.room_for(node.operands)
            return group(if_room(room, [" ", cases], nest(2 * STEP, LINE, cases)))
        if isinstance(node, tree.Term):
            return hang(self.doc(node), may_start_here=isinstance(node, tree.Call | _Function))
        return super().body(node)

    def _definition(self, node: tree.Definition | tree.TypeDefinition) -> Doc:
        left = group(self.doc(node.name), self.words(node.parameters))
        return self.equation(left, (node.name, *node.parameters)[-1], node.body)

    def _lets(self, node: tree.Term) -> Doc:
        bindings = []
        while isinstance(node, tree.Let):
            left: Doc = [self.source.first(node), " ", self.doc(node.name)]
            if node.annotation:
                left = self.equation(left, node.name, node.annotation)
            binding = self.equation(left, node.annotation or node.name, node.value)
            bindings.append(group(binding, self.source.before(node.body)))
            node = node.body
        gap = LINE if len(bindings) == 1 else HARD
        return align([[binding, gap] for binding in bindings], self.doc(node))

    def _chain(self, node: tree.Chain) -> Doc:
        first, *rest = node.operands
        links = [[self.source.before(operand), " ", align(self.doc(operand))] for operand in rest]
        if node.operator == "^":
            return align(self.doc(first), [group(LINE, link) for link in links])
        if node.operator == "++":
            return align(self.doc(first), [[LINE, link] for link in links])
        gap = self._between_cases(node)
        return align(self.doc(first), nest(-STEP, [[gap, link] for link in links]))

    def _between_cases(self, node: tree.Chain) -> Doc:
        cases = [self.doc(operand) for operand in node.operands if isinstance(operand, tree.Call)]
        return HARD if len(cases) > 1 and flat_width(cases) > _SHORT_CASES else LINE

    def _call(self, node: tree.Call) -> Doc:
        """The function and its short arguments; then a last one beside them, or the rest below."""
        *others, last = node.arguments
        kept = list(takewhile(self._is_atom, others))
        if not kept and others and flat_width(self.doc(others[0])) <= _SHORT_ARGUMENT:
            kept = others[:1]
        head = group(self.doc(node.head), self.words(kept))
        rest = node.arguments[len(kept) :]
        if self._is_atom(last) and len(rest) == 1:
            return [head, self.words(rest)]
        below = [head, nest(STEP, [[LINE, self.doc(argument)] for argument in rest])]
        if not isinstance(last, tree.Parens):
            return below
        if isinstance(last.inner, tree.Call) and len(rest) == 1:
            return [head, hang(self.doc(last), may_start_here=True)]
        if isinstance(last.inner, _Function) and not any(map(_is_function, others)):
            opening = [self.source.first(last), self.binders(last.inner)]
            start = group(self.doc(node.head), [[" ", self.doc(a)] for a in others], " ", opening)
            body = last.inner.body
            # A run of binds in continuation style reads as a list, so it is not indented.
            inside = [LINE, self.doc(body)] if _continues(node, body) else self.body(body)
            return if_room(flat_width(start), [start, inside, self.source.last(last)], below)
        return below

    def _is_atom(self, node: Node) -> bool:
        is_bracketed = isinstance(node, tree.Parens | tree.Record)
        return not is_bracketed and flat_width(self.doc(node)) <= _SHORT_ARGUMENT


def _is_branches(node: Node) -> TypeGuard[tree.Chain]:
    return isinstance(node, tree.Chain) and node.operator == "|"


def _is_function(argument: Node) -> bool:
    return isinstance(argument, tree.Parens) and isinstance(argument.inner, _Function)


def _continues(call: tree.Call, body: Node) -> bool:
    """Whether the body of a call's last argument calls the same function in the same way."""
    if not isinstance(body, tree.Call) or not _is_function(body.arguments[-1]):
        return False
    heads = call.head, body.head
    names = {head.text if isinstance(head, tree.Variable) else head for head in heads}
    return len(names) == 1
