"""Takes out of a signature a predicate that nothing needs, or that the others entail."""

from collections.abc import Iterator
from itertools import pairwise

from rome_core import hir
from rome_core.diagnostics.fixes.request import Offer, Request


def fixes(request: Request) -> Iterator[Offer]:
    path = [] if request.problem.replacements else request.path_to(request.problem.span)
    for qualified, predicate in reversed(list(pairwise(path))):
        if isinstance(qualified, hir.TypeQualified) and isinstance(predicate, hir.Predicate):
            span = _with_separator(qualified, predicate)
            yield Offer("Remove the predicate", (request.writer.put(span, ""),))
            return


def _with_separator(qualified: hir.TypeQualified, predicate: hir.Predicate) -> tuple[int, int]:
    parts = [*qualified.predicates, qualified.body]
    index = parts.index(predicate)
    if index > 0 and predicate is qualified.predicates[-1]:
        return parts[index - 1].end, predicate.end
    return predicate.start, parts[index + 1].extent.start
