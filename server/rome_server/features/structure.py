"""Folding ranges and selection ranges."""

from lsprotocol import types

import rome_core
from rome_server.registry import feature
from rome_server.request import Request

_FOLD_KINDS = {"comment": types.FoldingRangeKind.Comment, "imports": types.FoldingRangeKind.Imports}

# Each step is a level of nesting in JSON, which both ends read and write by recursion.
_MOST_SELECTION_STEPS = 48


@feature(types.TEXT_DOCUMENT_FOLDING_RANGE)
def folding_ranges(request: Request, _: types.FoldingRangeParams) -> list[types.FoldingRange]:
    folds = rome_core.folds(request.workspace, request.file)
    limit = request.client.supports("text_document.folding_range.range_limit")
    if limit is not None and len(folds) > limit:
        # The longest are kept, so none is kept without those around it.
        folds = sorted(sorted(folds, key=lambda fold: fold.first_line - fold.last_line)[:limit])
    known = request.client.supports("text_document.folding_range.folding_range_kind.value_set")
    kinds = {sort: kind for sort, kind in _FOLD_KINDS.items() if known is None or kind in known}
    return [
        types.FoldingRange(fold.first_line, fold.last_line, kind=kinds.get(fold.sort))
        for fold in folds
    ]


@feature(types.TEXT_DOCUMENT_SELECTION_RANGE)
def selection_ranges(
    request: Request, params: types.SelectionRangeParams
) -> list[types.SelectionRange]:
    return [_selection(request, request.offset(position)) for position in params.positions]


def _selection(request: Request, offset: int) -> types.SelectionRange:
    *steps, whole = rome_core.selections(request.workspace, request.file, offset)
    del steps[_MOST_SELECTION_STEPS - 3 : -2]
    selection = types.SelectionRange(request.range(whole))
    for step in reversed(steps):
        selection = types.SelectionRange(request.range(step), selection)
    return selection
