"""Code lenses, and the command of the one that inserts a signature."""

from lsprotocol import types

import rome_core
from rome_server.features.run import RUN_COMMAND, DefinitionParams
from rome_server.registry import command, feature
from rome_server.request import Request

INSERT_SIGNATURE_COMMAND = "rome.lens.insertSignature"


@feature(types.TEXT_DOCUMENT_CODE_LENS)
def code_lenses(request: Request, params: types.CodeLensParams) -> list[types.CodeLens]:
    settings = request.settings
    if not settings.signature_lenses and not settings.run_lenses:
        return []
    found = []
    for span, signature, is_runnable in rome_core.lenses(request.workspace, request.file):
        offers = [
            (signature if settings.signature_lenses else None, INSERT_SIGNATURE_COMMAND),
            ("Run" if is_runnable and settings.run_lenses else None, RUN_COMMAND),
        ]
        name = request.text.range(span)
        place = DefinitionParams(params.text_document, name.start, _name_at(request, span[0]))
        found += [
            types.CodeLens(name, types.Command(title=title, command=action, arguments=[place]))
            for title, action in offers
            if title
        ]
    return found


def _name_at(request: Request, offset: int) -> str | None:
    return request.workspace.definition_at(request.file, offset)


@command(INSERT_SIGNATURE_COMMAND)
def insert_signature(request: Request, params: DefinitionParams) -> None:
    offsets = [request.offset(params.position)]
    if params.name not in (None, _name_at(request, offsets[0])):
        starts = (lens.span[0] for lens in rome_core.lenses(request.workspace, request.file))
        offsets = [start for start in starts if _name_at(request, start) == params.name]
    fix = rome_core.signature_fix(request.workspace, request.file, offsets[0]) if offsets else None
    if fix is None:
        message = "There is no signature to insert: the definition has one, or has an error."
        request.client.show(message, types.MessageType.Warning)
    elif not request.client.supports("workspace.apply_edit"):
        request.client.show("This editor takes no edits from a command. Use the quick fix instead.")
    else:
        edit = request.workspace_edit({request.file: fix.edits})
        request.client.ask(
            types.WORKSPACE_APPLY_EDIT, types.ApplyWorkspaceEditParams(edit, fix.title)
        )
