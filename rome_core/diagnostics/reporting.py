"""A module's problems of every origin, in order, as diagnostics."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from rome_core.analysis.checks import Check
from rome_core.analysis.engine import Engine, Memo
from rome_core.base.locations import Diagnostic, RelatedLocation
from rome_core.base.problems import Finding, Problem
from rome_core.diagnostics import imports, structure
from rome_core.diagnostics.findings import Report, owner_of
from rome_core.infer.errors import Hole, Unbound
from rome_core.project.faults import problem_for
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.syntax.layout import Chunk

__all__ = ["Report", "diagnostic", "diagnostic_in", "diagnostics", "errors_of", "reports"]

# Advice reads the whole scope for each problem, so past this many the rest go without.
_MOST_ADVISED = 50
# The search for a repair checks a declaration again, several times over.
_MOST_REPAIRED = 20
_WORDED = Memo[dict[object, list[Problem]]](dict)
_REPAIRED = Memo[dict[object, Sequence[Problem]]](dict)


def diagnostics(engine: Engine, module: Module) -> list[Diagnostic]:
    return [diagnostic(engine, report) for report in reports(engine, module)]


def reports(engine: Engine, module: Module) -> list[Report]:
    own, end = structure.of_declarations(engine, module)
    limit = len(module.text) if end is None else end
    for declaration in engine.checks.pending(module):
        if declaration.start < limit:
            engine.checks.complete(declaration)
    checks = [
        each for each in engine.checks.with_problems(module) if each.declaration.start < limit
    ]
    repaired = set(islice(filter(_has_errors, checks), _MOST_REPAIRED))
    checked = [report for check in checks for report in _of_check(engine, check, check in repaired)]
    found = [_worded(*each) for each in own]
    found[:_MOST_REPAIRED] = [
        each for own in found[:_MOST_REPAIRED] for each in _placed(engine, own)
    ]
    if imports.lacks_an_import(engine, module):
        checked = [each for each in checked if not isinstance(each.problem.finding, Unbound)]
    if end is None:
        whole = (*structure.cycles(engine, module), *imports.unused_imports(engine, module))
        found += [_worded(*each) for each in whole]
    return _presented(engine, [*_of_whole_file(engine, module), *found, *checked])


def errors_of(engine: Engine, symbol: Symbol) -> list[Diagnostic]:
    """Those of one name's own declarations, and those that concern its whole file."""
    module, header, body = symbol.module, symbol.header, symbol.body
    found = list(_of_whole_file(engine, module))
    for declaration in filter(None, (header, body)):
        for problem in declaration.syntax_problems:
            found += _placed(engine, Report(declaration, problem))
        if declaration.sort != "kind":
            found += _of_check(engine, engine.checks.of(declaration), True)
    if body is None:
        found.append(_worded(symbol.declaration, structure.undefined(symbol.declaration)))
    elif engine.cycles.holds(symbol):
        found.append(_worded(*structure.recursion(engine, body)))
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


def diagnostic_in(engine: Engine, module: Module, finding: Finding) -> Diagnostic:
    """For a phrase that is no declaration, and is all the text of the module."""
    phrase = _phrase(module)
    problem = _worded(phrase, finding).problem
    own = [each for each in problem.related if each.site.owner.module == module.file]
    problem = replace(problem, related=tuple(each for each in problem.related if each not in own))
    found = diagnostic(engine, _presented(engine, [Report(phrase, problem)])[0])
    here = [RelatedLocation(module.location(*site.span), message) for site, message in own]
    return replace(found, related=(*here, *found.related))


def _phrase(module: Module) -> Declaration:
    phrase = Declaration(module, Chunk(0, ""))
    phrase.text = module.text
    return phrase


def _of_whole_file(engine: Engine, module: Module) -> Iterator[Report]:
    if module.fault is not None:
        yield Report(_phrase(module), module.fault)
    yield from (_worded(*each) for each in imports.import_errors(engine, module))


def _placed(engine: Engine, report: Report) -> list[Report]:
    """A bracket without a partner, at the place that the types suggest."""
    declaration, problem = report
    is_bracket = declaration.text[slice(*problem.span)] in ("(", ")")
    has_types = declaration.sort in ("type", "signature", "definition")
    if is_bracket and has_types and declaration.parsed.problems == (problem,):
        return _repaired(engine, declaration, (problem,))
    return [report]


def _repaired(
    engine: Engine, declaration: Declaration, problems: Sequence[Problem]
) -> list[Report]:
    from rome_core.diagnostics.repairs import explained

    # A bracket in a signature is tried against the definition, which its check does not follow.
    is_kept = declaration.sort != "signature" or not declaration.parsed.problems
    memo = engine.memo(declaration, _REPAIRED) if is_kept else {}
    if explained not in memo:
        try:
            memo[explained] = explained(engine, declaration, problems)
        except Exception as fault:
            memo[explained] = [*problems, problem_for(fault, problems[0].span)]
    return [Report(declaration, problem) for problem in memo[explained]]


def _has_errors(check: Check) -> bool:
    return any(problem.severity == "error" for problem in check.problems)


def _of_check(engine: Engine, check: Check, is_repaired: bool) -> Iterator[Report]:
    declaration, header = check.declaration, check.header
    known = engine.memo(declaration, _WORDED)
    for owner, findings in ((declaration, check.problems), (header, check.signature_problems)):
        if owner is None or not findings or (owner is header and owner.parsed.problems):
            continue
        if owner.sort not in known:
            known[owner.sort] = [_worded(owner, each).problem for each in findings]
        if is_repaired and owner is declaration and _has_errors(check):
            yield from _repaired(engine, owner, known[owner.sort])
        else:
            yield from (Report(owner, problem) for problem in known[owner.sort])


def _worded(declaration: Declaration, finding: Finding) -> Report:
    # A correct program never loads it.
    from rome_core.diagnostics.messages import worded

    try:
        return Report(
            declaration, worded(finding, declaration.module.dialect, owner_of(declaration))
        )
    except Exception as fault:
        return Report(declaration, problem_for(fault, finding.span))


def _position(report: Report) -> tuple[int, int]:
    start = report.declaration.start
    return start + report.problem.span.start, start


def _presented(engine: Engine, found: Iterable[Report]) -> list[Report]:
    ordered = sorted(found, key=_position)
    wanting = [
        index
        for index, report in enumerate(ordered)
        if isinstance(report.problem.finding, Unbound | Hole)
    ]
    for index in wanting[:_MOST_ADVISED]:
        from rome_core.diagnostics.messages import advised

        engine.checkpoint()
        declaration, problem = ordered[index]
        try:
            ordered[index] = Report(declaration, advised(engine, declaration, problem))
        except Exception as fault:
            ordered.append(Report(declaration, problem_for(fault, problem.span)))
    return ordered
