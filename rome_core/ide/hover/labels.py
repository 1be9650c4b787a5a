"""Hovers on labels: the entry that a label stands for here, and where that was written."""

from collections.abc import Iterable, Iterator

from rome_core.base.spans import Site
from rome_core.ide.display import SHORT, is_known
from rome_core.ide.hover.card import Card
from rome_core.ide.hover.derivations import predicates
from rome_core.ide.hover.spot import Spot
from rome_core.syntax import tree
from rome_core.syntax.walk import path_at
from rome_core.types import syntax as t

_MOST_ROWS = 4


def on_label(spot: Spot, label: tree.TypeLabel) -> Card:
    display, opening = spot.display(), f"'{label.text} := "
    entry = _entry_here(spot, label.text)
    if entry is None or not is_known(entry):
        here = ""
        card = Card(label.span, f"'{label.text} : L")
    else:
        here = display.block(entry, after=opening)
        card = Card(label.span, f"'{label.text} : L\n{here}")
        card.add_normal_form(display, entry)
    for site in spot.facts.label_entries.get(label.start, ())[:_MOST_ROWS]:
        if site.owner.name != spot.declaration.name or site.span != label.span:
            written = _written_entry(spot, site)
            apart = spot.display_apart()
            shown = [apart.block(written, after=opening, limit=4 * SHORT)] if written else []
            card.add(f"As written in {site.owner.name}", shown)
    if fact := spot.enclosing_fact():
        card.add("Assumptions in force", predicates(display, fact.surroundings.assumptions))
    return card


def _written_entry(spot: Spot, site: Site) -> t.Type | None:
    declaration = spot.engine.declaration_of(site.owner)
    examined = spot.engine.examine(declaration) if declaration else None
    if examined is None or examined.tree is None:
        return None
    entries = [n for n in path_at(examined.tree, site.span.start) if isinstance(n, tree.RowEntry)]
    return examined.facts.types.get(entries[-1].type) if entries else None


def _entry_here(spot: Spot, label: str) -> t.Type | None:
    around = [n for n in spot.path if not isinstance(n, tree.Parens | tree.TypeParens)]
    parent, terms = around[-2], spot.facts.terms
    if isinstance(parent, tree.RowEntry) and parent.label.end >= spot.token.end:
        return spot.written_type(parent.type)
    if not isinstance(parent, tree.Singleton):
        return None
    match around[-3]:
        case tree.Labelled() as field if field.label.end >= parent.end:
            fact = terms.get(field.value)
        case tree.Unlabelled() as opened if opened.label.start <= parent.start:
            fact = terms.get(opened)
        case tree.Call() as call if use := terms.get(call.head):
            rows = [row for predicate, _ in use.obligations for row in predicate.rows]
            return next(_entries_in([*rows, use.type], label), None)
        case _:
            return None
    return fact.type if fact else None


def _entries_in(types: Iterable[t.Type], label: str) -> Iterator[t.Type]:
    """Those of rows that hold the label alone, as the types of `sel` and `case` do."""
    pending, seen = list(types)[::-1], set()
    while pending:
        type_ = pending.pop()
        if type_ in seen:
            continue
        seen.add(type_)
        match type_:
            case t.Row(((t.Label(name), entry),)) if name == label:
                yield entry
            case _:
                pending += reversed(t.parts(type_))
