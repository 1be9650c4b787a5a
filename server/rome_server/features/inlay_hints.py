"""Inlay hints, of the sorts that the settings ask for."""

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request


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
    return [
        types.InlayHint(
            position=request.text.position(hint.offset),
            label=hint.label,
            kind=types.InlayHintKind.Type,
            tooltip=_tooltip(request, hint.tooltip) if hint.tooltip else None,
            padding_left=True,
        )
        for hint in hints
    ]


def _tooltip(request: Request, code: str) -> types.MarkupContent:
    """No capability names the formats of a tooltip, which editors show as they do a hover."""
    return request.markup("text_document.hover.content_format").code(code).content()
