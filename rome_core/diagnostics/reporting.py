"""A module's problems of every origin, in order, as diagnostics."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from rome_core.analysis.checks import Check
from rome_core.analysis.engine import Engine, Memo
from rome_core.analysis.imports import is_incomplete
from rome_core.analysis.verification import unverified
from rome_core.base import locations
from rome_core.base.lines import LineIndex
from rome_core.base.locations import RelatedLocation
from rome_core.base.problems import Finding, Problem
from rome_core.diagnostics import imports, shadowing, structure
from rome_core.diagnostics.findings import (
    FaultyImport,
    Found,
    Report,
    Unverified,
    locate,
    site_of,
)
from rome_core.infer.errors import Hole, KindError, Unbound
from rome_core.project.faults import problem_for
from rome_core.project.linking import ImportLink
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.syntax.layout import Chunk

if TYPE_CHECKING:
    from rome_core.base.diagnostic import Diagnostic
    from rome_core.types.printing import Synonyms

__all__ = ["Report", "diagnostic", "diagnostic_in", "diagnostics", "errors_of", "reports"]

# Advice reads the whole scope for each problem, so past this many the rest go without.
_MOST_ADVISED = 50
# The search for a repair checks a declaration again, several times over.
_MOST_REPAIRED = 20
# In a file of more declarations, even the search for close names waits with the repairs.
_MOST_SEARCHED_AT_ONCE = 2_000
_OF_UNKNOWN_NAMES = ("unbound-name", "unbound-type", "implicit-variable")

# A declaration's problems in words, at each stage: "own", "repaired", and "placed" for a bracket.
_WORDED = Memo[dict[str, list[Problem]]](dict)
# The scope's revision and synonyms, on which words in `.ro` depend and the check does not.
_WORDED_IN = Memo[list[object]](list)
_ERRORS = Memo[list[Report]](list)
# What each import declaration was last marked with.
_IMPORT_WARNINGS = WeakKeyDictionary[Declaration, list[Problem]]()


def diagnostics(engine: Engine, module: Module) -> list[Diagnostic]:
    return [diagnostic(engine, report) for report in reports(engine, module)]


def reports(
    engine: Engine,
    module: Module,
    so_far: bool = False,
    repairs: bool = True,
    mark_imports: bool = False,
) -> list[Report]:
    """What `so_far` or the lack of `repairs` leaves undone stands as it was last found."""
    found = _own_reports(engine, module, so_far, repairs)
    if mark_imports and repairs and not so_far:
        marks: dict[Declaration, list[Problem]] = {each: [] for each in module.imports}
        for link, culprit in imports.faulty(engine, module):
            marks[link.declaration] += _import_warning(engine, link, culprit)
        _IMPORT_WARNINGS.update(marks)
    if mark_imports:
        found += [
            Report(each, mark) for each in module.imports for mark in _IMPORT_WARNINGS.get(each, ())
        ]
    is_advised = repairs or len(module.declarations) <= _MOST_SEARCHED_AT_ONCE
    return _advised(engine, found) if is_advised else sorted(found, key=_position)


def _own_reports(engine: Engine, module: Module, so_far: bool, repairs: bool) -> list[Report]:
    pending = engine.checks.pending(module)
    unread = [each for each in pending if not each.is_known_broken] if so_far else []
    found, end = structure.of_declarations(engine, module, unread)
    limit = len(module.text) if end is None else end
    if not so_far:
        engine.checks.complete_all([each for each in pending if end is None or each.start < end])
    checks = [
        each for each in engine.checks.with_problems(module) if each.declaration.start < limit
    ]
    repaired = set(islice(filter(_has_errors, checks), _MOST_REPAIRED if repairs else 0))
    if so_far:
        repaired = {each for each in repaired if each.declaration not in pending}
    checked = [report for check in checks for report in _of_check(engine, check, check in repaired)]
    if end is None and not (so_far and pending):
        found += _of_all_declarations(engine, module)
    worded = [_worded(engine, *each) for each in found]
    worded[:_MOST_REPAIRED] = [
        _with_bracket_located(engine, each, repairs) for each in worded[:_MOST_REPAIRED]
    ]
    return [
        *_of_whole_file(engine, module),
        *worded,
        *_without_doubtful_names(engine, module, checked),
    ]


def _of_all_declarations(engine: Engine, module: Module) -> Iterator[Found]:
    yield from structure.cycles(engine, module)
    yield from imports.unused(engine, module)
    yield from shadowing.shadowed(engine, module)
    for user, use, culprit in unverified(engine, module) if engine.checks.verifies else ():
        if not any(each.code == "internal" for each in engine.checks.of(user).problems):
            yield user, Unverified(user.uses[use].span, use.name, site_of(culprit.declaration))


def _without_doubtful_names(engine: Engine, module: Module, found: list[Report]) -> list[Report]:
    """While an import is missing, here or further down, any unknown name may be one of its."""
    unknown = [each for each in found if each.problem.code in _OF_UNKNOWN_NAMES]
    if not unknown or not is_incomplete(engine, module):
        return found
    if not module.dialect.is_ordered:
        return [each for each in found if each.problem.code not in _OF_UNKNOWN_NAMES]
    # There an unknown type is taken for a variable, and an unknown operator has no fixity.
    doubted = {each.declaration.symbol for each in unknown}
    return [each for each in found if each.declaration.symbol not in doubted]


def _import_warning(engine: Engine, link: ImportLink, culprit: Module) -> list[Problem]:
    known = engine.memo(culprit, _ERRORS)
    if not known:
        found = sorted(_own_reports(engine, culprit, False, False), key=_position)
        known += [each for each in found if each.problem.severity == "error"]
    name, is_direct = link.name, culprit is link.target
    marks = (
        FaultyImport(name.span, name.text, culprit.file, is_direct, len(known), each)
        for each in known[:1]
    )
    return [_worded(engine, link.declaration, mark).problem for mark in marks]


def errors_of(engine: Engine, symbol: Symbol) -> list[Diagnostic]:
    """Those of one name's own declarations, and those that concern its whole file."""
    module, header, body = symbol.module, symbol.header, symbol.body
    found, checked = list(_of_whole_file(engine, module)), list[Report]()
    for declaration in filter(None, (header, body)):
        for problem in declaration.syntax_problems:
            found.append(_with_bracket_located(engine, Report(declaration, problem), True))
        if declaration.sort != "kind":
            checked += _of_check(engine, engine.checks.of(declaration), True)
    found += (certain := _without_doubtful_names(engine, module, checked))
    if len(certain) < len(checked):
        behind = (each for each in engine.imported_by([module]) if each is not module)
        found += [report for each in behind for report in _of_whole_file(engine, each)]
    if body is None:
        found.append(_worded(engine, symbol.declaration, structure.undefined(symbol.declaration)))
    elif engine.cycles.holds(symbol):
        found.append(_worded(engine, *structure.recursion(engine, body)))
    errors = [report for report in found if report.problem.severity == "error"]
    return [diagnostic(engine, report) for report in _advised(engine, errors)]


def diagnostic(engine: Engine, report: Report) -> Diagnostic:
    from rome_core.base.diagnostic import Diagnostic

    declaration, problem = report
    places = [(locate(engine, site), message) for site, message in problem.related]
    return Diagnostic(
        declaration.location(problem.span),
        problem.severity,
        problem.code,
        problem.title,
        problem.notes,
        tuple(RelatedLocation(place, message) for place, message in places if place),
    )


def diagnostic_in(engine: Engine, module: Module, text: str, finding: Finding) -> Diagnostic:
    """For a phrase that is no declaration. `module` is empty, and shows the text afterwards."""
    from dataclasses import replace

    phrase, place = _phrase(module, text), partial(locations.locate, module.file, LineIndex(text))
    problem = _worded(engine, phrase, finding).problem
    own = [each for each in problem.related if each.site.owner.module == module.file]
    problem = problem._replace(related=tuple(each for each in problem.related if each not in own))
    report = _advised(engine, [Report(phrase, problem)])[0]
    found = diagnostic(engine, report)
    here = [RelatedLocation(place(*site.span), message) for site, message in own]
    return replace(found, location=place(*report.problem.span), related=(*here, *found.related))


def _phrase(module: Module, text: str) -> Declaration:
    phrase = Declaration(module, Chunk(0, ""))
    phrase.text = text
    return phrase


def _of_whole_file(engine: Engine, module: Module) -> Iterator[Report]:
    if module.fault is not None:
        yield Report(_phrase(module, module.text), module.fault)
    yield from (_worded(engine, *each) for each in imports.of_links(engine, module))


def _with_bracket_located(engine: Engine, report: Report, repairs: bool) -> Report:
    """A bracket without a partner, at the place that the types suggest."""
    declaration, problem = report
    is_bracket = declaration.text[slice(*problem.span)] in ("(", ")")
    has_types = declaration.sort in ("type", "signature", "definition")
    if not is_bracket or not has_types or declaration.parsed.problems != (problem,):
        return report
    known = engine.memo(declaration, _WORDED)
    # A bracket in a signature is tried against the definition, which its check does not follow.
    if repairs and ("placed" not in known or declaration.sort == "signature"):
        known["placed"] = _repaired(engine, declaration, [problem])
    return Report(declaration, known.get("placed", [problem])[-1])


def _repaired(engine: Engine, declaration: Declaration, problems: list[Problem]) -> list[Problem]:
    from rome_core.diagnostics.repairs import explained

    try:
        return explained(engine, declaration, problems)
    except Exception as fault:
        return [*problems, problem_for(fault, problems[0].span)]


def _has_errors(check: Check) -> bool:
    return any(problem.severity == "error" for problem in check.problems)


def _of_check(engine: Engine, check: Check, is_repaired: bool) -> Iterator[Report]:
    declaration, header = check.declaration, check.header
    known, scope = check.remembered(_WORDED), check.remembered(_WORDED_IN)
    revision = engine.scopes.revision
    if scope and not _synonyms(engine, declaration).are(scope[1]):
        known.clear()
    if "own" not in known or (scope and scope[0] != revision):
        own = [_worded(engine, declaration, each).problem for each in check.problems]
        if own != known.get("own"):
            known.clear()
            known["own"] = own
        if own and declaration.module.dialect.name == "ro":
            scope[:] = revision, _synonyms(engine, declaration).loaded
    if is_repaired and "repaired" not in known and _has_errors(check):
        known["repaired"] = _repaired(engine, declaration, known["own"])
    yield from (Report(declaration, problem) for problem in known.get("repaired", known["own"]))
    if header is not None and not header.parsed.problems:
        yield from (_worded(engine, header, each) for each in check.signature_problems)


def _synonyms(engine: Engine, declaration: Declaration) -> Synonyms:
    from rome_core.analysis.notations import synonyms_of

    return synonyms_of(engine, declaration.module)


def _worded(engine: Engine, declaration: Declaration, finding: Finding) -> Report:
    # A correct program never loads it.
    from rome_core.diagnostics.messages import worded

    try:
        return Report(declaration, worded(engine, declaration, finding))
    except Exception as fault:
        return Report(declaration, problem_for(fault, finding.span))


def _position(report: Report) -> tuple[int, int]:
    start = report.declaration.start
    return start + report.problem.span.start, start


def _advised(engine: Engine, found: Iterable[Report]) -> list[Report]:
    ordered = sorted(found, key=_position)
    wanting = [
        index
        for index, report in enumerate(ordered)
        if isinstance(report.problem.finding, Unbound | Hole | KindError)
        or report.problem.code == "implicit-variable"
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
