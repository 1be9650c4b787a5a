"""Renaming or moving a file or a folder rewrites the imports of its modules."""

from lsprotocol import types

import rome_core
from rome_server.files import uris
from rome_server.registry import feature
from rome_server.request import Request

_PATTERNS = [
    *(
        types.FileOperationPattern(f"**/*.{suffix}", types.FileOperationPatternKind.File)
        for suffix in uris.LANGUAGES
    ),
    types.FileOperationPattern("**", types.FileOperationPatternKind.Folder),
]
_OPTIONS = types.FileOperationRegistrationOptions(
    [types.FileOperationFilter(pattern, scheme="file") for pattern in _PATTERNS]
)


@feature(types.WORKSPACE_WILL_RENAME_FILES, _OPTIONS)
def will_rename(request: Request, params: types.RenameFilesParams) -> types.WorkspaceEdit | None:
    paths = [(uris.path_of(each.old_uri), uris.path_of(each.new_uri)) for each in params.files]
    try:
        edits = rome_core.rename_files(request.workspace, {a: b for a, b in paths if a and b})
    except rome_core.RenameRefused as refusal:
        # The client moves the file whatever we answer, and would show no failure.
        request.client.show(
            f"The imports are left as they are. {refusal}", types.MessageType.Warning
        )
        return None
    return request.workspace_edit(edits) if edits else None
