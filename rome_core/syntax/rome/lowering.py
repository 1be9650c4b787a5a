"""From the parse tree of `.rome` to the lowered tree: its sugar, and which binder a name means."""

from collections.abc import Callable, Iterable
from typing import Any

from rome_core import hir
from rome_core.syntax import tree
from rome_core.syntax.lowering import Lowered, Resolver, implicit
from rome_core.types.kinds import LABEL, STAR, ArrowKind, Kind, RowKind


def lower(node: tree.Node) -> Lowered[Any]:
    """A declaration, a term, a type or an entailment."""
    lowering = _Lowering()
    return Lowered(lowering.lower(node), lowering.uses)


def lower_kind(kind: tree.Kind) -> Kind:
    if isinstance(kind, tree.KindRow):
        return RowKind(lower_kind(kind.entry))
    if isinstance(kind, tree.KindArrow):
        return ArrowKind(lower_kind(kind.parameter), lower_kind(kind.result))
    return LABEL if isinstance(kind, tree.KindAtom) and kind.text == "L" else STAR


def _kind_if_written(kind: tree.Kind | None) -> Kind | None:
    return lower_kind(kind) if kind else None


def _name(name: tree.Name) -> hir.Name:
    return hir.Name(name.start, name.end, name.text)


def _type_binders(groups: Iterable[tree.TypeBinders]) -> tuple[hir.TypeBinder, ...]:
    return tuple(
        hir.TypeBinder(name.start, name.end, _name(name), _kind_if_written(group.kind))
        for group in groups
        for name in group.names
    )


class _Lowering(Resolver):
    def lower(self, node: tree.Node) -> Any:
        return _FORMS[type(node)](self, node)

    def _all(self, nodes: Iterable[tree.Node]) -> tuple[Any, ...]:
        return tuple([_FORMS[type(node)](self, node) for node in nodes])

    def _under(self, space: dict[str, hir.Name], names: Iterable[hir.Name], body: tree.Node) -> Any:
        mark = self.bind(space, names)
        lowered = self.lower(body)
        self.unbind(mark)
        return lowered

    def brackets(self, node: tree.Parens | tree.TypeParens) -> hir.Node:
        inner: hir.Node = self.lower(node.inner)
        inner.bracketed = node.span
        return inner

    def over_types(self, form: Callable[..., hir.Node], node: Any) -> hir.Node:
        binders = _type_binders(node.binders)
        body = self._under(self.types, [binder.name for binder in binders], node.body)
        return form(node.start, node.end, binders, body)

    def function(self, node: tree.Lambda) -> hir.Lambda:
        parameters = []
        for group in node.binders:
            type_ = self.lower(group.type) if group.type else None
            end = group.end if type_ else None
            parameters += [
                hir.Parameter(name.start, end or name.end, _name(name), type_)
                for name in group.names
            ]
        body = self._under(self.terms, [each.name for each in parameters], node.body)
        return hir.Lambda(node.start, node.end, tuple(parameters), body)

    def let(self, node: tree.Let) -> hir.Let:
        name = _name(node.name)
        annotation = self.lower(node.annotation) if node.annotation else None
        value = self.lower(node.value)
        body = self._under(self.terms, [name], node.body)
        return hir.Let(node.start, node.end, name, annotation, value, body)

    def record(self, node: tree.Record) -> hir.Chain:
        gaps = tuple(field.label.span for field in node.fields[1:])
        return hir.Chain(node.start, node.end, "++", self._all(node.fields), gaps, is_record=True)

    def imports(self, node: tree.Import) -> hir.Import:
        modules = [hir.ImportedModule(name.start, name.end, _name(name)) for name in node.modules]
        return hir.Import(node.start, node.end, tuple(modules))

    def type_definition(self, node: tree.TypeDefinition) -> hir.TypeDefinition:
        binders = tuple(hir.TypeBinder(n.start, n.end, _name(n)) for n in node.parameters)
        body = self._under(self.types, [binder.name for binder in binders], node.body)
        if binders:
            body = implicit(hir.TypeLambda(binders[0].start, node.body.end, binders, body))
        return hir.TypeDefinition(node.start, node.end, _name(node.name), body)

    def signature(self, node: tree.Signature) -> hir.Signature:
        """The variables of its leading `forall`s scope over the definition."""
        type_ = inner = self.lower(node.type)
        scoped: list[hir.Name] = []
        while isinstance(inner, hir.TypeForall):
            scoped += (binder.name for binder in inner.binders if binder.name.text != "_")
            inner = inner.body
        return hir.Signature(node.start, node.end, _name(node.name), type_, tuple(scoped))

    def definition(self, node: tree.Definition) -> hir.Definition:
        parameters = tuple(hir.Parameter(n.start, n.end, _name(n)) for n in node.parameters)
        body = self._under(self.terms, [each.name for each in parameters], node.body)
        if parameters:
            body = implicit(hir.Lambda(parameters[0].start, node.body.end, parameters, body))
        return hir.Definition(node.start, node.end, _name(node.name), body)


_FORMS: dict[type, Callable[[_Lowering, Any], hir.Node]] = {
    tree.Parens: _Lowering.brackets,
    tree.TypeParens: _Lowering.brackets,
    # Types
    tree.TypeName: lambda s, n: s.type_name(n.start, n.end, n.text),
    tree.TypeLabel: lambda s, n: hir.TypeLabel(n.start, n.end, n.text),
    tree.TypeString: lambda s, n: hir.TypeString(n.start, n.end),
    tree.TypeMissing: lambda s, n: hir.TypeMissing(n.start, n.end),
    tree.TypeSingleton: lambda s, n: hir.TypeSingleton(n.start, n.end, s.lower(n.operand)),
    tree.RowEntry: lambda s, n: hir.RowEntry(n.start, n.end, s.lower(n.label), s.lower(n.type)),
    tree.TypeRow: lambda s, n: hir.TypeRow(n.start, n.end, s._all(n.entries)),
    tree.TypeFormer: lambda s, n: hir.TypeFormer(n.start, n.end, n.former, s.lower(n.operand)),
    tree.TypeMap: lambda s, n: hir.TypeMap(n.start, n.end, s.lower(n.operator)),
    tree.TypeApply: lambda s, n: hir.TypeApply(n.start, n.end, *s._all((n.function, n.argument))),
    tree.TypeArrow: lambda s, n: hir.TypeArrow(n.start, n.end, *s._all((n.parameter, n.result))),
    tree.TypeComplement: lambda s, n: hir.TypeComplement(
        n.start, n.end, *s._all((n.left, n.right))
    ),
    tree.TypeSum: lambda s, n: hir.TypeSum(n.start, n.end, s.lower(n.left), s.lower(n.right)),
    tree.TypeForall: lambda s, n: s.over_types(hir.TypeForall, n),
    tree.TypeLambda: lambda s, n: s.over_types(hir.TypeLambda, n),
    tree.Predicate: lambda s, n: hir.Predicate(n.start, n.end, n.relation, s._all(n.rows)),
    tree.TypeQualified: lambda s, n: hir.TypeQualified(
        n.start, n.end, s._all(n.predicates), s.lower(n.body)
    ),
    # Terms
    tree.Variable: lambda s, n: s.variable(n.start, n.end, n.text),
    tree.Constant: lambda s, n: hir.Constant(n.start, n.end, n.text),
    tree.Singleton: lambda s, n: hir.Singleton(n.start, n.end, s.lower(n.type)),
    tree.Numeral: lambda s, n: s.numeral(n.start, n.end, n.value),
    tree.Text: lambda s, n: hir.Text(n.start, n.end, n.value),
    tree.Hole: lambda s, n: hir.Hole(n.start, n.end, n.name),
    tree.Missing: lambda s, n: hir.Missing(n.start, n.end),
    tree.TypeArgument: lambda s, n: hir.TypeArgument(n.start, n.end, s.lower(n.type)),
    tree.Call: lambda s, n: hir.Call(n.start, n.end, s.lower(n.head), s._all(n.arguments)),
    tree.Lambda: _Lowering.function,
    tree.TypeAbstraction: lambda s, n: s.over_types(hir.TypeAbstraction, n),
    tree.Let: _Lowering.let,
    tree.Ascription: lambda s, n: hir.Ascription(n.start, n.end, s.lower(n.term), s.lower(n.type)),
    tree.Chain: lambda s, n: hir.Chain(
        n.start, n.end, n.operator, s._all(n.operands), n.operator_spans
    ),
    tree.Labelled: lambda s, n: hir.Labelled(n.start, n.end, s.lower(n.label), s.lower(n.value)),
    tree.Unlabelled: lambda s, n: hir.Unlabelled(
        n.start, n.end, s.lower(n.value), s.lower(n.label)
    ),
    tree.Record: _Lowering.record,
    # Declarations
    tree.Import: _Lowering.imports,
    tree.KindSignature: lambda s, n: hir.KindSignature(
        n.start, n.end, _name(n.name), _kind_if_written(n.kind)
    ),
    tree.TypeDefinition: _Lowering.type_definition,
    tree.Signature: _Lowering.signature,
    tree.Definition: _Lowering.definition,
    tree.Entailment: lambda s, n: hir.Entailment(
        n.start, n.end, s._all(n.assumptions), s.lower(n.goal)
    ),
}
