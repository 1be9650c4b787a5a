"""Code lenses, and the command of the one that inserts a signature."""

from lsprotocol import types

import rome_core
from rome_server.features.run import RUN_COMMAND, DefinitionParams
from rome_server.features.tests import TEST_COMMAND, TestParams
from rome_server.registry import command, feature
from rome_server.request import Request

INSERT_SIGNATURE_COMMAND = "rome.lens.insertSignature"


@feature(types.TEXT_DOCUMENT_CODE_LENS)
def code_lenses(request: Request, params: types.CodeLensParams) -> list[types.CodeLens]:
    settings = request.settings
    document = params.text_document
    found: list[types.CodeLens] = []
    tests = rome_core.find_tests(request.workspace, request.file) if settings.test_lenses else []
    # A declaration's tests are offered beside its other lenses, or else at the first of them.
    tested = {each.name: request.range(each.location) for each in reversed(tests)}
    is_wanted = settings.signature_lenses or settings.run_lenses or tests
    lenses = rome_core.lenses(request.workspace, request.file) if is_wanted else []

    def offer(place: types.Range, title: str, action: str, argument: object) -> None:
        found.append(
            types.CodeLens(place, types.Command(title=title, command=action, arguments=[argument]))
        )

    for span, signature, is_runnable in lenses:
        place, name = request.text.range(span), _name_at(request, span[0])
        definition = DefinitionParams(document, place.start, name)
        if signature and settings.signature_lenses:
            offer(place, signature, INSERT_SIGNATURE_COMMAND, definition)
        if is_runnable and settings.run_lenses:
            offer(place, "Run", RUN_COMMAND, definition)
        if name in tested:
            tested[name] = place
    for name, place in reversed(tested.items()):
        offer(place, "Test", TEST_COMMAND, TestParams(document, name))
    if len(tested) > 1:
        offer(
            request.text.range((0, 0)),
            f"Run all {len(tests)} tests",
            TEST_COMMAND,
            TestParams(document),
        )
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
