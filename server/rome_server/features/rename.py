"""Rename. A refusal reaches the client as a failed request whose message is the reason."""

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request


@feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
def prepare(
    request: Request, params: types.PrepareRenameParams
) -> types.PrepareRenamePlaceholder | None:
    offset = request.offset(params.position)
    place = rome_core.prepare_rename(request.workspace, request.file, offset)
    if place is None:
        return None
    written = request.text.content[place.start.offset : place.end.offset]
    return types.PrepareRenamePlaceholder(request.range(place), written)


@feature(types.TEXT_DOCUMENT_RENAME)
def rename(request: Request, params: types.RenameParams) -> types.WorkspaceEdit:
    offset = request.offset(params.position)
    renaming = rome_core.rename(request.workspace, request.file, offset, params.new_name)
    edits: dict[str, list[tuple[tuple[int, int], str]]] = {}
    for file, start, end in renaming.locations:
        edits.setdefault(file, []).append(((start.offset, end.offset), renaming.text))
    return request.workspace_edit(edits)
