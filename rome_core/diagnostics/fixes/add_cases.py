"""Adds the cases that a handler lacks, as holes."""

from collections.abc import Iterator
from itertools import islice

from rome_core import hir
from rome_core.analysis.model.gaps import (
    GAP,
    as_one_case,
    cases_wanted,
    gap_in,
    is_branching,
    wants_an_open_handler,
)
from rome_core.diagnostics.fixes.extending import chained, terms_near, title_of
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.infer.errors import MissingLabels
from rome_core.syntax import make
from rome_core.syntax.printer import Level

_MOST_HANDLERS = 4


def fixes(request: Request) -> Iterator[Offer]:
    error = request.error
    if isinstance(error, MissingLabels) and error.is_direct and error.code == "unhandled-case":
        path = request.path_to(error.span)
        if path and isinstance(path[-1], hir.Term):
            offer = _adding(request, _as_handler(path) or path, error.labels)
            if _as_handler(path) or request.helps(offer, is_guess=False):
                yield offer
                return
    # The variant meets its handler only indirectly.
    for path in islice(_handlers_near(request), _MOST_HANDLERS if request.can_be_tried else 0):
        guess = _completing(request, path)
        if guess and request.helps(guess):
            yield guess
            return


def _adding(request: Request, path: list[hir.Node], labels: tuple[str, ...]) -> Offer:
    writer = request.writer
    payload = make.binder(writer.unused("x"))
    cases = [make.case(each, make.function([payload], writer.hole(each))) for each in labels]
    written = [writer.text(case, path[-1].start, Level.LINK) for case in cases]
    return Offer(title_of("case", labels), chained(writer, path, "|", written))


def _completing(request: Request, path: list[hir.Node]) -> Offer | None:
    """The cases of an open variant cannot be listed, so one hole stands for them all."""
    writer = request.writer
    gap = gap_in(request.tried(chained(writer, path, "|", [GAP])))
    if labels := tuple(cases_wanted(gap)):
        return _adding(request, path, labels)
    if not wants_an_open_handler(gap):
        return None
    return Offer("Add a handler for the other cases", chained(writer, path, "|", ["?others"]))


def _handlers_near(request: Request) -> Iterator[list[hir.Node]]:
    """The paths to whole handlers, the nearest first."""
    paths = terms_near(request.declaration.node, request.problem.span)
    whole = (path for path in paths if path[-1].bracketed or not is_branching(path[-2]))
    return filter(None, map(_as_handler, whole))


def _as_handler(path: list[hir.Node]) -> list[hir.Node] | None:
    node = path[-1]
    if is_branching(node) or (one_case := as_one_case(node)) is node:
        return path
    return [*path, one_case] if one_case else None
