"""Hovers on terms, binders and holes."""

from rome_core import hir
from rome_core.analysis.model import Spot, spine_of
from rome_core.base.spans import Span
from rome_core.ide import reserved
from rome_core.ide.derivations import derivations, predicates
from rome_core.ide.display import Display, display_apart, display_at, is_known, remembered
from rome_core.ide.excerpts import excerpt
from rome_core.ide.features.hover.card import Card
from rome_core.ide.features.hover.types import add_quantifiers
from rome_core.infer.facts import TermFact
from rome_core.kernel.constants import type_of_constant
from rome_core.project.modules import Symbol
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal


def on_declared_name(spot: Spot, name: hir.Name) -> Card | None:
    """A definition's name, in its signature too."""
    engine, declaration = spot.engine, spot.declaration
    symbol = declaration.symbol
    if symbol is None or declaration.is_duplicate:
        type_ = engine.examine(declaration).type
        return _on_name(spot, name.span, name.text, type_, declaration.doc) if type_ else None
    card, type_ = on_symbol(spot, name.span, symbol), engine.term(symbol).type
    if card is not None and not _shows_its_context(type_):
        card.add("Predicates", predicates(display_apart(spot), spine_of(type_, 0).predicates))
    if card is not None and symbol.header is not None:
        add_quantifiers(card, spot, getattr(symbol.header.node, "type", None), type_)
    return card


def _shows_its_context(type_: t.Type) -> bool:
    """A synonym such as `Xh` hides predicates."""
    written = 0
    rest = type_
    while isinstance(rest, t.Forall | t.Qualified):
        written += isinstance(rest, t.Qualified)
        rest = rest.body
    return written == len(spine_of(type_, 0).predicates)


def on_binder(spot: Spot, name: hir.Name) -> Card | None:
    type_ = spot.facts.binders.get(name)
    if type_ is None or not is_known(type_):
        return None
    display = display_at(spot)
    return _completed(Card(name.span, display.typing(name.text, type_)), spot, display, type_)


def on_variable(spot: Spot, variable: hir.Variable) -> Card | None:
    fact, card, is_package = spot.facts.terms.get(variable), None, False
    if isinstance(symbol := spot.referent(), Symbol):
        card = on_symbol(spot, variable.span, symbol)
        is_package = isinstance(head_normal(evaluate(spot.engine.term(symbol).type)), v.Exists)
    elif fact is not None and fact.scheme is not None:
        card = _on_name(spot, variable.span, variable.text, fact.scheme)
    return card and _with_instance(card, spot, variable.text, fact, is_package)


def on_constant(spot: Spot, span: Span, constant: str, fact: TermFact | None) -> Card | None:
    scheme = fact.scheme if fact and fact.scheme else type_of_constant(constant)
    name = reserved.as_term(constant)
    card = _on_name(spot, span, name, scheme, reserved.CONSTANTS.get(constant, "Built in."))
    return card and _with_instance(card, spot, name, fact)


def on_symbol(spot: Spot, span: Span, symbol: Symbol) -> Card | None:
    engine, (_, _, name) = spot.engine, symbol
    type_ = engine.term(symbol).type
    if not is_known(type_):
        return Card(span, f"{name} : ?  -- an error leaves its type unknown", symbol.doc)
    owner = symbol.header or symbol.declaration
    apart = display_apart(spot).as_written() if symbol.header else display_apart(spot)
    heading = remembered(engine, owner, "heading", apart, lambda d: d.typing(name, type_))
    card = Card(span, heading, symbol.doc)
    if fixity := symbol.module.declared("fixity", name):
        card.add("Fixity", [excerpt(fixity, Span(0, len(fixity.text)))])
    card.add_declared_normal_form(engine, apart, owner, type_)
    return card


def _on_name(spot: Spot, span: Span, name: str, scheme: t.Type, doc: str = "") -> Card | None:
    if not is_known(scheme):
        return Card(span, name, doc) if doc else None
    display = display_at(spot) if scheme.free else display_apart(spot)
    card = Card(span, display.typing(name, scheme), doc)
    card.add_normal_form(spot.engine, display, scheme)
    return card


def _with_instance(
    card: Card, spot: Spot, name: str, fact: TermFact | None, is_package: bool = False
) -> Card:
    display = display_at(spot)
    if (
        fact is not None
        and is_known(fact.type)
        and (fact.type_arguments or fact.obligations or is_package)
    ):
        card.add("Type here", [display.typing(name, fact.type)])
        card.add("Predicates here", derivations(display, fact.obligations))
    return _with_assumptions(card, spot, display)


def on_hole(spot: Spot, hole: hir.Hole) -> Card | None:
    """Its diagnostic, which editors show with this, has its context and the names that fit."""
    fact = spot.facts.terms.get(hole)
    if fact is None:
        return None
    display = display_at(spot)
    card = Card(hole.span, display.typing(f"?{hole.name}", fact.type))
    card.add_normal_form(spot.engine, display, fact.type)
    return card


def on_phrase(spot: Spot, term: hir.Term) -> Card | None:
    """Any other term, by one of its own brackets or symbols."""
    fact = spot.facts.terms.get(term)
    if fact is None or not is_known(fact.type):
        return None
    display = display_at(spot)
    span = spot.span_of(term)
    card = Card(span, display.typing(excerpt(spot.declaration, span), fact.type))
    if isinstance(term, hir.Call) and term.head.is_implicit and term.head in spot.facts.terms:
        card.add("Predicates here", derivations(display, spot.facts.terms[term.head].obligations))
    return _completed(card, spot, display, fact.type)


def _completed(card: Card, spot: Spot, display: Display, type_: t.Type) -> Card:
    card.add_normal_form(spot.engine, display, type_)
    return _with_assumptions(card, spot, display)


def _with_assumptions(card: Card, spot: Spot, display: Display) -> Card:
    card.add("Assumptions in force", predicates(display, spot.surroundings().assumptions))
    return card
