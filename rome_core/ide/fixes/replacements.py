"""The repairs that a problem comes with: slips of syntax, and misspelt names and labels."""

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Fix, replace
from rome_core.ide.fixes.trials import best_of


def fixes(engine: Engine, report: Report) -> list[Fix]:
    declaration, problem = report
    offered = [
        Fix(title, tuple(replace(declaration, span, text) for span, text in edits))
        for title, edits in problem.replacements
    ]
    return best_of(engine, report, offered)
