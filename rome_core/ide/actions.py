"""The edits that are offered at a place: fixes of its problems, and rewrites of what is there."""

from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.base.edits import Edits
from rome_core.base.locations import Diagnostic
from rome_core.base.spans import Span
from rome_core.diagnostics.findings import Report
from rome_core.diagnostics.fixes import offers
from rome_core.diagnostics.reporting import diagnostic, reports
from rome_core.ide.assists import normalise
from rome_core.ide.assists.add_signature import adding_signature
from rome_core.project.modules import Declaration, Module
from rome_core.workspace.workspace import query

# A selection may hold the whole file.
_MOST_PROBLEMS = 50


class Fix(NamedTuple):
    title: str
    # In order, and disjoint.
    edits: Edits
    # What it mends, if anything was amiss.
    diagnostic: Diagnostic | None = None
    # It changes how something is written, and leaves its meaning.
    is_rewrite: bool = False


@query
def quick_fixes(engine: Engine, module: Module, start: int, end: int) -> list[Fix]:
    """For the problems that a span touches, or else its line; then for what is written there."""
    problems, lines = reports(engine, module), module.lines
    line = lines.position(start)[0]
    touched = _touching(problems, start, end) or _touching(
        problems, lines.line_start(line), lines.line_end(line)
    )
    found = [
        Fix(offer.title, offer.edits, diagnostic(engine, report))
        for report in touched[:_MOST_PROBLEMS]
        for offer in offers(engine, report)
    ]
    if declaration := module.declaration_at(start):
        is_on_first_line = line == declaration.location().start.line
        if is_on_first_line and (signature := _signature_fix(engine, declaration)):
            found.append(signature)
        span = Span(start - declaration.start, end - declaration.start)
        rewrites = normalise.rewrites(engine, declaration, span)
        found += [Fix(title, (edit,), is_rewrite=True) for title, edit in rewrites]
    unique: dict[Edits, Fix] = {}
    for fix in found:
        unique.setdefault(fix.edits, fix)
    return list(unique.values())


@query
def signature_fix(engine: Engine, module: Module, offset: int) -> Fix | None:
    """For the definition at the offset, if it has no signature and its type is known."""
    declaration = module.declaration_at(offset)
    return _signature_fix(engine, declaration) if declaration else None


def _signature_fix(engine: Engine, declaration: Declaration) -> Fix | None:
    edit = adding_signature(engine, declaration)
    return edit and Fix(f"Add the signature of `{declaration.name}`", (edit,))


def _touching(problems: list[Report], start: int, end: int) -> list[Report]:
    return [
        report
        for report in problems
        if report.declaration.start + report.problem.span.start <= end
        and start <= report.declaration.start + report.problem.span.end
    ]
