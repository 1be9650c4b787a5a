"""Hover: what the name, label, type or term at a cursor is."""

from rome_core.analysis.engine import Engine
from rome_core.base.spans import Span
from rome_core.ide.hover import imports, labels, terms, types
from rome_core.ide.hover.card import Card, Hover, HoverSection
from rome_core.ide.hover.spot import Spot, spot_at
from rome_core.project.modules import Module, Symbol
from rome_core.syntax import tree
from rome_core.workspace.workspace import query

__all__ = ["Hover", "HoverSection", "hover"]


@query
def hover(
    engine: Engine, module: Module, offset: int, *, normal_forms: bool = True
) -> Hover | None:
    spot = spot_at(engine, module, offset)
    card = spot and _card(spot)
    if spot is None or card is None:
        return None
    return card.finished(spot.declaration.start, normal_forms=normal_forms)


def _card(spot: Spot) -> Card | None:
    token = spot.token
    match node := spot.node:
        case tree.Name():
            return _on_name(spot, node)
        case tree.Variable():
            return terms.on_variable(spot, node)
        case tree.Constant():
            return terms.on_constant(spot, node.span, node.text, spot.facts.terms.get(node))
        case tree.Chain() if token.kind == node.operator:
            fact = spot.facts.operators.get(token.start)
            return terms.on_constant(spot, Span(token.start, token.end), node.operator, fact)
        case tree.Hole():
            return terms.on_hole(spot, node)
        case tree.Singleton(type=tree.TypeLabel() as label) if label.text:
            return labels.on_label(spot._replace(path=[*spot.path, label]), label)
        case tree.Term():
            return terms.on_phrase(spot, node)
        case tree.TypeLabel():
            return labels.on_label(spot, node)
        case tree.TypeName() if isinstance(synonym := spot.referent(), Symbol):
            return types.on_synonym(spot, node.span, synonym)
        case tree.Type():
            return types.on_type(spot, node)
        case tree.TypeArgument():
            return types.on_type(spot, node.type)
        case tree.Predicate():
            return types.on_predicate(spot, node)
        case tree.Kind():
            return types.on_kind(spot, node)
    return None


def _on_name(spot: Spot, name: tree.Name) -> Card | None:
    match spot.path[-2]:
        case tree.Import():
            return imports.on_module(spot, name)
        case tree.Signature(name=declared) | tree.Definition(name=declared) if declared is name:
            return terms.on_declared_name(spot, name)
        case tree.KindSignature(name=own) | tree.TypeDefinition(name=own) if own is name:
            symbol = spot.declaration.symbol
            return symbol and types.on_synonym(spot, name.span, symbol)
        case tree.TypeBinders() | tree.TypeDefinition():
            return types.on_type(spot, name)
    return terms.on_binder(spot, name)
