"""A module's problems of every origin, in order, as diagnostics."""

from collections.abc import Iterable, Iterator
from itertools import islice

from rome_core.infer.findings import HoleFound, Unbound
from rome_core.project.checks import Check
from rome_core.project.diagnostics import Diagnostic, RelatedLocation
from rome_core.project.engine import Engine
from rome_core.project.faults import problem_for
from rome_core.project.imports import import_errors, lacks_an_import, unused_imports
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.project.structure import (
    Report,
    cycle_reports,
    declaration_reports,
    missing_definition,
    recursion,
)
from rome_core.syntax.layout import Chunk
from rome_core.syntax.problems import Problem

__all__ = ["Report", "diagnostic", "diagnostic_in", "diagnostics", "errors_of", "reports"]

# Advice reads the whole scope for each problem, so past this many the rest go without.
_MOST_ADVISED = 50
# Mending checks a declaration again, several times over.
_MOST_MENDED = 20


def diagnostics(engine: Engine, module: Module) -> list[Diagnostic]:
    return [diagnostic(engine, report) for report in reports(engine, module)]


def reports(engine: Engine, module: Module) -> list[Report]:
    found, end = declaration_reports(engine, module)
    checks = engine.checks.troubled(module, len(module.text) if end is None else end)
    erring = (check for check in checks if any(p.severity == "error" for p in check.problems))
    mended = set(islice(erring, _MOST_MENDED))
    checked = [report for check in checks for report in _of_check(engine, check, check in mended)]
    found[:_MOST_MENDED] = [_placed(engine, report) for report in found[:_MOST_MENDED]]
    if lacks_an_import(engine, module):
        checked = [each for each in checked if not isinstance(each.problem.finding, Unbound)]
    if end is None:
        found += [*cycle_reports(engine, module), *unused_imports(engine, module)]
    return _presented(engine, [*_of_whole_file(engine, module), *found, *checked])


def errors_of(engine: Engine, symbol: Symbol) -> list[Diagnostic]:
    """Those of one name's own declarations, and those that concern its whole file."""
    module, header, body = symbol.module, symbol.header, symbol.body
    found = list(_of_whole_file(engine, module))
    for declaration in filter(None, (header, body)):
        found += [_placed(engine, Report(declaration, p)) for p in declaration.syntax_problems]
        if declaration.sort != "kind":
            found += _of_check(engine, engine.checks.of(declaration), True)
    if body is None:
        found.append(Report(symbol.declaration, missing_definition(symbol.declaration)))
    elif engine.is_recursive(symbol):
        found.append(recursion(engine, body))
    errors = [report for report in found if report.problem.severity == "error"]
    return [diagnostic(engine, report) for report in _presented(engine, errors)]


def diagnostic(engine: Engine, report: Report) -> Diagnostic:
    declaration, problem = report
    places = [(engine.locate(site), message) for site, message in problem.related]
    return Diagnostic(
        declaration.location(problem.span),
        problem.severity,
        problem.code,
        problem.title,
        problem.notes,
        tuple(RelatedLocation(place, message) for place, message in places if place),
    )


def diagnostic_in(engine: Engine, module: Module, problem: Problem, start: int = 0) -> Diagnostic:
    """For a phrase that is no declaration, and runs from `start` to the end of the module."""
    phrase = _phrase(module, start)
    return diagnostic(engine, _presented(engine, [Report(phrase, problem)])[0])


def _phrase(module: Module, start: int) -> Declaration:
    phrase = Declaration(module, Chunk(start, ""))
    phrase.text = module.text[start:]
    return phrase


def _of_whole_file(engine: Engine, module: Module) -> Iterator[Report]:
    if module.fault is not None:
        yield Report(_phrase(module, 0), module.fault)
    yield from import_errors(engine, module)


def _placed(engine: Engine, report: Report) -> Report:
    declaration, problem = report
    if declaration.parsed.problems != (problem,) or declaration.sort in (None, "import", "kind"):
        return report
    if declaration.text[slice(*problem.span)] not in ("(", ")"):
        return report
    from rome_core.project.mending import placed

    memo = engine.memo(declaration)
    if placed not in memo:
        memo[placed] = placed(engine, declaration, problem)
    return Report(declaration, memo[placed])


def _retold(engine: Engine, check: Check) -> list[Problem]:
    from rome_core.project.mending import retold

    memo = engine.memo(check.declaration)
    if retold not in memo:
        memo[retold] = retold(engine, check.declaration, check.problems)
    return list(memo[retold])


def _of_check(engine: Engine, check: Check, is_mended: bool) -> Iterator[Report]:
    has_errors = any(problem.severity == "error" for problem in check.problems)
    problems = _retold(engine, check) if is_mended and has_errors else check.problems
    yield from (Report(check.declaration, problem) for problem in problems)
    if (header := check.header) is not None and not header.parsed.problems:
        yield from (Report(header, problem) for problem in check.signature_problems)


def _position(report: Report) -> tuple[int, int]:
    start = report.declaration.start
    return start + report.problem.span.start, start


def _presented(engine: Engine, found: Iterable[Report]) -> list[Report]:
    ordered = sorted(found, key=_position)
    wanting = [
        index
        for index, report in enumerate(ordered)
        if isinstance(report.problem.finding, Unbound | HoleFound)
    ]
    for index in wanting[:_MOST_ADVISED]:
        from rome_core.project.advice import advised

        engine.checkpoint()
        declaration, problem = ordered[index]
        try:
            ordered[index] = Report(declaration, advised(engine, declaration, problem))
        except Exception as fault:
            ordered.append(Report(declaration, problem_for(fault, problem.span)))
    return ordered
