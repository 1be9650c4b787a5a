"""Hover: what the name, label, type or term at a cursor is."""

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Spot, kind_around, spot_at
from rome_core.base.records import replace
from rome_core.base.spans import Span
from rome_core.ide.excerpts import excerpt
from rome_core.ide.features.hover import imports, labels, terms, types
from rome_core.ide.features.hover.card import Card, Hover, HoverSection
from rome_core.ide.reserved import FIXITIES, RELATIONS
from rome_core.project.modules import Module, Symbol
from rome_core.workspace.queries import query

__all__ = ["Hover", "HoverSection", "hover"]


@query
def hover(
    engine: Engine, module: Module, offset: int, *, normal_forms: bool = True
) -> Hover | None:
    spot = spot_at(engine, module, offset)
    card = _card(spot) if spot else None
    if spot is None or card is None:
        return None
    return card.finished(spot.declaration.start, normal_forms=normal_forms)


def _card(spot: Spot) -> Card | None:
    token, node = spot.token, spot.node
    if kind := kind_around(spot.module, spot.declaration.text, node, token.start):
        return types.on_kind(spot, kind)
    if spot.is_on_bracket and isinstance(node, hir.Term):
        return terms.on_phrase(spot, node)
    if spot.is_on_bracket and isinstance(node, hir.Type):
        return types.on_type(spot, node)
    if token.kind in ("QUALIFIED", "OPERATOR") and (card := imports.on_qualifier(spot)):
        return card
    if sugar := _sugar_at(spot):
        return terms.on_phrase(spot, sugar)
    match node:
        case hir.Name():
            return _on_name(spot, node)
        case hir.Variable():
            return terms.on_variable(spot, node)
        case hir.Constant():
            return terms.on_constant(spot, node.span, node.text, spot.facts.terms.get(node))
        case hir.Chain() if token.kind == node.operator:
            fact = spot.facts.operators.get(token.start)
            return terms.on_constant(spot, Span(token.start, token.end), node.operator, fact)
        case hir.Hole():
            return terms.on_hole(spot, node)
        case hir.Singleton(type=hir.TypeLabel() as label) if label.text:
            return labels.on_label(replace(spot, path=[*spot.path, label]), label)
        case hir.Lambda() | hir.TypeAbstraction() | hir.TypeLambda() if node.is_implicit:
            return None
        case hir.Term():
            return terms.on_phrase(spot, node)
        case hir.TypeLabel():
            return labels.on_label(spot, node)
        case hir.TypeName() if isinstance(synonym := spot.referent(), Symbol):
            return types.on_synonym(spot, node.span, synonym)
        case hir.TypeName(text="Named", binder=None) if not spot.written_type(node):
            return Card(node.span, "Named", RELATIONS["Named"])
        case hir.Type():
            return types.on_type(spot, node)
        case hir.TypeArgument():
            return types.on_type(spot, node.type)
        case hir.Signature() if token.kind == ":" and spot.module.dialect.name == "ro":
            return terms.on_declared_name(spot, node.name)
        case hir.Fixity():
            return Card(node.span, excerpt(spot.declaration, node.span), FIXITIES[node.placement])
        case hir.Predicate():
            return types.on_predicate(spot, node)
    return None


def _sugar_at(spot: Spot) -> hir.Term | None:
    """The selector, selection, constructor or arm whose dot, colon or arrow the cursor is on."""
    if spot.token.kind == "SELECTOR":
        return next((each for each in reversed(spot.path) if isinstance(each, hir.Lambda)), None)
    match spot.path:
        case [*_, hir.Call(head=head) as whole, part] if head.is_implicit and part.is_implicit:
            return whole if isinstance(part, hir.Variable | hir.Lambda) else None
    return None


def _on_name(spot: Spot, name: hir.Name) -> Card | None:
    match spot.path[-2]:
        case hir.ImportedModule() | hir.Fixity():
            target = spot.referent()
            if isinstance(target, Symbol):
                on_symbol = types.on_synonym if target.namespace == "type" else terms.on_symbol
                return on_symbol(spot, name.span, target)
            return imports.on_module(name, target) if isinstance(target, Module) else None
        case hir.Signature() | hir.Definition():
            return terms.on_declared_name(spot, name)
        case hir.KindSignature() | hir.TypeDefinition():
            symbol = spot.declaration.symbol
            return symbol and types.on_synonym(spot, name.span, symbol)
        case hir.TypeBinder():
            return types.on_type(spot, name)
    return terms.on_binder(spot, name)
