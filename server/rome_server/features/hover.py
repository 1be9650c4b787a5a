"""Hover, and the two requests that say more about a position: its context and its normal form."""

from lsprotocol import types

import rome_core
from rome_server.markup import printable
from rome_server.registry import feature
from rome_server.request import Request


@feature(types.TEXT_DOCUMENT_HOVER)
def hover(request: Request, params: types.HoverParams) -> types.Hover | None:
    found = rome_core.hover(
        request.workspace,
        request.file,
        request.offset(params.position),
        normal_forms=request.settings.normal_forms,
    )
    if found is None:
        return None
    markup = request.markup("text_document.hover.content_format")
    markup.code(found.heading).prose(found.doc)
    if found.doc and found.sections:
        markup.rule()
    for title, code in found.sections:
        markup.heading(title).code(code)
    return types.Hover(markup.content(), request.text.range(found.span))


@feature("rome/context")
def context(request: Request, params: types.TextDocumentPositionParams) -> object:
    found = rome_core.context_at(request.workspace, request.file, request.offset(params.position))
    if found is None:
        return None
    return {
        "expectedType": found.expected_type,
        "assumptions": list(found.assumptions),
        "bindings": [{"name": name, "type": type_} for name, type_ in found.bindings],
    }


@feature("rome/normalForm")
def normal_form(request: Request, params: types.TextDocumentPositionParams) -> object:
    offset = request.offset(params.position)
    name, text = rome_core.normal_form_at(request.workspace, request.file, offset)
    return {"name": printable(name), "text": text}
