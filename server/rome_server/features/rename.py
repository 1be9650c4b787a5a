"""Rename. A refusal reaches the client as a failed request whose message is the reason."""

from lsprotocol import types

import rome_core
from rome_server.markup import printable
from rome_server.registry import feature
from rome_server.request import Request

_CAPABILITY = "workspace.workspace_edit"
_CAUTION = "caution"


@feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
def prepare(
    request: Request, params: types.PrepareRenameParams
) -> types.PrepareRenamePlaceholder | None:
    at = request.workspace, request.file, request.offset(params.position)
    place = rome_core.module_at(*at) or rome_core.prepare_rename(*at)
    if place is None:
        return None
    written = request.text.content[place.start.offset : place.end.offset]
    return types.PrepareRenamePlaceholder(request.range(place), written)


@feature(types.TEXT_DOCUMENT_RENAME)
def rename(request: Request, params: types.RenameParams) -> types.WorkspaceEdit:
    offset = request.offset(params.position)
    if rome_core.module_at(request.workspace, request.file, offset):
        return _rename_module(request, offset, params.new_name)
    edits, caution = rome_core.rename_edits(
        request.workspace, request.file, offset, params.new_name
    )
    supports = request.client.supports
    if caution and supports(f"{_CAPABILITY}.change_annotation_support"):
        annotation = types.ChangeAnnotation(printable(caution), needs_confirmation=True)
        return types.WorkspaceEdit(
            document_changes=[*map(_annotated, request.document_changes(edits))],
            change_annotations={_CAUTION: annotation},
        )
    edit = request.workspace_edit(edits)
    if caution:
        request.client.show(caution, types.MessageType.Warning)
    return edit


def _annotated(change: types.TextDocumentEdit) -> types.TextDocumentEdit:
    plain = (each for each in change.edits if isinstance(each, types.TextEdit))
    edits = [types.AnnotatedTextEdit(_CAUTION, each.range, each.new_text) for each in plain]
    return types.TextDocumentEdit(change.text_document, edits)


def _rename_module(request: Request, offset: int, new_name: str) -> types.WorkspaceEdit:
    operations = request.client.supports(f"{_CAPABILITY}.resource_operations") or ()
    if types.ResourceOperationKind.Rename not in operations:
        raise rome_core.RenameRefused("Renaming a module moves its file, and this editor cannot.")
    old, new, edits = rome_core.rename_module(request.workspace, request.file, offset, new_name)
    move = types.RenameFile(request.documents.uri(old), request.documents.uri(new))
    return types.WorkspaceEdit(document_changes=[*request.document_changes(edits), move])
