"""Inlay hints, of the sorts that the settings ask for."""

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request

# Each is tried before it is offered.
_MOST_EDITS_UNASKED = 50


@feature(types.TEXT_DOCUMENT_INLAY_HINT)
def inlay_hints(request: Request, params: types.InlayHintParams) -> list[types.InlayHint]:
    settings = request.settings
    hints = rome_core.inlay_hints(
        request.workspace,
        request.file,
        *request.text.span(params.range),
        types=settings.type_hints,
        kinds=settings.kind_hints,
        type_arguments=settings.type_argument_hints,
    )
    found = [
        types.InlayHint(
            position=request.text.position(hint.offset),
            label=hint.label,
            kind=types.InlayHintKind.Type,
            tooltip=_tooltip(request, hint.tooltip) if hint.tooltip else None,
            padding_left=True,
        )
        for hint in hints
    ]
    resolved = request.client.supports("text_document.inlay_hint.resolve_support.properties")
    for index, (hint, item) in enumerate(zip(hints, found, strict=True)):
        if "textEdits" in (resolved or ()):
            item.data = request.bookmark(offset=hint.offset)
        elif index < _MOST_EDITS_UNASKED:
            item.text_edits = _edits(request, request.file, hint.offset)
    return found


@feature(types.INLAY_HINT_RESOLVE)
def resolve(request: Request, hint: types.InlayHint) -> types.InlayHint:
    if hint.data is not None:
        hint.text_edits = _edits(request, request.bookmarked_file(hint.data), hint.data["offset"])
    return hint


def _edits(request: Request, file: str, offset: int) -> list[types.TextEdit] | None:
    """Those that write the hint into the text, if that leaves its meaning."""
    return request.text_edits(file, rome_core.hint_edits(request.workspace, file, offset)) or None


def _tooltip(request: Request, code: str) -> types.MarkupContent:
    """No capability names the formats of a tooltip, which editors show as they do a hover."""
    return request.markup("text_document.hover.content_format").code(code).content()
