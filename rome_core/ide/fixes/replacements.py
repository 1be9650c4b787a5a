"""The repairs that a problem comes with: slips of syntax, and misspelt names and labels."""

from collections.abc import Iterator

from rome_core.ide.fixes.editing import Fix, replace
from rome_core.project.engine import Engine
from rome_core.project.reporting import Report


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    for title, edits in problem.replacements:
        yield Fix(title, tuple(replace(declaration, span, text) for span, text in edits))
