"""Corrects a misspelt label whose error does not say what was meant, or is reported elsewhere."""

from collections.abc import Iterator
from itertools import islice

from rome_core.ide.fixes.editing import Fix, replace
from rome_core.ide.fixes.trials import can_be_tried, helps
from rome_core.ide.vocabulary import labels_around, labels_in
from rome_core.project.engine import Engine
from rome_core.project.reporting import Report
from rome_core.project.spelling import closest
from rome_core.syntax import tree
from rome_core.syntax.walk import descendants

_MOST_LABELS = 3


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    if problem.replacements or declaration.tree is None or not can_be_tried(declaration):
        return
    suspects = [
        node
        for node in descendants(declaration.tree)
        if isinstance(node, tree.TypeLabel) and f"`'{node.text}`" in problem.title.replace("#", "")
    ]
    if not suspects:
        return
    known = [*labels_in(declaration.text)]
    known += labels_around(engine, declaration.module, declaration.start)
    for label in islice(suspects, _MOST_LABELS):
        for meant in closest(label.text, known):
            # The quote stays as it was typed.
            edit = replace(declaration, (label.start + 1, label.end), meant)
            fix = Fix(f"Change `'{label.text}` to `'{meant}`", (edit,))
            if helps(engine, declaration, fix):
                yield fix
