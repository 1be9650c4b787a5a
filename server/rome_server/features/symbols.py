"""Document and workspace symbols."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request

# Every client knows these: they are in the protocol's first set of kinds.
KINDS = {
    "type": types.SymbolKind.Class,
    "function": types.SymbolKind.Function,
    "value": types.SymbolKind.Constant,
    "label": types.SymbolKind.Field,
}


@feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def document_symbols(
    request: Request, _: types.DocumentSymbolParams
) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
    items = rome_core.document_symbols(request.workspace, request.file)
    if request.client.supports(
        "text_document.document_symbol.hierarchical_document_symbol_support"
    ):
        return [_nested(request, item) for item in items]
    return [_flat(request, item, item.extent) for item in _with_children(items)]


@feature(types.WORKSPACE_SYMBOL)
def workspace_symbols(
    request: Request, params: types.WorkspaceSymbolParams
) -> list[types.SymbolInformation]:
    items = rome_core.workspace_symbols(request.workspace, params.query)
    return [_flat(request, item, item.location) for item in items]


def _nested(request: Request, item: rome_core.NamedItem) -> types.DocumentSymbol:
    return types.DocumentSymbol(
        name=item.name,
        kind=KINDS[item.sort],
        detail=item.detail or None,
        range=request.range(item.extent),
        selection_range=request.range(item.location),
        children=[_nested(request, child) for child in item.children] or None,
    )


def _flat(
    request: Request, item: rome_core.NamedItem, place: rome_core.Location
) -> types.SymbolInformation:
    return types.SymbolInformation(
        name=item.name,
        kind=KINDS[item.sort],
        location=request.location(place),
        container_name=item.container or None,
    )


def _with_children(items: Iterable[rome_core.NamedItem]) -> Iterator[rome_core.NamedItem]:
    for item in items:
        yield item
        yield from _with_children(item.children)
