"""The edits that are offered at a place: fixes of its problems, and rewrites of what is there."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from importlib import import_module
from typing import NamedTuple
from zlib import crc32

from rome_core.analysis.documents import in_file, in_files
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import Change, verdict
from rome_core.base.diagnostic import Diagnostic
from rome_core.base.edits import Edits
from rome_core.base.errors import RomeError
from rome_core.base.spans import Span
from rome_core.diagnostics.findings import Report, Undefined, owner_of
from rome_core.diagnostics.fixes import offers
from rome_core.diagnostics.reporting import diagnostic, reports
from rome_core.ide.assists.add_signature import adding_signature, all_signatures, inferred_type
from rome_core.ide.assists.cursor import Assist, Cursor, caution
from rome_core.ide.assists.fix_all import all_fixed
from rome_core.ide.assists.organise_imports import organised
from rome_core.project.modules import Declaration, Module
from rome_core.workspace.queries import query

# A selection may hold the whole file.
_MOST_PROBLEMS = 50
# The modules of `assists`, in the order of their offers, with their kinds as the protocol has them.
_ASSISTS = {
    "fill": "refactor.rewrite",
    "holes": "refactor.rewrite",
    "extract": "refactor.extract",
    "inline": "refactor.inline",
    "generalise": "refactor.rewrite",
    "make_extensible": "refactor.rewrite",
    "normalise": "refactor.rewrite",
}


class Fix(NamedTuple):
    title: str
    # In order, and disjoint.
    edits: Edits
    # What it fixes, unless it only adds or rewrites.
    diagnostic: Diagnostic | None = None
    # It changes how something is written, and leaves its meaning.
    is_rewrite: bool = False


class Action(NamedTuple):
    title: str
    kind: str
    # By file. None where they are costly: `resolve_action` gives them for the `key`.
    edits: dict[str, Edits] | None
    key: str
    diagnostic: Diagnostic | None = None
    # Why it cannot be done here. It then has no edits.
    refusal: str = ""


@query
def actions(
    engine: Engine, module: Module, start: int, end: int, kinds: Collection[str] | None = None
) -> list[Action]:
    """Those of some kinds, or of all. A kind stands for those under it: `refactor`, `source`."""
    return [action for action, _ in _actions(engine, module, start, end, kinds)]


@query
def resolve_action(
    engine: Engine, module: Module, start: int, end: int, key: str
) -> dict[str, Edits]:
    """The edits of an action that `actions` gave for this span."""
    for action, costly in list(_actions(engine, module, start, end, [key.partition(" ")[0]])):
        if action.key == key:
            edits = in_files(engine, costly()) if costly else action.edits
            if edits is None:
                raise RomeError("that cannot be written within the document's listings")
            return edits
    raise RomeError("that action no longer applies")


def _actions(
    engine: Engine, module: Module, start: int, end: int, kinds: Collection[str] | None
) -> Iterator[tuple[Action, Callable[[], Change] | None]]:
    """A costly one comes with the way to its edits. No kind has two such in one place."""
    if _is_wanted("quickfix", kinds):
        for fix in _fixes(engine, module, start, end):
            own = {(module.document or module).file: fix.edits}
            yield Action(fix.title, "quickfix", own, _key("quickfix", own), fix.diagnostic), None
    for kind, (title, change, refusal) in _assists(engine, module, start, end, kinds):
        if callable(change):
            yield Action(title, kind, None, kind, None, refusal), change
        elif (edits := in_files(engine, change)) is not None:
            yield Action(title, kind, edits, _key(kind, edits), None, refusal), None


def _key(kind: str, edits: dict[str, Edits]) -> str:
    """Two actions may have one title, but not the same edits."""
    return f"{kind} {crc32(ascii(edits).encode()):08x}"


@query
def quick_fixes(engine: Engine, module: Module, start: int, end: int) -> list[Fix]:
    """For the problems that a span touches, or else its line; then for what is written there."""
    rewrites = _of_module("normalise", engine, module, Span(start, end), is_asked=False)
    return _fixes(engine, module, start, end) + [
        Fix(title, edits, is_rewrite=True)
        for title, change, _ in rewrites
        if not callable(change) and (edits := in_file(module, change[module.file]))
    ]


@query
def signature_fix(engine: Engine, module: Module, offset: int) -> Fix | None:
    """For the definition at the offset, if it has no signature and its type is known."""
    declaration = module.declaration_at(offset)
    return _signature_fix(engine, declaration) if declaration else None


def _is_wanted(kind: str, kinds: Collection[str] | None) -> bool:
    return not kinds or any(f"{kind}.".startswith(f"{each}.") or not each for each in kinds)


def _fixes(engine: Engine, module: Module, start: int, end: int) -> list[Fix]:
    problems, lines = reports(engine, module), module.lines
    line = lines.position(start)[0]
    touched = _touching(problems, start, end) or _touching(
        problems, lines.line_start(line), lines.line_end(line)
    )
    declaration = module.declaration_at(start)
    touched += [each for each in problems if each not in touched and _is_meant(each, declaration)]
    # A trial may put other declarations in the place of these, so all are read first.
    proposed = [
        (offer, diagnostic(engine, report))
        for report in touched[:_MOST_PROBLEMS]
        for offer in offers(engine, report)
    ]
    found: dict[Edits, Fix] = {}
    for (title, edits, intended), problem in proposed:
        written = None if edits in found else in_file(module, edits)
        if written and (judged := verdict(engine, {module.file: edits}, intended)):
            found[edits] = Fix(title + caution(judged), written, problem)
    declaration = module.declaration_at(start)
    is_on_first_line = declaration and line == declaration.location().start.line
    signature = _signature_fix(engine, declaration) if declaration and is_on_first_line else None
    return [*found.values(), *filter(None, [signature])]


def _is_meant(report: Report, definition: Declaration | None) -> bool:
    """A misspelt definition is reported at its signature."""
    error = report.problem.finding
    meant = error.meant if isinstance(error, Undefined) else None
    return bool(meant and definition and meant.owner == owner_of(definition))


def _signature_fix(engine: Engine, declaration: Declaration) -> Fix | None:
    edit = adding_signature(engine, declaration)
    edits = edit and in_file(declaration.module, (edit,))
    return Fix(f"Add the signature of `{declaration.name}`", edits) if edits else None


def _touching(problems: list[Report], start: int, end: int) -> list[Report]:
    return [
        report
        for report in problems
        if report.declaration.start + report.problem.span.start <= end
        and start <= report.declaration.start + report.problem.span.end
    ]


def _assists(
    engine: Engine, module: Module, start: int, end: int, kinds: Collection[str] | None
) -> Iterator[tuple[str, Assist]]:
    for name, kind in _ASSISTS.items():
        if _is_wanted(kind, kinds):
            is_asked = any(each.startswith("refactor") for each in kinds or ())
            found = _of_module(name, engine, module, Span(start, end), is_asked=is_asked)
            yield from ((kind, assist) for assist in found)
    for kind, title, applies, change in _OF_THE_FILE:
        if _is_wanted(kind, kinds) and applies(engine, module):
            yield kind, Assist(title, partial(change, engine, module))


def _of_module(
    name: str, engine: Engine, module: Module, span: Span, *, is_asked: bool
) -> list[Assist]:
    selected = module.text[span.start : span.end]
    start = span.start + (len(selected) - len(selected.lstrip()) if selected.strip() else 0)
    end = start + len(selected.strip())
    declaration = module.declaration_at(start)
    if declaration is None or declaration.syntax_problems or declaration.is_duplicate:
        return []
    inside = Span(start - declaration.start, end - declaration.start)
    cursor = Cursor(engine, declaration, inside, is_asked=is_asked)
    if not cursor.path or declaration.symbol is None:
        return []
    return list(import_module(f"rome_core.ide.assists.{name}").assists(cursor))


def _lacks_a_signature(engine: Engine, module: Module) -> bool:
    return any(inferred_type(engine, each) for each in module.declarations)


def _has_problems(engine: Engine, module: Module) -> bool:
    return any(report.problem.severity != "info" for report in reports(engine, module))


_Test = Callable[[Engine, Module], object]
_Rewrite = Callable[[Engine, Module], Change]
_OF_THE_FILE: tuple[tuple[str, str, _Test, _Rewrite], ...] = (
    ("source.organizeImports", "Organise imports", lambda _, module: module.imports, organised),
    (
        "source.addMissingSignatures",
        "Add every missing signature",
        _lacks_a_signature,
        all_signatures,
    ),
    ("source.fixAll", "Fix all", _has_problems, all_fixed),
)
