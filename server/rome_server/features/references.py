"""References and document highlights."""

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request


@feature(types.TEXT_DOCUMENT_REFERENCES)
def references(request: Request, params: types.ReferenceParams) -> list[types.Location]:
    found = rome_core.references(request.workspace, request.file, request.offset(params.position))
    return [
        request.location(each.location)
        for each in found
        if params.context.include_declaration or not each.is_declaration
    ]


@feature(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
def highlights(
    request: Request, params: types.DocumentHighlightParams
) -> list[types.DocumentHighlight]:
    found = rome_core.highlights(request.workspace, request.file, request.offset(params.position))
    kinds = {True: types.DocumentHighlightKind.Write, False: types.DocumentHighlightKind.Read}
    return [
        types.DocumentHighlight(request.range(each.location), kinds[each.is_declaration])
        for each in found
    ]
