"""Layout of terms and declarations, after the paper's listings."""

from itertools import takewhile
from typing import Any, TypeGuard

from rome_core.base.pretty import (
    HARD,
    LINE,
    STEP,
    Doc,
    align,
    flat_width,
    group,
    hang,
    if_room,
    join,
    nest,
)
from rome_core.syntax import tree
from rome_core.syntax.formatting.source import Source
from rome_core.syntax.formatting.types import TypePrinter
from rome_core.syntax.tree import Node

# Cases, or a `let` and its body, that are wider than this get a line each even if they fit on one.
_SHORT_PHRASE = 45
# Links of a run like `cons 1 (cons 2 ...` share lines if none is wider than this.
_SHORT_LINK = 20
# An argument up to this wide may stay beside its function while the others go below.
_SHORT_ARGUMENT = 40

_Function = tree.Lambda | tree.TypeAbstraction


class TermPrinter(TypePrinter):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        # For each call that can break in its last argument alone, the width up to there.
        self._openings: dict[Node, int] = {}

    def run(self, node: Node) -> list[Any]:
        """Calls of one function form a run too, each in the last argument of the one before."""
        if not isinstance(node, tree.Call):
            return super().run(node)
        run: list[Any] = [node]
        while isinstance(last := run[-1].arguments[-1], tree.Parens):
            binders = super().run(last.inner) if isinstance(last.inner, _Function) else []
            inner = binders[-1].body if binders else last.inner
            if not _is_same_call(run[-1], inner):
                break
            run += [last, *binders, inner]
        return run

    def lay_out(self, node: Node) -> Doc:
        source = self.source
        match node:
            case tree.Import():
                return [source.first(node), " ", align(self.filled(node.modules))]
            case tree.KindSignature():
                name = node.name
                return [source.first(node), " ", self.doc(name), self.kind_after(name, node)]
            case tree.Signature():
                return self.equation(self.doc(node.name), node.name, node.type)
            case tree.TypeDefinition():
                return [source.first(node), " ", self._definition(node)]
            case tree.Definition():
                return self._definition(node)
            case tree.Lambda() | tree.TypeAbstraction():
                return self.function(node)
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
            case tree.Selection():
                return [self.doc(node.record), source.between(node.record.end, node.end)]
            case tree.Record():
                return self.column(node, node.fields)
            case tree.Parens(inner=inner) if _is_branches(inner):
                return self.column(node, inner.operands, self._between_cases(inner), end="")
            case tree.Parens(inner=inner):
                hangs = isinstance(inner, tree.Call | _Function)
                inside = self.doc(inner) if hangs else align(self.doc(inner))
                return [source.first(node), inside, source.last(node)]
            case tree.Call():
                *links, final = (call for call in self.run(node) if isinstance(call, tree.Call))
                return self._calls(links, final) if links else self.call(node)
        return super().lay_out(node)

    def body(self, node: Node) -> Doc:
        if isinstance(node, tree.Record):
            return self.beside_or_below(node, self.room_for(node.fields))
        if _is_branches(node):
            # The bars line up under the sign before the first case.
            cases = self.doc(node)
            room = self.room_for(node.operands)
            return group(if_room(room, [" ", cases], nest(2 * STEP, LINE, cases)))
        if isinstance(node, _Function):
            return self.beside(node)
        if isinstance(node, tree.Term):
            opening = self._openings.get(node, 0)
            return hang(self.doc(node), may_start_here=opening > 0, opening=opening)
        return super().body(node)

    def _definition(self, node: tree.Definition | tree.TypeDefinition) -> Doc:
        left = group(self.doc(node.name), self.words(node.parameters))
        return self.equation(left, (node.name, *node.parameters)[-1], node.body)

    def _lets(self, node: tree.Let) -> Doc:
        run = self.run(node)
        lines = [*map(self._let, run), self.doc(run[-1].body)]
        is_short = len(run) == 1 and flat_width(lines) <= _SHORT_PHRASE
        return align(join(LINE if is_short else HARD, lines))

    def _let(self, node: tree.Let) -> Doc:
        left: Doc = [self.source.first(node), " ", self.doc(node.name)]
        if node.parameters:
            left = group(left, self.words(node.parameters))
        if node.annotation:
            left = self.equation(left, node.name, node.annotation)
        last = node.annotation or (node.name, *node.parameters)[-1]
        binding = self.equation(left, last, node.value)
        return group(binding, self.let_end(node))

    def let_end(self, node: tree.Let) -> Doc:
        return self.source.before(node.body)

    def is_case(self, node: Node) -> bool:
        return isinstance(node, tree.Call)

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
        cases = [self.doc(operand) for operand in node.operands if self.is_case(operand)]
        return HARD if len(cases) > 1 and flat_width(cases) > _SHORT_PHRASE else LINE

    def call(self, node: tree.Call) -> Doc:
        """The function and its short arguments; then the last one beside them, or all below."""
        *others, last = node.arguments
        kept = list(takewhile(self._is_atom, others))
        if not kept and others and flat_width(self.doc(others[0])) <= _SHORT_ARGUMENT:
            kept = others[:1]
        head = group(self.doc(node.head), self.words(kept))
        rest = node.arguments[len(kept) :]
        if len(rest) == 1 and (self._is_atom(last) or _is_branches(_inside(node.head))):
            return [head, self.words(rest)]
        below = [head, nest(STEP, [[LINE, self.doc(argument)] for argument in rest])]
        inner = _inside(last)
        start: Doc = [self.doc(node.head), [[" ", self.doc(other)] for other in others]]
        ending: Doc
        if isinstance(inner, _Function) and not any(map(_is_function, others)):
            heading, body = self.heading(inner)
            start = [start, " ", self.source.first(last), heading]
            ending = [self.body(body), self.source.last(last)]
        elif _is_branches(inner) or isinstance(inner, tree.Record):
            ending = nest(STEP, LINE, self.doc(last))
        elif inner in self._openings and len(rest) == 1:
            ending = hang(self.doc(last), may_start_here=True, opening=self._openings[inner] + 1)
        elif isinstance(inner, tree.Call) and len(rest) == 1:
            return [head, hang(self.doc(last), may_start_here=True)]
        else:
            return below
        self._openings[node] = opening = flat_width(start)
        return if_room(opening, [start, ending], below)

    def _calls(self, links: list[tree.Call], final: tree.Call) -> Doc:
        """A run reads as a list, of elements or of binds, so its calls stand under each other."""
        lines: list[Doc] = []
        opener: Doc = ""
        for link in links:
            *others, last = link.arguments
            line = [opener, self.doc(link.head), self.words(others)]
            opener = self.source.first(last)
            if _is_function(last):
                line.append(nest(STEP, group(LINE, opener, self.heading(_inside(last))[0])))
                opener = ""
            lines.append(group(line))
        is_dense = max(map(flat_width, lines)) <= _SHORT_LINK
        first, *rest = [*lines, group(opener, self.call(final))]
        indent = 0 if _is_function(links[0].arguments[-1]) else STEP
        below = [group(LINE, line) if is_dense else [LINE, line] for line in rest]
        closers = [self.source.last(link.arguments[-1]) for link in reversed(links)]
        return [first, nest(indent, below), closers]

    def _is_atom(self, node: Node) -> bool:
        is_bracketed = isinstance(node, tree.Parens | tree.Record)
        return not is_bracketed and flat_width(self.doc(node)) <= _SHORT_ARGUMENT


def _is_branches(node: Node) -> TypeGuard[tree.Chain]:
    return isinstance(node, tree.Chain) and node.operator == "|"


def _inside(node: Node) -> Node:
    return node.inner if isinstance(node, tree.Parens) else node


def _is_function(argument: Node) -> bool:
    return isinstance(_inside(argument), _Function)


def _is_same_call(outer: tree.Call, inner: Node) -> bool:
    """Whether both call one function, with as many arguments and the same sort of last one."""
    return (
        isinstance(inner, tree.Call)
        and isinstance(outer.head, tree.Variable)
        and isinstance(inner.head, tree.Variable)
        and outer.head.text == inner.head.text
        and len(outer.arguments) == len(inner.arguments)
        and _is_function(outer.arguments[-1]) == _is_function(inner.arguments[-1])
    )
