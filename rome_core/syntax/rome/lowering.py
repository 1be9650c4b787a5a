"""From the parse tree of `.rome` to the lowered tree: its sugar, and which binder a name means."""

from collections.abc import Sequence
from typing import Any, cast

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.syntax import tree
from rome_core.syntax.lowering import FORMS, Lowered, Lowering, implicit, lower_name
from rome_core.syntax.rome.patterns import Bindings, name_of
from rome_core.syntax.rome.tree import ImportList, Pattern


def lower(node: tree.Node) -> Lowered[Any]:
    """A declaration, a term, a type or an entailment."""
    lowering = _Lowering()
    return Lowered(lowering.lower(node), lowering.uses, tuple(lowering.problems))


class _Lowering(Lowering):
    base_module = "Prelude"

    def __init__(self) -> None:
        super().__init__()
        self.problems: list[Problem] = []

    def function(self, node: tree.Lambda) -> hir.Lambda:
        binders: list[tree.Name] = []
        parameters = []
        for group in node.binders:
            type_ = self.lower(group.type) if group.type else None
            binders += group.names
            parameters += [_parameter(name, type_, group.end) for name in group.names]
        body = self._binding(binders, [each.name for each in parameters], node.body)
        return hir.Lambda(node.start, node.end, tuple(parameters), body)

    def let(self, node: tree.Let) -> hir.Let:
        name = name_of(node.name)
        annotation = self.lower(node.annotation) if node.annotation else None
        value = self.function_of(node.parameters, node.value)
        body = self._binding([node.name], [name], node.body)
        return hir.Let(node.start, node.end, name, annotation, value, body, name.is_implicit)

    def _binding(
        self, binders: Sequence[tree.Name], names: list[hir.Name], body: tree.Term
    ) -> hir.Term:
        if Pattern not in map(type, binders):
            return cast(hir.Term, self.under(self.terms, names, body))
        bindings = Bindings(self, zip(binders, names, strict=True))
        self.problems += bindings.problems
        return bindings.around(body)

    def imports(self, node: tree.Import) -> hir.Import:
        return hir.Import(node.start, node.end, tuple(map(_imported, node.modules)))

    def type_definition(self, node: tree.TypeDefinition) -> hir.TypeDefinition:
        binders = tuple(hir.TypeBinder(n.start, n.end, lower_name(n)) for n in node.parameters)
        body = self.under(self.types, [binder.name for binder in binders], node.body)
        if binders:
            body = implicit(hir.TypeLambda(binders[0].start, node.body.end, binders, body))
        return hir.TypeDefinition(node.start, node.end, lower_name(node.name), body)

    def signature(self, node: tree.Signature) -> hir.Signature:
        """The variables of its leading `forall`s scope over the definition."""
        type_ = inner = self.lower(node.type)
        scoped: list[hir.Name] = []
        while isinstance(inner, hir.TypeForall):
            scoped += (binder.name for binder in inner.binders if binder.name.text != "_")
            inner = inner.body
        return hir.Signature(node.start, node.end, lower_name(node.name), type_, tuple(scoped))

    def function_of(self, parameters: Sequence[Any], body: tree.Term) -> hir.Term:
        if not parameters:
            return cast(hir.Term, self.lower(body))
        bound = tuple(map(_parameter, parameters))
        lowered = self._binding(parameters, [each.name for each in bound], body)
        return implicit(hir.Lambda(bound[0].start, body.end, bound, lowered))


def _parameter(binder: tree.Name, type_: hir.Type | None = None, end: int = 0) -> hir.Parameter:
    parameter = hir.Parameter(binder.start, end if type_ else binder.end, name_of(binder), type_)
    return implicit(parameter) if parameter.name.is_implicit else parameter


def _imported(node: tree.Name) -> hir.ImportedModule:
    if not isinstance(node, ImportList):
        return hir.ImportedModule(node.start, node.end, lower_name(node))
    names = tuple(map(lower_name, node.names))
    return hir.ImportedModule(node.start, node.end, lower_name(node.module), names, node.hides)


_Lowering.forms = FORMS | {
    tree.Import: _Lowering.imports,
    tree.Let: _Lowering.let,
    tree.Lambda: _Lowering.function,
    tree.TypeAbstraction: lambda s, n: s.over_types(hir.TypeAbstraction, n),
    tree.TypeDefinition: _Lowering.type_definition,
    tree.Signature: _Lowering.signature,
}
