"""Hovers on types, predicates, kinds and imports."""

from rome_core.base.spans import Span
from rome_core.ide import reserved
from rome_core.ide.display import WIDTH, Display
from rome_core.ide.excerpts import excerpt
from rome_core.ide.hover.card import Card
from rome_core.ide.hover.spot import Spot
from rome_core.project.modules import Symbol
from rome_core.syntax import tree
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind


def on_synonym(spot: Spot, span: Span, symbol: Symbol) -> Card:
    synonym = spot.engine.synonym(symbol)
    display = Display(spot.engine.shows(symbol.module))
    heading = f"type {synonym.name} : {show_kind(synonym.kind)}"
    if isinstance(synonym.body, t.Unknown):
        return Card(span, heading, symbol.doc)
    card = Card(span, f"{heading}\n{_equation(display, symbol, synonym)}", symbol.doc)
    card.add_normal_form(display, synonym.body)
    return card


def _equation(display: Display, symbol: Symbol, synonym: t.Synonym) -> str:
    """With the parameters on the left that its author put there."""
    written = symbol.body.tree if symbol.body else None
    left, body = ["type", synonym.name], synonym.body
    for parameter in written.parameters if isinstance(written, tree.TypeDefinition) else ():
        if isinstance(body, t.Lambda):
            left.append("_" if parameter.text == "_" else display.names.of(body.var))
            body = body.body
    return display.block(body, after=" ".join([*left, "= "]))


def on_type(spot: Spot, node: tree.Type | tree.Name) -> Card | None:
    type_ = spot.written_type(node)
    if type_ is None or isinstance(type_, t.Unknown):
        return None
    display = spot.display()
    card = Card(node.span, _kinding(display, type_), reserved.TYPES.get(spot.token.kind, ""))
    card.add_normal_form(display, type_)
    return card


def _kinding(display: Display, type_: t.Type) -> str:
    text, kind = display.block(type_), f": {show_kind(type_.kind)}"
    is_roomy = "\n" not in text and len(text) + len(kind) < WIDTH
    return f"{text} {kind}" if is_roomy else f"{text}\n  {kind}"


def on_predicate(spot: Spot, node: tree.Predicate) -> Card | None:
    rows = tuple(row for written in node.rows if (row := spot.written_type(written)))
    if len(rows) < len(node.rows):
        return None
    display, predicate = spot.display(), t.Predicate(node.relation, rows)  # type: ignore[arg-type]
    card = Card(node.span, display.predicate(predicate), reserved.RELATIONS[node.relation])
    card.add("Kind of its rows", [show_kind(rows[0].kind)])
    return card


def on_kind(spot: Spot, node: tree.Kind) -> Card:
    return Card(node.span, excerpt(spot.declaration, node), reserved.KINDS[_sort_of(node)])


def _sort_of(kind: tree.Kind) -> str:
    if isinstance(kind, tree.KindAtom):
        return kind.text
    return "R" if isinstance(kind, tree.KindRow) else "->"
