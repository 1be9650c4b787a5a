"""Go to definition, and to type definition."""

from __future__ import annotations

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request

Destinations = list[types.LocationLink] | list[types.Location]


@feature(types.TEXT_DOCUMENT_DEFINITION)
def definition(request: Request, params: types.DefinitionParams) -> Destinations:
    links = rome_core.definition(request.workspace, request.file, request.offset(params.position))
    return _destinations(request, links, "text_document.definition.link_support")


@feature(types.TEXT_DOCUMENT_TYPE_DEFINITION)
def type_definition(request: Request, params: types.TypeDefinitionParams) -> Destinations:
    offset = request.offset(params.position)
    links = rome_core.type_definition(request.workspace, request.file, offset)
    return _destinations(request, links, "text_document.type_definition.link_support")


def _destinations(request: Request, links: list[rome_core.Link], capability: str) -> Destinations:
    # Several are shown as a list, which has no use for the two more ranges of a link.
    if len(links) > 1 or not request.client.supports(capability):
        return [request.location(link.location) for link in links]
    return [
        types.LocationLink(
            target_uri=request.documents.uri(link.location.file),
            target_range=request.range(link.extent),
            target_selection_range=request.range(link.location),
            origin_selection_range=request.range(link.origin),
        )
        for link in links
    ]
