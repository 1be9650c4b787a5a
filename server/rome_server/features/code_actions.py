"""Code actions: fixes, refactorings, and the actions on a whole file."""

from collections.abc import Sequence
from contextlib import suppress

from lsprotocol import types

import rome_core
from rome_server.diagnostics import to_protocol
from rome_server.markup import printable
from rome_server.registry import command, feature
from rome_server.request import Request

APPLY_COMMAND = "rome.action.apply"

_CAPABILITY = "text_document.code_action"
_KINDS = [
    types.CodeActionKind.QuickFix,
    types.CodeActionKind.RefactorExtract,
    types.CodeActionKind.RefactorInline,
    types.CodeActionKind.RefactorRewrite,
    types.CodeActionKind.SourceOrganizeImports,
    types.CodeActionKind.SourceFixAll,
    "source.addMissingSignatures",
]
_OPTIONS = types.CodeActionOptions(code_action_kinds=_KINDS, resolve_provider=True)


@feature(types.TEXT_DOCUMENT_CODE_ACTION, _OPTIONS)
def code_actions(
    request: Request, params: types.CodeActionParams
) -> Sequence[types.CodeAction | types.Command]:
    supports, context = request.client.supports, params.context
    span = request.text.span(params.range)
    only = [getattr(kind, "value", kind) for kind in context.only] if context.only else None
    can_resolve = "edit" in (supports(f"{_CAPABILITY}.resolve_support.properties") or ())
    # An editor asks whenever the cursor moves, only to know whether to show its light bulb.
    is_idle = context.trigger_kind == types.CodeActionTriggerKind.Automatic and not only
    actions, fixed = [], set()
    for found in rome_core.actions(request.workspace, request.file, *span, only):
        action = types.CodeAction(title=printable(found.title), kind=found.kind)
        if found.refusal and supports(f"{_CAPABILITY}.disabled_support"):
            action.disabled = types.CodeActionDisabled(printable(found.refusal))
        elif found.edits is not None:
            action.edit = request.workspace_edit(found.edits)
        elif can_resolve:
            action.data = request.bookmark(span=span, key=found.key)
        elif not is_idle:
            with suppress(rome_core.RomeError):
                edits = rome_core.resolve_action(request.workspace, request.file, *span, found.key)
                action.edit = request.workspace_edit(edits)
        if found.diagnostic is not None:
            action.diagnostics = [to_protocol(request, found.diagnostic)]
            if supports(f"{_CAPABILITY}.is_preferred_support"):
                action.is_preferred = found.diagnostic not in fixed
            fixed.add(found.diagnostic)
        if action.edit or action.data or action.disabled:
            actions.append(action)
    if supports(f"{_CAPABILITY}.code_action_literal_support"):
        return actions
    return [_as_command(each.title, each.edit) for each in actions if each.edit]


@feature(types.CODE_ACTION_RESOLVE)
def resolve(request: Request, action: types.CodeAction) -> types.CodeAction:
    if action.data is not None:
        file = request.bookmarked_file(action.data)
        start, end = action.data["span"]
        edits = rome_core.resolve_action(request.workspace, file, start, end, action.data["key"])
        action.edit = request.workspace_edit(edits)
    return action


def _as_command(title: str, edit: types.WorkspaceEdit) -> types.Command:
    argument = types.ApplyWorkspaceEditParams(edit, title)
    return types.Command(title=title, command=APPLY_COMMAND, arguments=[argument])


@command(APPLY_COMMAND)
def apply(request: Request, params: types.ApplyWorkspaceEditParams) -> None:
    """For a client that knows an action only as a command."""
    request.client.ask(types.WORKSPACE_APPLY_EDIT, params)
