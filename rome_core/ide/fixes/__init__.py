"""Quick fixes, a module for each."""

from rome_core.analysis.engine import Engine
from rome_core.base.spans import Span
from rome_core.diagnostics.reporting import Report, diagnostic, reports
from rome_core.ide.fixes import (
    add_cases,
    add_fields,
    add_import,
    add_predicate,
    add_signature,
    bind_variable,
    normalise,
    remove_import,
    remove_predicate,
    replacements,
    respell_label,
    roll,
    use_fix,
)
from rome_core.ide.fixes.editing import Fix
from rome_core.infer.errors import Unbound
from rome_core.project.modules import Module
from rome_core.workspace.workspace import query

__all__ = ["Fix", "quick_fixes"]

# In the order of their offers, the likeliest first.
_MENDERS = (
    add_import,
    replacements,
    respell_label,
    add_predicate,
    remove_predicate,
    add_cases,
    add_fields,
    roll,
    use_fix,
    remove_import,
)
# A selection may hold the whole file.
_MOST_PROBLEMS = 50


@query
def quick_fixes(engine: Engine, module: Module, start: int, end: int) -> list[Fix]:
    """For the problems that a span touches, or else its line; then for what is written there."""
    problems, lines = reports(engine, module), module.lines
    line = lines.position(start)[0]
    touched = _touching(problems, start, end) or _touching(
        problems, lines.line_start(line), lines.line_end(line)
    )
    found = [fix for report in touched[:_MOST_PROBLEMS] for fix in _mending(engine, report)]
    if declaration := module.declaration_at(start):
        is_on_first_line = line == declaration.location().start.line
        if is_on_first_line and (signature := add_signature.fix_for(engine, declaration)):
            found.append(signature)
        span = Span(start - declaration.start, end - declaration.start)
        found += normalise.rewrites(engine, declaration, span)
    unique: dict[object, Fix] = {}
    for fix in found:
        unique.setdefault(fix.edits, fix)
    return list(unique.values())


def _touching(problems: list[Report], start: int, end: int) -> list[Report]:
    return [
        Report(declaration, problem)
        for declaration, problem in problems
        if declaration.start + problem.span.start <= end
        and start <= declaration.start + problem.span.end
    ]


def _mending(engine: Engine, report: Report) -> list[Fix]:
    """A name such as `Shape` is bound as a type variable only for want of a better idea."""
    finding, menders = report.problem.finding, list(_MENDERS)
    is_variable = isinstance(finding, Unbound) and bind_variable.looks_like_variable(finding.name)
    if is_variable:
        menders.insert(0, bind_variable)
    found = [fix for mender in menders for fix in mender.fixes(engine, report)]
    if not found and not is_variable:
        found += bind_variable.fixes(engine, report)
    return [fix._replace(diagnostic=diagnostic(engine, report)) for fix in found]
