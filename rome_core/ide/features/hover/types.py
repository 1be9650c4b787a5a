"""Hovers on types, predicates, kinds and imports."""

from typing import cast

from rome_core import hir
from rome_core.analysis.model import Spot
from rome_core.base.spans import Span
from rome_core.ide import reserved
from rome_core.ide.display import WIDTH, Display, display_at
from rome_core.ide.excerpts import excerpt
from rome_core.ide.features.hover.card import Card
from rome_core.project.modules import Symbol
from rome_core.syntax.tokens import Token
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind


def on_synonym(spot: Spot, span: Span, symbol: Symbol) -> Card:
    synonym = spot.engine.synonym(symbol)
    display = Display.at(spot.engine, symbol.module)
    heading = f"type {synonym.name} : {show_kind(synonym.kind)}"
    if isinstance(synonym.body, t.Unknown):
        return Card(span, heading, symbol.doc)
    card = Card(span, f"{heading}\n{_equation(display, symbol, synonym)}", symbol.doc)
    card.add_normal_form(display, synonym.body)
    return card


def _equation(display: Display, symbol: Symbol, synonym: t.Synonym) -> str:
    """With the parameters on the left that its author put there."""
    written = symbol.body.node if symbol.body else None
    left, body = ["type", synonym.name], synonym.body
    function = written.body if isinstance(written, hir.TypeDefinition) else None
    for parameter in (
        function.binders if isinstance(function, hir.TypeLambda) and function.is_implicit else ()
    ):
        if isinstance(body, t.Lambda):
            left.append("_" if parameter.name.text == "_" else display.names.of(body.var))
            body = body.body
    return display.block(body, after=" ".join([*left, "= "]))


def on_type(spot: Spot, node: hir.Type | hir.Name) -> Card | None:
    type_ = spot.written_type(node)
    if type_ is None or isinstance(type_, t.Unknown):
        return None
    display = display_at(spot)
    card = Card(
        spot.span_of(node), _kinding(display, type_), reserved.TYPES.get(spot.token.kind, "")
    )
    card.add_normal_form(display, type_)
    return card


def _kinding(display: Display, type_: t.Type) -> str:
    text, kind = display.block(type_), f": {show_kind(type_.kind)}"
    is_roomy = "\n" not in text and len(text) + len(kind) < WIDTH
    return f"{text} {kind}" if is_roomy else f"{text}\n  {kind}"


def on_predicate(spot: Spot, node: hir.Predicate) -> Card | None:
    rows = tuple(row for written in node.rows if (row := spot.written_type(written)))
    if len(rows) < len(node.rows):
        return None
    display, predicate = display_at(spot), t.Predicate(cast(t.Relation, node.relation), rows)
    card = Card(node.span, display.predicate(predicate), reserved.RELATIONS[node.relation])
    card.add("Kind of its rows", [show_kind(rows[0].kind)])
    return card


def on_kind(spot: Spot, kind: list[Token]) -> Card | None:
    """On the smallest part of a written kind that holds the cursor."""
    parts: list[tuple[Span, str]] = []
    _read_kind(kind[::-1], parts)
    for span, sort in parts:
        if span.start <= spot.token.start < span.end and sort in reserved.KINDS:
            return Card(span, excerpt(spot.declaration, span), reserved.KINDS[sort])
    return None


def _read_kind(rest: list[Token], parts: list[tuple[Span, str]]) -> int:
    """Takes a kind off the reversed tokens, notes its parts innermost first, and gives its end."""
    first = rest.pop()
    end = first.end
    if first.text == "R" and rest:
        rest.pop()
    if first.text in ("R", "(") and rest:
        end = _read_kind(rest, parts)
        end = rest.pop().end if rest else end
    parts.append((Span(first.start, end), "*" if first.kind == "*" else first.text))
    if len(rest) > 1 and rest[-1].kind == "->":
        rest.pop()
        end = _read_kind(rest, parts)
        parts.append((Span(first.start, end), "->"))
    return end
