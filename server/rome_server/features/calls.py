"""The call hierarchy. An item is found again by its file and name, so it outlives edits."""

from __future__ import annotations

from collections.abc import Callable

from lsprotocol import types

import rome_core
from rome_server.features.symbols import KINDS
from rome_server.registry import feature
from rome_server.request import Request

_Query = Callable[[rome_core.Workspace, str, str], "list[rome_core.Calls]"]


@feature(types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY)
def prepare(
    request: Request, params: types.CallHierarchyPrepareParams
) -> list[types.CallHierarchyItem] | None:
    item = rome_core.callable_at(request.workspace, request.file, request.offset(params.position))
    return [_item(request, item)] if item else None


@feature(types.CALL_HIERARCHY_INCOMING_CALLS)
def incoming(
    request: Request, params: types.CallHierarchyIncomingCallsParams
) -> list[types.CallHierarchyIncomingCall]:
    found = _calls(request, rome_core.incoming_calls, params.item)
    return [types.CallHierarchyIncomingCall(*each) for each in found]


@feature(types.CALL_HIERARCHY_OUTGOING_CALLS)
def outgoing(
    request: Request, params: types.CallHierarchyOutgoingCallsParams
) -> list[types.CallHierarchyOutgoingCall]:
    found = _calls(request, rome_core.outgoing_calls, params.item)
    return [types.CallHierarchyOutgoingCall(*each) for each in found]


def _calls(
    request: Request, query: _Query, item: types.CallHierarchyItem
) -> list[tuple[types.CallHierarchyItem, list[types.Range]]]:
    try:
        found = query(request.workspace, request.documents.file(item.uri), item.name)
    except rome_core.UnreadableFile:
        return []
    return [(_item(request, each.item), [*map(request.range, each.uses)]) for each in found]


def _item(request: Request, item: rome_core.NamedItem) -> types.CallHierarchyItem:
    return types.CallHierarchyItem(
        name=item.name,
        kind=KINDS[item.sort],
        detail=item.detail or None,
        uri=request.documents.uri(item.location.file),
        range=request.range(item.extent),
        selection_range=request.range(item.location),
    )
