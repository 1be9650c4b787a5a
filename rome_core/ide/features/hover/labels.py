"""Hovers on labels: the entry that a label stands for here, and where that was written."""

from collections.abc import Iterable, Iterator

from rome_core import hir
from rome_core.analysis.model import Spot
from rome_core.base.graphs import preorder
from rome_core.base.spans import Site
from rome_core.hir.source_map import path_to
from rome_core.ide.derivations import predicates
from rome_core.ide.display import SHORT, display_apart, display_at, is_known
from rome_core.ide.features.hover.card import Card
from rome_core.types import syntax as t
from rome_core.types.printing import abridged_if, is_abridged

_MOST_ROWS = 4


def on_label(spot: Spot, label: hir.TypeLabel) -> Card:
    display, opening = display_at(spot), f"'{label.text} := "
    entry = _entry_here(spot, label.text)
    if entry is None or not is_known(entry):
        card = Card(label.span, f"'{label.text} : L")
    else:
        here = display.block(entry, after=opening)
        card = Card(label.span, abridged_if(is_abridged(here), f"'{label.text} : L\n{here}"))
        card.add_normal_form(spot.engine, display, entry)
    for site in spot.facts.label_entries.get(label.start, ())[:_MOST_ROWS]:
        if site.owner.name != spot.declaration.name or site.span != label.span:
            written = _written_entry(spot, site)
            apart = display_apart(spot)
            shown = [apart.block(written, after=opening, limit=4 * SHORT)] if written else []
            card.add(f"As written in {site.owner.name}", shown)
    card.add("Assumptions in force", predicates(display, spot.surroundings().assumptions))
    return card


def _written_entry(spot: Spot, site: Site) -> t.Type | None:
    declaration = spot.engine.declaration_of(site.owner)
    examined = spot.engine.examine(declaration) if declaration else None
    if examined is None or examined.node is None:
        return None
    entries = [n for n in path_to(examined.node, site.span) if isinstance(n, hir.RowEntry)]
    return examined.facts.types.get(entries[-1].type) if entries else None


def _entry_here(spot: Spot, label: str) -> t.Type | None:
    parent, terms = spot.path[-2], spot.facts.terms
    if isinstance(parent, hir.RowEntry) and parent.label is spot.node:
        return spot.written_type(parent.type)
    if not isinstance(parent, hir.Singleton):
        return None
    match spot.path[-3]:
        case hir.Labelled() as field if field.label is parent:
            fact = terms.get(field.value)
        case hir.Unlabelled() as opened if opened.label is parent:
            fact = terms.get(opened)
        case hir.Call() as call if use := terms.get(call.head):
            rows = [row for predicate, _ in use.obligations for row in predicate.rows]
            return next(_entries_in([*rows, use.type], label), None)
        case _:
            return None
    return fact.type if fact else None


def _entries_in(types: Iterable[t.Type], label: str) -> Iterator[t.Type]:
    """Those of rows that hold the label alone, as the types of `sel` and `case` do."""
    for part in (each for type_ in types for each in preorder(type_, t.parts)):
        match part:
            case t.Row(((t.Label(name), entry),)) if name == label:
                yield entry
