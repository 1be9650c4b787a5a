"""From the parse tree of `.ro` to the lowered tree: the sugar of terms, and qualified names."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from rome_core import hir
from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.lowering import FORMS, Lowered, Names, implicit, lower_name, type_binders
from rome_core.syntax.ro import misreadings
from rome_core.syntax.ro import tree as ro
from rome_core.syntax.ro.building import unbracketed
from rome_core.syntax.ro.operators import Operator, grouped
from rome_core.syntax.ro.types import TYPE_FORMS, TypeLowering
from rome_core.syntax.ro.words import split_qualified

# The modules whose definitions the sugar means.
BASE, NATURALS = "Ro.Base", "Data.Nat"
# Each way to cut a dotted name is looked up, so a longer one is only ever a qualified name.
_MOST_PARTS = 100


def lower(node: tree.Node, names: Names) -> Lowered[Any]:
    """A declaration, a term, a type or an entailment."""
    lowering = _Lowering(names)
    return Lowered(lowering.lower(node), lowering.uses, tuple(lowering.problems))


class _Lowering(TypeLowering):
    base_module = BASE

    def of_base(self, start: int, end: int, name: str) -> hir.Variable:
        return implicit(self.variable(start, end, name, BASE))

    def named(self, start: int, end: int, name: str) -> hir.Term:
        """`R.l` is a selection if no module `R` declares `l`, and `R` is a term."""
        module, text = split_qualified(name) if "." in name else ("", name)
        parts = [*module.split("."), text]
        may_select = module and not text.startswith("(") and len(parts) <= _MOST_PARTS
        if may_select and not self._is_term(module, text):
            for count in reversed(range(1, len(parts))):
                if self._is_term(".".join(parts[: count - 1]), parts[count - 1]):
                    return self._selection_by_names(start, end, parts, count)
        return self.variable(start, end, text, module)

    def _is_term(self, module: str, name: str) -> bool:
        is_local = not module and name in self.terms
        return is_local or self.names.is_declared(hir.Reference("term", name, module))

    def _selection_by_names(self, start: int, last: int, parts: list[str], count: int) -> hir.Term:
        """The first so many parts name the record."""
        end = start + len(".".join(parts[:count]))
        term: hir.Term = self.variable(start, end, parts[count - 1], ".".join(parts[: count - 1]))
        for index, part in enumerate(parts[count:], count + 1):
            field_end = last if index == len(parts) else end + 1 + len(part)
            term, end = self._select(term, self.variable(end + 1, field_end, part)), field_end
        return term

    def _select(self, record: hir.Term, field: hir.Term) -> hir.Term:
        return self.select(Span(record.start, field.end), record, field)

    def selector(self, node: ro.Selector) -> hir.Term:
        # No text can name this binder, so it captures nothing.
        name = implicit(hir.Name(node.start, node.start, ""))
        term: hir.Term = implicit(hir.Variable(node.start, node.start, "", name))
        for field in self.each(node.fields):
            term = self._select(term, field)
        parameter = implicit(hir.Parameter(node.start, node.start, name))
        return implicit(hir.Lambda(node.start, node.end, (parameter,), term))

    def constructor(self, node: ro.Constructor) -> hir.Term:
        colon = self.of_base(node.key.end, node.end, "con")
        return hir.Call(node.start, node.end, colon, (self.lower(node.key),))

    def arm(self, node: ro.Arm) -> hir.Term:
        if node.name is None or not isinstance(node.head, ro.Constructor):
            word = self.of_base(node.head.start, node.head.end, "otherwise")
            return hir.Call(node.start, node.end, word, (self.lower(node.body),))
        key, name = self.lower(node.head.key), lower_name(node.name)
        colon = self.of_base(key.end, node.head.end, "case")
        body = self.under(self.terms, [name], node.body)
        parameter = hir.Parameter(name.start, name.end, name)
        handler = implicit(hir.Lambda(name.start, node.end, (parameter,), body))
        return hir.Call(node.start, node.end, colon, (key, handler))

    def has_labels(self, node: tree.Record) -> bool:
        """A field may have parentheses of its own."""
        return isinstance(unbracketed(node.fields[0]), tree.Labelled)

    def call(self, node: tree.Call) -> hir.Term:
        if mistaken := self._mistaken(node, (node.head, *node.arguments)):
            return mistaken
        return hir.Call(node.start, node.end, self.lower(node.head), self.each(node.arguments))

    def _mistaken(self, node: tree.Term, items: Sequence[tree.Node]) -> hir.Term | None:
        """What is left of items that were meant in another way, once that has been reported."""
        found = misreadings.among(items, self._is_declared)
        if found is None:
            return None
        problem, operands = found
        self.problems.append(problem)
        if not operands:
            return hir.Missing(node.start, node.end)
        return hir.Call(node.start, node.end, hir.Missing(*problem.span), self.each(operands))

    def _is_declared(self, namespace: hir.Namespace, name: str) -> bool:
        module, text = split_qualified(name)
        is_local = name in (self.terms if namespace == "term" else self.types)
        return is_local or self.names.is_declared(hir.Reference(namespace, text, module))

    def infix(self, node: ro.Infix) -> hir.Term:
        operands = self.each((node.left, node.right))
        return hir.Call(node.start, node.end, self.lower(node.operator), operands)

    def operation(self, node: ro.Operation) -> hir.Term:
        if mistaken := self._mistaken(node, node.items):
            return mistaken
        items = [
            self._operator(item) if isinstance(item, ro.Operator) else self.lower(item)
            for item in node.items
        ]
        return grouped(items, self.problems.append)

    def _operator(self, node: ro.Operator) -> Operator:
        """A fixity belongs to a definition, so a local name has none."""
        function = self.named(node.start, node.end, node.text)
        if isinstance(function, hir.Variable) and function.binder is None:
            reference = hir.Reference("term", function.text, function.module)
            if fixity := self.names.fixity(reference):
                return Operator(function, node.text, fixity.placement, fixity.level)
        return Operator(function, node.text)

    def function(self, node: tree.Lambda) -> hir.Term:
        function = self.function_of(node.binders, node.body)
        function.start, function.is_implicit = node.start, False
        return function

    def function_of(self, parameters: Sequence[Any], body: tree.Term) -> hir.Term:
        """Each run of binders for types or for terms is one abstraction."""
        mark = self.bind(self.terms, ())
        runs: list[tuple[Any, int, tuple[Any, ...]]] = []
        for sort, run in groupby(parameters, key=type):
            binds = list(run)
            if sort is ro.TypeBind:
                runs.append((hir.TypeAbstraction, binds[0].start, self._bind_types(binds)))
            else:
                bound = tuple([each for bind in binds for each in self._parameters(bind)])
                runs.append((hir.Lambda, binds[0].start, bound))
        term: hir.Term = self.lower(body)
        self.unbind(mark)
        for form, start, binders in reversed(runs):
            term = implicit(form(start, body.end, binders, term))
        return term

    def _bind_types(self, binds: Sequence[Any]) -> tuple[hir.TypeBinder, ...]:
        binders = type_binders(binds)
        self.bind(self.types, [binder.name for binder in binders])
        return binders

    def _parameters(self, bind: ro.Bind) -> list[hir.Parameter]:
        """An annotation is the whole existential type, so it cannot name the hidden types."""
        type_ = self.lower(bind.type) if bind.type else None
        hidden = self._bind_types(bind.hidden) if bind.hidden else ()
        names = [lower_name(name) for name in bind.names]
        self.bind(self.terms, names)
        starts = [bind.hidden[0].start] if hidden else [name.start for name in names]
        return [
            hir.Parameter(start, type_.extent.end if type_ else name.end, name, type_, hidden)
            for start, name in zip(starts, names, strict=True)
        ]


_Lowering.forms = {
    **FORMS,
    **TYPE_FORMS,
    tree.Variable: lambda s, n: s.named(n.start, n.end, n.text),
    tree.Constant: lambda s, n: hir.Constant(
        n.start, n.end, "fold*" if n.text == "fold" else n.text
    ),
    tree.Numeral: lambda s, n: s.numeral(n.start, n.end, n.value, NATURALS),
    tree.TypeArgument: lambda s, n: hir.TypeArgument(
        n.start, n.end, s.lower(n.type), may_be_late=True
    ),
    tree.Lambda: _Lowering.function,
    tree.Call: _Lowering.call,
    ro.Unit: lambda s, n: s.of_base(n.start, n.end, "tt"),
    ro.Selector: _Lowering.selector,
    ro.Constructor: _Lowering.constructor,
    ro.Arm: _Lowering.arm,
    ro.Infix: _Lowering.infix,
    ro.Operation: _Lowering.operation,
    tree.Fixity: lambda s, n: hir.Fixity(n.start, n.end, lower_name(n.name), n.placement, n.level),
}
