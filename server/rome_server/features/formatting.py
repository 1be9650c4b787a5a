"""Document and range formatting. Rome has one style, so the client's options are not read."""

from lsprotocol import types

import rome_core
from rome_server.files.uris import language_of
from rome_server.registry import feature
from rome_server.request import Request


@feature(types.TEXT_DOCUMENT_FORMATTING)
def format_document(request: Request, _: types.DocumentFormattingParams) -> list[types.TextEdit]:
    return _edits(request, 0, len(request.text.content))


@feature(types.TEXT_DOCUMENT_RANGE_FORMATTING)
def format_range(
    request: Request, params: types.DocumentRangeFormattingParams
) -> list[types.TextEdit]:
    return _edits(request, *request.text.span(params.range))


def _edits(request: Request, start: int, end: int) -> list[types.TextEdit]:
    if rome_core.is_document(request.file):
        # Formatting on save must not rearrange a paper's listings.
        return []
    text, dialect = request.text.content, language_of(request.file)
    edits = rome_core.format_edits(text, start, end, request.checkpoint, dialect=dialect)
    return [request.text.edit(span, new) for span, new in edits]
