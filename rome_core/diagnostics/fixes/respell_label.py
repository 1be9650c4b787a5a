"""Corrects a misspelt label whose error does not say what was meant, or is reported elsewhere."""

from collections.abc import Iterator
from itertools import islice

from rome_core import hir
from rome_core.analysis.model import labels_around, labels_in
from rome_core.base.spelling import closest
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.hir.source_map import descendants

_MOST_SUSPECTS = 8
_MOST_TRIALS = 6
_MOST_KNOWN = 2_000


def fixes(request: Request) -> Iterator[Offer]:
    problem = request.problem
    is_open = problem.severity == "error" and not problem.replacements
    if is_open and not request.declaration.syntax_problems and request.can_be_tried:
        yield from filter(request.helps, islice(_guesses(request), _MOST_TRIALS))


def _guesses(request: Request) -> Iterator[Offer]:
    module, declaration, suspects = request.module, request.declaration, _suspects(request)
    if not suspects:
        return
    around = islice(labels_around(request.engine, module, declaration.start), _MOST_KNOWN)
    known = dict.fromkeys([*labels_in(module, declaration.text), *(label for label, _ in around)])
    for label in suspects:
        for meant in closest(label.text, known):
            # The quote stays as it was typed.
            edit = request.writer.put((label.start + 1, label.end), meant)
            yield Offer(f"Change `'{label.text}` to `'{meant}`", (edit,))


def _suspects(request: Request) -> list[hir.TypeLabel]:
    """The labels that met no written entry, those nearest to the error first."""
    examined, start = request.engine.examine(request.declaration), request.problem.span.start
    nodes = descendants(examined.node)
    labels = (each for each in nodes if isinstance(each, hir.TypeLabel) and not each.is_implicit)
    unmatched = [each for each in labels if each.start not in examined.facts.label_entries]
    return sorted(unmatched, key=lambda label: abs(label.start - start))[:_MOST_SUSPECTS]
