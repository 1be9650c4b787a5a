"""Semantic tokens, of a whole document or of a range."""

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request

_TYPES = {
    "module": "namespace",
    "type": "type",
    "type-variable": "typeParameter",
    "label": "enumMember",
    "parameter": "parameter",
    "let": "variable",
    "definition": "function",
    "constant": "macro",
}
_MODIFIERS = ("declaration", "defaultLibrary")
_LEGEND = types.SemanticTokensLegend(list(_TYPES.values()), _MODIFIERS)


@feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
def full(request: Request, _: types.SemanticTokensParams) -> types.SemanticTokens:
    return _encoded(request, 0, len(request.text.content))


@feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
def in_range(request: Request, params: types.SemanticTokensRangeParams) -> types.SemanticTokens:
    return _encoded(request, *request.text.span(params.range))


def _encoded(request: Request, start: int, end: int) -> types.SemanticTokens:
    """Five numbers a token, each placed relative to the one before."""
    known = request.client.supports("text_document.semantic_tokens.token_types") or _TYPES.values()
    indices = {sort: index for index, (sort, name) in enumerate(_TYPES.items()) if name in known}
    known = request.client.supports("text_document.semantic_tokens.token_modifiers")
    declaration, standard = (
        (known is None or name in known) << bit for bit, name in enumerate(_MODIFIERS)
    )
    text = request.text
    data: list[int] = []
    last_line = last_start = 0
    line_end = -1
    for token in rome_core.semantic_tokens(request.workspace, request.file, start, end):
        if token.sort not in indices:
            continue
        if token.start < line_end:
            data += 0, text.width(last_start, token.start)
        else:
            request.checkpoint()
            line, column = text.line_and_column(token.start)
            data += line - last_line, column
            last_line, line_end = line, text.line_span(line)[1]
        last_start = token.start
        modifiers = token.is_declaration * declaration | token.is_standard * standard
        data += text.width(token.start, token.end), indices[token.sort], modifiers
    return types.SemanticTokens(data)
