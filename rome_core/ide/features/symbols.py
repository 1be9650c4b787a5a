"""A file's outline, and the search for a name across the workspace."""

import heapq
from collections.abc import Iterator
from typing import Literal, NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import mentions
from rome_core.base.locations import Location
from rome_core.base.spans import Span
from rome_core.hir.source_map import children
from rome_core.ide.outline import detail_of, extent, one_line, sort_of
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.tokens import canonical
from rome_core.workspace.queries import file_query, workspace_query

MOST_MATCHES = 500
# Labels that lie deeper are listed at this depth: a client's JSON reader has a limit on nesting.
_DEEPEST_OUTLINE = 16


class NamedItem(NamedTuple):
    """`location` is that of the name, and lies in `extent`. A label's name has its quote."""

    name: str
    sort: Literal["type", "function", "value", "label"]
    # The written type or kind, on one line, if there is one.
    detail: str
    location: Location
    extent: Location
    # For a label, the type whose definition has it.
    container: str = ""
    children: tuple["NamedItem", ...] = ()


@file_query
def document_symbols(engine: Engine, module: Module) -> list[NamedItem]:
    """The file's types and terms in order. A type has the labels of its rows as children."""
    found = []
    for declaration in _listed(module):
        engine.checkpoint()
        item = item_for(declaration)
        if isinstance(declaration.node, hir.TypeDefinition):
            item = item._replace(children=_labels(declaration, declaration.node, 1))
        found.append(item)
    return found


@workspace_query
def workspace_symbols(engine: Engine, pattern: str) -> list[NamedItem]:
    """The types, terms and labels that have the pattern's characters in order, best first."""
    wanted = "".join(canonical(pattern).split())
    matches = (
        (rank, declaration, name, span)
        for module in engine.modules()
        for declaration in _listed(module)
        for name, span in _names(engine, declaration)
        if (rank := _rank(wanted, name))
    )
    found = []
    for _, declaration, name, span in heapq.nsmallest(MOST_MATCHES, matches, key=lambda m: m[0]):
        if span is None:
            found.append(item_for(declaration))
        else:
            place = declaration.location(span)
            found.append(NamedItem(name, "label", "", place, place, declaration.name))
    return found


def item_for(declaration: Declaration) -> NamedItem:
    sort, detail = sort_of(declaration), detail_of(declaration)
    return NamedItem(declaration.name, sort, detail, declaration.location(), extent(declaration))


def _listed(module: Module) -> Iterator[Declaration]:
    """The definitions, and the signatures that have none."""
    for declaration in module.declarations:
        symbol = declaration.symbol
        if symbol and (declaration.sort in ("type", "definition") or symbol.body is None):
            yield declaration


def _labels(declaration: Declaration, root: hir.Node, depth: int) -> tuple[NamedItem, ...]:
    found, pending = [], [root]
    while pending:
        node = pending.pop()
        if isinstance(node, hir.RowEntry):
            label = node.label
            if isinstance(label, hir.TypeLabel) and label.text and not label.is_implicit:
                nests = depth < _DEEPEST_OUTLINE
                inner = _labels(declaration, node.type, depth + 1) if nests else ()
                detail = one_line(
                    declaration.module, declaration.text[slice(*node.type.extent)][:1000]
                )
                places = declaration.location(label.span), declaration.location(node.span)
                name = f"'{label.text}"
                found.append(NamedItem(name, "label", detail, *places, declaration.name, inner))
                if nests:
                    continue
        pending += reversed(children(node))
    return tuple(found)


def _names(engine: Engine, declaration: Declaration) -> Iterator[tuple[str, Span | None]]:
    yield declaration.name, None
    if declaration.sort == "type":
        engine.checkpoint()
        for mention in mentions(engine, declaration):
            if mention.role == "entry":
                yield f"'{mention.text}", mention.span


def _rank(pattern: str, name: str) -> tuple[bool, ...] | None:
    """Lower is better: the very name, then a start, then a part, then scattered letters."""
    bare = name if pattern.startswith("'") else name.removeprefix("'")
    wanted, folded = pattern.casefold(), bare.casefold()
    rest = iter(folded)
    if not all(character in rest for character in wanted):
        return None
    fits = (bare == pattern, folded == wanted, folded.startswith(wanted), wanted in folded)
    return (*(not fit for fit in fits), name.startswith("'"))
