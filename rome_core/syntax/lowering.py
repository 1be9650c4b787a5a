"""What every dialect's lowering shares: scopes of local names, and the forms common to all."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from rome_core import hir
from rome_core.base.budget import paced
from rome_core.base.problems import Problem
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.types.kinds import LABEL, STAR, ArrowKind, Kind, RowKind

_Node = TypeVar("_Node", bound=hir.Node)
# It makes a named tuple in half the time that the class does.
_new = tuple.__new__
Forms = dict[type, Callable[[Any, Any], hir.Node]]


class Lowered(NamedTuple, Generic[_Node]):
    node: _Node
    # Each top-level name that it uses, with the first node that does.
    uses: dict[hir.Reference, hir.Node]
    # Errors that the grammar cannot see, such as operators that do not associate, and warnings.
    problems: tuple[Problem, ...] = ()


class Names(Protocol):
    """What lowering may ask of the top-level names in scope at the declaration that it lowers."""

    def is_declared(self, reference: hir.Reference) -> bool: ...

    def fixity(self, reference: hir.Reference) -> hir.Fixity | None:
        """That which is declared for the definition that the name means here."""


def implicit(node: _Node) -> _Node:
    node.is_implicit = True
    return node


class Resolver:
    """Terms and types have separate name spaces. `_` binds nothing."""

    def __init__(self) -> None:
        self.uses: dict[hir.Reference, hir.Node] = {}
        self.terms: dict[str, hir.Name] = {}
        self.types: dict[str, hir.Name] = {}
        self._shadowed: list[tuple[dict[str, hir.Name], str, hir.Name | None]] = []

    def bind(self, space: dict[str, hir.Name], names: Iterable[hir.Name]) -> int:
        """The names are in scope until `unbind` is given the result."""
        mark = len(self._shadowed)
        for name in names:
            if name.text != "_":
                self._shadowed.append((space, name.text, space.get(name.text)))
                space[name.text] = name
        return mark

    def unbind(self, mark: int) -> None:
        while len(self._shadowed) > mark:
            space, text, outer = self._shadowed.pop()
            if outer is None:
                del space[text]
            else:
                space[text] = outer

    def variable(self, start: int, end: int, text: str, module: str = "") -> hir.Variable:
        binder = None if module else self.terms.get(text)
        node = hir.Variable(start, end, text, binder, module)
        if binder is None:
            self.uses.setdefault(_new(hir.Reference, ("term", text, module)), node)
        return node

    def type_name(self, start: int, end: int, text: str, module: str = "") -> hir.TypeName:
        binder = None if module else self.types.get(text)
        node = hir.TypeName(start, end, text, binder, module)
        if binder is None:
            self.uses.setdefault(_new(hir.Reference, ("type", text, module)), node)
        return node

    def numeral(self, start: int, end: int, value: int, module: str = "") -> hir.Numeral:
        succ = implicit(self.variable(start, end, "succ", module))
        zero = implicit(self.variable(start, end, "zero", module))
        return hir.Numeral(start, end, value, succ, zero)


def lower_kind(kind: tree.Kind) -> Kind:
    if isinstance(kind, tree.KindRow):
        return RowKind(lower_kind(kind.entry))
    if isinstance(kind, tree.KindArrow):
        return ArrowKind(lower_kind(kind.parameter), lower_kind(kind.result))
    return LABEL if isinstance(kind, tree.KindAtom) and kind.text == "L" else STAR


def kind_if_written(kind: tree.Kind | None) -> Kind | None:
    return lower_kind(kind) if kind else None


def lower_name(name: tree.Name) -> hir.Name:
    return hir.Name(name.start, name.end, name.text)


def position_label(number: int, span: Span) -> hir.Singleton:
    """`#'1`, for the first component of a tuple."""
    return implicit(hir.Singleton(*span, implicit(hir.TypeLabel(*span, str(number)))))


def _component(number: int, value: hir.Term) -> hir.Labelled:
    return implicit(hir.Labelled(*value.extent, position_label(number, value.extent), value))


def type_binders(groups: Iterable[tree.TypeBinders]) -> tuple[hir.TypeBinder, ...]:
    return tuple(
        hir.TypeBinder(name.start, name.end, lower_name(name), kind_if_written(group.kind))
        for group in groups
        for name in group.names
    )


class Lowering(Resolver, ABC):
    # How each class of the parse tree is lowered: `FORMS`, and the dialect's own.
    forms: ClassVar[Forms]
    # The module whose `sel` a selection means, whatever that name means nearby.
    base_module: ClassVar[str]

    @abstractmethod
    def function_of(self, parameters: Sequence[Any], body: tree.Term) -> hir.Term:
        """The right side of an `=`, with the parameters on its left, if there are any."""

    def lower(self, node: tree.Node) -> Any:
        return self.forms[type(node)](self, node)

    def each(self, nodes: Sequence[tree.Node]) -> tuple[Any, ...]:
        return tuple([self.forms[type(node)](self, node) for node in paced(nodes)])

    def under(self, space: dict[str, hir.Name], names: Iterable[hir.Name], body: tree.Node) -> Any:
        mark = self.bind(space, names)
        lowered = self.lower(body)
        self.unbind(mark)
        return lowered

    def brackets(self, node: tree.Parens | tree.TypeParens) -> hir.Node:
        inner: hir.Node = self.lower(node.inner)
        inner.bracketed = _new(Span, (node.start, node.end))
        return inner

    def over_types(self, form: Callable[..., hir.Node], node: Any) -> hir.Node:
        binders = type_binders(node.binders)
        body = self.under(self.types, [binder.name for binder in binders], node.body)
        return form(node.start, node.end, binders, body)

    def let(self, node: tree.Let) -> hir.Let:
        name = lower_name(node.name)
        annotation = self.lower(node.annotation) if node.annotation else None
        value = self.function_of(node.parameters, node.value)
        body = self.under(self.terms, [name], node.body)
        return hir.Let(node.start, node.end, name, annotation, value, body)

    def record(self, node: tree.Record) -> hir.Chain:
        fields = self.each(node.fields)
        if not self.has_labels(node):
            fields = tuple(_component(number, value) for number, value in enumerate(fields, 1))
        gaps = tuple(field.label.extent for field in fields[1:])
        return hir.Chain(node.start, node.end, "++", fields, gaps, is_record=True)

    def has_labels(self, node: tree.Record) -> bool:
        return isinstance(node.fields[0], tree.Labelled)

    def selection(self, node: tree.Selection) -> hir.Call:
        return self.select(node.span, self.lower(node.record), self.lower(node.label))

    def select(self, span: Span, record: hir.Term, label: hir.Term) -> hir.Call:
        sel = implicit(self.variable(label.start, label.end, "sel", self.base_module))
        return hir.Call(span.start, span.end, sel, (record, label))

    def imports(self, node: tree.Import) -> hir.Import:
        modules = [
            hir.ImportedModule(name.start, name.end, lower_name(name)) for name in node.modules
        ]
        return hir.Import(node.start, node.end, tuple(modules))

    def definition(self, node: tree.Definition) -> hir.Definition:
        body = self.function_of(node.parameters, node.body)
        return hir.Definition(node.start, node.end, lower_name(node.name), body)


FORMS: Forms = {
    tree.Parens: Lowering.brackets,
    tree.TypeParens: Lowering.brackets,
    # Types
    tree.TypeName: lambda s, n: s.type_name(n.start, n.end, n.text),
    tree.TypeLabel: lambda s, n: hir.TypeLabel(n.start, n.end, n.text),
    tree.TypeString: lambda s, n: hir.TypeString(n.start, n.end),
    tree.TypeMissing: lambda s, n: hir.TypeMissing(n.start, n.end),
    tree.TypeWildcard: lambda s, n: hir.TypeWildcard(n.start, n.end),
    tree.TypeSingleton: lambda s, n: hir.TypeSingleton(n.start, n.end, s.lower(n.operand)),
    tree.RowEntry: lambda s, n: hir.RowEntry(n.start, n.end, s.lower(n.label), s.lower(n.type)),
    tree.TypeRow: lambda s, n: hir.TypeRow(n.start, n.end, s.each(n.entries)),
    tree.TypeFormer: lambda s, n: hir.TypeFormer(n.start, n.end, n.former, s.lower(n.operand)),
    tree.TypeMap: lambda s, n: hir.TypeMap(n.start, n.end, s.lower(n.operator)),
    tree.TypeApply: lambda s, n: hir.TypeApply(
        n.start, n.end, s.lower(n.function), s.lower(n.argument)
    ),
    tree.TypeArrow: lambda s, n: hir.TypeArrow(
        n.start, n.end, s.lower(n.parameter), s.lower(n.result)
    ),
    tree.TypeComplement: lambda s, n: hir.TypeComplement(
        n.start, n.end, *s.each((n.left, n.right))
    ),
    tree.TypeSum: lambda s, n: hir.TypeSum(n.start, n.end, s.lower(n.left), s.lower(n.right)),
    tree.TypeForall: lambda s, n: s.over_types(hir.TypeForall, n),
    tree.TypeLambda: lambda s, n: s.over_types(hir.TypeLambda, n),
    tree.Predicate: lambda s, n: hir.Predicate(n.start, n.end, n.relation, s.each(n.rows)),
    tree.TypeQualified: lambda s, n: hir.TypeQualified(
        n.start, n.end, s.each(n.predicates), s.lower(n.body)
    ),
    tree.TypePredicates: lambda s, n: hir.TypePredicates(n.start, n.end, s.each(n.predicates)),
    # Terms
    tree.Variable: lambda s, n: s.variable(n.start, n.end, n.text),
    tree.Constant: lambda s, n: hir.Constant(n.start, n.end, n.text),
    tree.Singleton: lambda s, n: hir.Singleton(n.start, n.end, s.lower(n.type)),
    tree.Numeral: lambda s, n: s.numeral(n.start, n.end, n.value),
    tree.Text: lambda s, n: hir.Text(n.start, n.end, n.value),
    tree.Hole: lambda s, n: hir.Hole(n.start, n.end, n.name),
    tree.Missing: lambda s, n: hir.Missing(n.start, n.end),
    tree.TypeArgument: lambda s, n: hir.TypeArgument(n.start, n.end, s.lower(n.type)),
    tree.Call: lambda s, n: hir.Call(n.start, n.end, s.lower(n.head), s.each(n.arguments)),
    tree.Let: Lowering.let,
    tree.Ascription: lambda s, n: hir.Ascription(n.start, n.end, s.lower(n.term), s.lower(n.type)),
    tree.Chain: lambda s, n: hir.Chain(
        n.start, n.end, n.operator, s.each(n.operands), n.operator_spans
    ),
    tree.Labelled: lambda s, n: hir.Labelled(n.start, n.end, s.lower(n.label), s.lower(n.value)),
    tree.Unlabelled: lambda s, n: hir.Unlabelled(
        n.start, n.end, s.lower(n.value), s.lower(n.label)
    ),
    tree.Record: Lowering.record,
    tree.Selection: Lowering.selection,
    # Declarations
    tree.Import: Lowering.imports,
    tree.KindSignature: lambda s, n: hir.KindSignature(
        n.start, n.end, lower_name(n.name), kind_if_written(n.kind)
    ),
    tree.Definition: Lowering.definition,
    tree.Entailment: lambda s, n: hir.Entailment(
        n.start, n.end, s.each(n.assumptions), s.lower(n.goal)
    ),
}
