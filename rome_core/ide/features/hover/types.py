"""Hovers on types, predicates, kinds and imports."""

from collections.abc import Iterator
from typing import cast

from rome_core import hir
from rome_core.analysis.model import Spot
from rome_core.base.lines import LINE_END
from rome_core.base.spans import Span
from rome_core.hir.source_map import children, descendants
from rome_core.ide import reserved
from rome_core.ide.display import LONG, WIDTH, Display, display_apart, display_at
from rome_core.ide.excerpts import excerpt
from rome_core.ide.features.hover.card import Card
from rome_core.project.modules import Declaration, Symbol
from rome_core.syntax.tokens import Token
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.types.printing import ELLIPSIS, abridged_if, is_abridged

_MOST_LINES = 24


def on_synonym(spot: Spot, span: Span, symbol: Symbol) -> Card:
    """It begins with the definition as its author wrote it."""
    synonym, body = spot.engine.synonym(symbol), symbol.body
    kind = f"type {synonym.name} : {show_kind(synonym.kind)}"
    card = Card(span, f"{_as_written(body)}\n{kind}" if body else kind, symbol.doc)
    if not isinstance(synonym.body, t.Unknown):
        add_quantifiers(card, spot, getattr(body and body.node, "body", None), synonym.body)
        display = Display.at(spot.engine, symbol.declaration).spelt_out()
        card.add_declared_normal_form(spot.engine, display, symbol.declaration, synonym.body)
    return card


def _as_written(definition: Declaration) -> str:
    margin = definition.module.lines.position(definition.start)[1]
    first, *rest = LINE_END.split(definition.text[:LONG])
    lines = [first, *(line[:margin].lstrip() + line[margin:] for line in rest)]
    is_cut = len(definition.text) > LONG or len(lines) > _MOST_LINES
    return "\n".join(lines[:_MOST_LINES]) + f"\n  {ELLIPSIS}" * is_cut


def add_quantifiers(card: Card, spot: Spot, written: hir.Type | None, type_: t.Type) -> None:
    """If a type has quantifiers that were not written: all, in the order of its type arguments."""
    while isinstance(written, hir.TypeLambda) and isinstance(type_, t.Lambda):
        type_ = _under(type_, len(written.binders))
        written = written.body
    binders: list[hir.TypeBinder] = []
    while isinstance(written, hir.TypeForall):
        binders, written = [*binders, *written.binders], written.body
    display, is_explicit = display_apart(spot), True
    lines: list[str] = []
    while isinstance(type_, t.Forall):
        binder = binders[len(lines)] if len(lines) < len(binders) else None
        origin = "a fresh row" if binder is None else "" if binder.is_implicit else "written"
        is_explicit &= origin == "written"
        line = f"@{display.names.of(type_.var)} : {show_kind(type_.var.kind)}"
        lines.append(f"{line}  -- {origin}" if origin else line)
        type_ = type_.body
    if not is_explicit and spot.module.dialect.name == "ro":
        card.add("Implicitly quantified, in order", lines)


def _under(type_: t.Type, binders: int) -> t.Type:
    for _ in range(binders):
        type_ = type_.body if isinstance(type_, t.Lambda) else type_
    return type_


def on_type(spot: Spot, node: hir.Type | hir.Name) -> Card | None:
    type_ = spot.written_type(node)
    if type_ is None or isinstance(type_, t.Unknown):
        return None
    display = display_at(spot).spelt_out()
    fresh = [display.predicate(each, width=None) for each in _fresh_rows(spot, node)]
    # Its fresh rows are variables that no one wrote, so it is headed by its own text.
    text = excerpt(spot.declaration, node.span, WIDTH) if fresh else display.block(type_)
    card = Card(spot.span_of(node), _kinding(text, type_), _doc(spot, node))
    card.add(
        "It stands for", [display.block(type_), *(f"-- where {e}" for e in fresh)] * bool(fresh)
    )
    if isinstance(node, hir.TypeForall):
        add_quantifiers(card, spot, node, type_)
    card.add_normal_form(spot.engine, display, type_)
    return card


def _fresh_rows(spot: Spot, root: hir.Node) -> Iterator[t.Predicate]:
    """What is assumed of each row in it that is written as `x + y`, or as that of `Pi> r`."""
    whole = spot.written_type(root)
    for node in descendants(root):
        row = spot.written_type(node) if isinstance(node, hir.TypeSum | hir.TypeBounded) else None
        if isinstance(row, t.Var) and whole is not None and row in whole.free:
            parts = tuple(filter(None, map(spot.written_type, children(node))))
            if isinstance(node, hir.TypeBounded) and parts:
                yield t.Predicate("<", (*parts, row) if node.is_above else (row, *parts))
            elif len(parts) == 2:
                yield t.Predicate("+", (*parts, row))


def _doc(spot: Spot, node: hir.Node) -> str:
    match node:
        case hir.TypeWildcard():
            return "What inference found for this `_`."
        case hir.TypeName(binder=hir.Name() as name) if _is_implicit(spot, name):
            return "It is implicitly quantified."
        case hir.TypeFormer(is_equirecursive=True) if spot.token.kind == "Mu":
            return reserved.EQUIRECURSIVE
    return reserved.TYPES.get(spot.token.kind, "")


def _is_implicit(spot: Spot, name: hir.Name) -> bool:
    quantifiers = (node for node in spot.path if isinstance(node, hir.TypeForall))
    return any(each.is_implicit and each.name is name for q in quantifiers for each in q.binders)


def _kinding(text: str, type_: t.Type) -> str:
    kind = f": {show_kind(type_.kind)}"
    is_roomy = "\n" not in text and len(text) + len(kind) < WIDTH
    return abridged_if(is_abridged(text), f"{text} {kind}" if is_roomy else f"{text}\n  {kind}")


def on_predicate(spot: Spot, node: hir.Predicate) -> Card | None:
    rows = tuple(row for written in node.rows if (row := spot.written_type(written)))
    if len(rows) < len(node.rows) or not node.relation:
        return None
    display, predicate = display_at(spot), t.Predicate(cast(t.Relation, node.relation), rows)
    card = Card(node.span, display.predicate(predicate), reserved.RELATIONS[node.relation])
    card.add(
        "Kind of its types" if node.relation == "~" else "Kind of its rows",
        [show_kind(rows[0].kind)],
    )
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
