"""Quick fixes, as code actions."""

from collections.abc import Sequence

from lsprotocol import types

import rome_core
from rome_server.diagnostics import to_protocol
from rome_server.markup import printable
from rome_server.registry import feature
from rome_server.request import Request

_CAPABILITY = "text_document.code_action"
_KINDS = [types.CodeActionKind.QuickFix, types.CodeActionKind.RefactorRewrite]


@feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(code_action_kinds=_KINDS))
def code_actions(request: Request, params: types.CodeActionParams) -> list[types.CodeAction]:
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
    return actions


def _is_wanted(kind: types.CodeActionKind, only: Sequence[str] | None) -> bool:
    """A kind stands for those under it too: `refactor` for `refactor.rewrite`."""
    parts = kind.value.split(".")
    above = {".".join(parts[:length]) for length in range(len(parts) + 1)}
    return not only or any(each == wanted for each in above for wanted in only)
