"""Completion."""

from __future__ import annotations

from contextlib import suppress

from lsprotocol import types

import rome_core
from rome_server.markup import printable
from rome_server.registry import feature
from rome_server.request import Request

_CAPABILITY = "text_document.completion.completion_item"
# Each has other uses, so it brings up only labels and modules.
_OPTIONS = types.CompletionOptions(trigger_characters=["'", "’", "#", "."], resolve_provider=True)

_KINDS = {
    "local": types.CompletionItemKind.Variable,
    "function": types.CompletionItemKind.Function,
    "value": types.CompletionItemKind.Value,
    "type": types.CompletionItemKind.Class,
    "type variable": types.CompletionItemKind.TypeParameter,
    "label": types.CompletionItemKind.Field,
    "module": types.CompletionItemKind.Module,
    "keyword": types.CompletionItemKind.Keyword,
    "snippet": types.CompletionItemKind.Snippet,
}


@feature(types.TEXT_DOCUMENT_COMPLETION, _OPTIONS)
def complete(request: Request, params: types.CompletionParams) -> types.CompletionList:
    offset = request.offset(params.position)
    trigger = params.context.trigger_kind if params.context else None
    names = trigger != types.CompletionTriggerKind.TriggerCharacter
    found = rome_core.completions(request.workspace, request.file, offset, names=names)
    if found is None:
        return types.CompletionList(is_incomplete=False, items=[])
    writer = _Writer(request, found.span, offset)
    offered = [each for each in found.items if writer.has_snippets or each.sort != "snippet"]
    items = [writer.item(each, rank) for rank, each in enumerate(offered)]
    return types.CompletionList(is_incomplete=found.is_incomplete, items=items)


@feature(types.COMPLETION_ITEM_RESOLVE)
def resolve(request: Request, item: types.CompletionItem) -> types.CompletionItem:
    """Every client takes a detail late. The item's `data` is the URI of the file that has it."""
    if isinstance(item.data, str):
        with suppress(rome_core.UnreadableFile):
            file = request.documents.file(item.data)
            item.detail = rome_core.completion_detail(request.workspace, file, item.label) or None
    return item


class _Writer:
    """Writes the items of one answer, as the client can read them."""

    def __init__(self, request: Request, span: tuple[int, int], offset: int) -> None:
        self._request = request
        self.has_snippets = self._supports("snippet_support")
        self._has_descriptions = self._supports("label_details_support")
        kinds = request.client.supports("text_document.completion.completion_item_kind.value_set")
        self._kinds = {
            sort: kind if kind in (kinds or range(types.CompletionItemKind.Folder)) else None
            for sort, kind in _KINDS.items()
        }
        self._word = request.text.range(span)
        is_inside = offset < span[1] and self._supports("insert_replace_support")
        self._typed = request.text.range((span[0], offset)) if is_inside else None
        self._is_typeset = request.text.content.startswith("’", span[0])

    def _supports(self, capability: str) -> bool:
        return bool(self._request.client.supports(f"{_CAPABILITY}.{capability}"))

    def item(self, completion: rome_core.Completion, rank: int) -> types.CompletionItem:
        label = completion.label.replace("'", "’", 1) if self._is_typeset else completion.label
        snippet = completion.snippet if self.has_snippets else ""
        item = types.CompletionItem(
            label=label,
            kind=self._kinds[completion.sort],
            detail=printable(completion.detail) or None,
            documentation=self._documentation(completion),
            sort_text=f"{rank:05}",
            insert_text_format=types.InsertTextFormat.Snippet if snippet else None,
            text_edit=self._edit(snippet or label),
        )
        description = item.detail
        if completion.detail_in:
            item.data = self._request.documents.uri(completion.detail_in)
        if completion.importing:
            module, (span, text) = completion.importing
            description = f"import {module}"
            item.additional_text_edits = [self._request.text.edit(span, text)]
        if description and self._has_descriptions:
            item.label_details = types.CompletionItemLabelDetails(description=description)
        return item

    def _edit(self, text: str) -> types.TextEdit | types.InsertReplaceEdit:
        if self._typed is None:
            return types.TextEdit(self._word, text)
        return types.InsertReplaceEdit(text, insert=self._typed, replace=self._word)

    def _documentation(self, completion: rome_core.Completion) -> types.MarkupContent | None:
        if not (completion.code or completion.doc or completion.importing):
            return None
        markup = self._request.markup(f"{_CAPABILITY}.documentation_format")
        if completion.code:
            markup.code(completion.code)
        markup.prose(completion.doc)
        if completion.importing:
            markup.prose(f"Adds `import {completion.importing[0]}`.")
        return markup.content()
