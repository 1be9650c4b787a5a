"""From the parse tree of `.rome` to the lowered tree: its sugar, and which binder a name means."""

from collections.abc import Sequence
from typing import Any

from rome_core import hir
from rome_core.syntax import tree
from rome_core.syntax.lowering import FORMS, Lowered, Lowering, implicit, lower_name


def lower(node: tree.Node) -> Lowered[Any]:
    """A declaration, a term, a type or an entailment."""
    lowering = _Lowering()
    return Lowered(lowering.lower(node), lowering.uses)


class _Lowering(Lowering):
    base_module = "Prelude"

    def function(self, node: tree.Lambda) -> hir.Lambda:
        parameters = []
        for group in node.binders:
            type_ = self.lower(group.type) if group.type else None
            end = group.end if type_ else None
            parameters += [
                hir.Parameter(name.start, end or name.end, lower_name(name), type_)
                for name in group.names
            ]
        body = self.under(self.terms, [each.name for each in parameters], node.body)
        return hir.Lambda(node.start, node.end, tuple(parameters), body)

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
        bound = tuple(hir.Parameter(n.start, n.end, lower_name(n)) for n in parameters)
        lowered: hir.Term = self.under(self.terms, [each.name for each in bound], body)
        return implicit(hir.Lambda(bound[0].start, body.end, bound, lowered)) if bound else lowered


_Lowering.forms = FORMS | {
    tree.Lambda: _Lowering.function,
    tree.TypeAbstraction: lambda s, n: s.over_types(hir.TypeAbstraction, n),
    tree.TypeDefinition: _Lowering.type_definition,
    tree.Signature: _Lowering.signature,
}
