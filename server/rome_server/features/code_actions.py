"""Quick fixes, as code actions."""

from collections.abc import Sequence

from lsprotocol import types

import rome_core
from rome_server.diagnostics import to_protocol
from rome_server.markup import printable
from rome_server.registry import command, feature
from rome_server.request import Request

APPLY_COMMAND = "rome.action.apply"

_CAPABILITY = "text_document.code_action"
_KINDS = [types.CodeActionKind.QuickFix, types.CodeActionKind.RefactorRewrite]


@feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(code_action_kinds=_KINDS))
def code_actions(
    request: Request, params: types.CodeActionParams
) -> Sequence[types.CodeAction | types.Command]:
    fixes = rome_core.quick_fixes(request.workspace, request.file, *request.text.span(params.range))
    actions, fixed = [], set()
    for fix in fixes:
        kind = _KINDS[fix.is_rewrite]
        if not _is_wanted(kind, params.context.only):
            continue
        action = types.CodeAction(
            title=printable(fix.title),
            kind=kind,
            edit=request.workspace_edit({request.file: fix.edits}),
        )
        if fix.diagnostic is not None:
            action.diagnostics = [to_protocol(request, fix.diagnostic)]
            if request.client.supports(f"{_CAPABILITY}.is_preferred_support"):
                action.is_preferred = fix.diagnostic not in fixed
            fixed.add(fix.diagnostic)
        actions.append(action)
    if request.client.supports(f"{_CAPABILITY}.code_action_literal_support"):
        return actions
    return [
        types.Command(
            title=each.title,
            command=APPLY_COMMAND,
            arguments=[types.ApplyWorkspaceEditParams(each.edit, each.title)],
        )
        for each in actions
        if each.edit
    ]


@command(APPLY_COMMAND)
def apply(request: Request, params: types.ApplyWorkspaceEditParams) -> None:
    """For a client that knows an action only as a command."""
    request.client.ask(types.WORKSPACE_APPLY_EDIT, params)


def _is_wanted(kind: types.CodeActionKind, only: Sequence[str] | None) -> bool:
    """A kind stands for those under it too: `refactor` for `refactor.rewrite`."""
    parts = kind.value.split(".")
    above = {".".join(parts[:length]) for length in range(len(parts) + 1)}
    return not only or any(each == wanted for each in above for wanted in only)
