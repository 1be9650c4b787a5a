"""Adds the fields that a record lacks, as holes."""

from collections.abc import Iterator
from itertools import islice

from rome_core import hir
from rome_core.analysis.model.gaps import GAP, fields_wanted, gap_in, is_joining, labels_given
from rome_core.diagnostics.fixes.extending import chained, continuing, terms_near, title_of
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.infer.errors import MissingLabels
from rome_core.syntax import make

_MOST_RECORDS = 4


def fixes(request: Request) -> Iterator[Offer]:
    error = request.error
    if isinstance(error, MissingLabels) and error.is_direct and error.code == "missing-field":
        path = request.path_to(error.span)
        if path and isinstance(path[-1], hir.Term):
            offer = _adding(request, path, error.labels)
            if request.helps(offer, is_guess=False):
                yield offer
                return
    # A function stands between the record and its type.
    paths = terms_near(request.declaration.node, request.problem.span)
    records = (path for path in paths if labels_given(path[-1]) and not is_joining(path[-2]))
    for path in islice(records, _MOST_RECORDS if request.can_be_tried else 0):
        gap = gap_in(request.tried((request.writer.put(path[-1].span, GAP),)))
        labels = tuple(each for each in fields_wanted(gap) if each not in labels_given(path[-1]))
        if labels and request.helps(offer := _adding(request, path, labels)):
            yield offer
            return


def _adding(request: Request, path: list[hir.Node], labels: tuple[str, ...]) -> Offer:
    writer, (parent, node) = request.writer, path[-2:]
    fields = [writer.text(make.labelled(each, writer.hole(each))) for each in labels]
    if isinstance(node, hir.Chain) and node.is_record:
        last = node.operands[-1]
        if isinstance(last, hir.Labelled) and last.label.is_implicit:
            fields = ["?"] * len(labels)
        edits = writer.surround(last.extent, "", continuing(writer, last, ",", fields))
    elif isinstance(node, hir.Labelled) and (node.bracketed or not isinstance(parent, hir.Chain)):
        left, right = ("", "") if node.bracketed else "()"
        edits = writer.surround(node.span, left, continuing(writer, node, ",", fields) + right)
    else:
        edits = chained(writer, path, "++", [f"({field})" for field in fields])
    return Offer(title_of("field", labels), edits)
