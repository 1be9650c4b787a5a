"""Corrects a misspelt label whose error does not say what was meant, or is reported elsewhere."""

from collections.abc import Iterator
from itertools import islice

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import labels_around, labels_in
from rome_core.base.spelling import closest
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Fix, replace
from rome_core.ide.fixes.trials import can_be_tried, helps
from rome_core.syntax import tree
from rome_core.syntax.walk import descendants

_MOST_SUSPECTS = 8
_MOST_TRIALS = 6
_MOST_KNOWN = 2_000


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    if problem.severity != "error" or problem.replacements or declaration.syntax_problems:
        return
    if can_be_tried(declaration):
        for fix in islice(_guesses(engine, report), _MOST_TRIALS):
            if helps(engine, report, fix):
                yield fix


def _guesses(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration = report.declaration
    suspects = _suspects(engine, report)
    if not suspects:
        return
    around = islice(labels_around(engine, declaration.module, declaration.start), _MOST_KNOWN)
    known = dict.fromkeys(
        [*labels_in(declaration.module, declaration.text), *(label for label, _ in around)]
    )
    for label in suspects:
        for meant in closest(label.text, known):
            # The quote stays as it was typed.
            edit = replace(declaration, (label.start + 1, label.end), meant)
            yield Fix(f"Change `'{label.text}` to `'{meant}`", (edit,))


def _suspects(engine: Engine, report: Report) -> list[tree.TypeLabel]:
    """The labels that met no written entry, those nearest to the error first."""
    examined, start = engine.examine(report.declaration), report.problem.span.start
    unmatched = [
        node
        for node in (descendants(examined.tree) if examined.tree else ())
        if isinstance(node, tree.TypeLabel) and node.start not in examined.facts.label_entries
    ]
    return sorted(unmatched, key=lambda label: abs(label.start - start))[:_MOST_SUSPECTS]
