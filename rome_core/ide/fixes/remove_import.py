"""Deletes an `import` whose only module is unused. One of several has a replacement already."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.findings import ImportUnused
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Fix, line_before


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, problem = report
    if not isinstance(problem.finding, ImportUnused) or problem.replacements:
        return
    module, start, end = declaration.module, declaration.start, declaration.end
    line, before = module.lines.position(end)[0], line_before(declaration, 0)
    if not (before + module.text[end : module.lines.line_end(line)]).strip():
        start, end = start - len(before), module.lines.line_start(line + 1)
    yield Fix("Remove the import", (((start, end), ""),))
