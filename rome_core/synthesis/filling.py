"""The candidates for a hole: what the search proposes, once it has been tried in place."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice, takewhile
from textwrap import dedent
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.documents import in_file, in_files
from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import applied, laid_out, verdict
from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.base.edits import Edits, difference, edited
from rome_core.base.errors import RomeError
from rome_core.base.locations import Location
from rome_core.hir.source_map import descendants
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.printer import Unwritable
from rome_core.synthesis.examples import Examples
from rome_core.synthesis.holes import Hole, holes_of
from rome_core.synthesis.refinement import Refinement
from rome_core.synthesis.search import Derivation, Search
from rome_core.synthesis.tidying import eta_normal
from rome_core.types.syntax import is_erroneous
from rome_core.workspace.formatting import rewrite_file
from rome_core.workspace.queries import file_query, query
from rome_core.workspace.workspace import File, Workspace

_MOST_CANDIDATES = 3
_MOST_TRIALS = 12
# An alternative that costs so much more than the best is not worth reading.
_MARGIN = 1.0
_EFFORT_OF_A_PARTIAL_TERM = 4


@dataclass
class Budget:
    """Steps of the search, counted so that every machine finds the same."""

    by_type: int = 60_000
    with_examples: int = 500_000
    # Whether a search has stopped for want of more.
    is_spent: bool = False


class Candidate(NamedTuple):
    # The term, to stand where the hole does.
    text: str
    # They write it, with its first parameters left of the `=` if they can go there.
    edits: Edits
    # Whether it has no hole of its own.
    is_whole: bool


class Filling(NamedTuple):
    """A hole, and its candidates with the best first. One that is partial comes alone."""

    name: str
    location: Location
    # Empty if an error keeps it from being known.
    type: str
    candidates: tuple[Candidate, ...]


@file_query
def fillings(engine: Engine, module: Module) -> list[Filling]:
    """For each hole of the file, in order, as if the others stayed."""
    return [_in_file(module, filling(Hole(engine, *each))) for each in _holes(module)]


def _in_file(module: Module, found: Filling) -> Filling:
    written = ((each, in_file(module, each.edits)) for each in found.candidates)
    return found._replace(candidates=tuple(c._replace(edits=e) for c, e in written if e))


def fill_file(workspace: Workspace, file: File) -> list[Filling]:
    """Writes the best candidate of each hole to disk. Each is found with the earlier in place."""
    before = workspace.text(file)
    edits, found = query(_all_filled)(workspace, file)
    if edits:
        rewrite_file(file, before, edited(before, edits))
        workspace.changed_on_disk(file)
    return found


def _all_filled(engine: Engine, module: Module) -> tuple[Edits, list[Filling]]:
    """A literate file may have several modules."""
    change, found = {}, []
    for part in engine.sources.parts(module):
        text, own = _filled(engine, part)
        change[part.file] = difference(part.text, text)
        found += own
    written = in_files(engine, change)
    if written is None:
        raise RomeError(f"the terms cannot be written within the listings of {module.file}")
    return written[module.file], sorted(found, key=lambda each: each.location.start)


def _filled(engine: Engine, module: Module) -> tuple[str, list[Filling]]:
    file, found, passed = module.file, [], 0
    with ExitStack() as filled:
        for location in [each.location(node.span) for each, node in _holes(module)]:
            holes = _holes(engine.module(file))
            result = filling(Hole(engine, *holes[passed]))
            found.append(result._replace(location=location))
            if result.candidates:
                filled.enter_context(applied(engine, {file: result.candidates[0].edits}))
            passed += len(_holes(engine.module(file))) - len(holes) + 1
        return engine.module(file).text, found


def _holes(module: Module) -> list[tuple[Declaration, hir.Hole]]:
    declarations = [] if module.meant_to_fail else module.declarations
    return [(each, node) for each in declarations for node in holes_of(each)]


def filling(hole: Hole, budget: Budget | None = None) -> Filling:
    declaration, fact = hole.declaration, hole.fact
    found = Filling(hole.node.name, declaration.location(hole.node.span), "", ())
    if fact is None or is_erroneous(fact.type):
        return found
    notation = declaration.module.dialect.notation
    shown = notation.show_type(fact.type, visible=hole.engine.shows(declaration))
    candidates: list[Candidate] = []
    # Recovery has only guessed at a text that does not parse.
    if not declaration.syntax_problems and not declaration.is_duplicate:
        with suppress(BudgetExceeded, RecursionError):
            candidates = _candidates(hole, budget or Budget())
    return found._replace(type=shown, candidates=tuple(candidates))


def _candidates(hole: Hole, budget: Budget) -> list[Candidate]:
    examples, search = Examples(hole.engine, hole.declaration), Search()
    hole.texts = examples.texts
    best = _last(budget, budget.by_type, lambda: search.deepening(hole.goal, hole.bindings))
    if examples.all and best:
        refinement = Refinement(examples, [hole, *_others(hole, examples)], search)
        passing = _last(budget, budget.with_examples, partial(refinement.passing, best))
        if not passing:
            return _partial(hole, (each.outline() for each in best))
        best = passing
    wholes = [*takewhile(lambda each: each.cost <= best[0].cost + _MARGIN, best)]
    found = _tried(hole, map(Derivation.term, wholes), _MOST_CANDIDATES)
    found = found or _tried(hole, map(Derivation.term, best[len(wholes) :]), 1)
    if not found:
        rounds = Search(with_holes=True).deepening
        effort = _EFFORT_OF_A_PARTIAL_TERM
        best = _last(budget, budget.by_type // 2, lambda: rounds(hole.goal, hole.bindings, effort))
    return found or _partial(hole, map(Derivation.term, best))


def _last(
    budget: Budget, steps: int, rounds: Callable[[], Iterator[list[Derivation]]]
) -> list[Derivation]:
    """What a search has come to when it ends, or its steps do."""
    found: list[Derivation] = []
    try:
        with limited_to(steps):
            for better in rounds():
                found = better
    except BudgetExceeded:
        budget.is_spent = True
    return found


def _others(hole: Hole, examples: Examples) -> Iterator[Hole]:
    for declaration in examples.unfinished:
        for node in holes_of(declaration):
            other = Hole(hole.engine, declaration, node)
            other.texts = examples.texts
            if node is not hole.node and other.fact and not is_erroneous(other.fact.type):
                yield other


def _partial(hole: Hole, terms: Iterable[hir.Term]) -> list[Candidate]:
    """Lambdas alone say nothing that the type did not."""

    def is_telling(term: hir.Term) -> bool:
        while isinstance(term, hir.Lambda | hir.TypeAbstraction):
            term = term.body
        return not isinstance(term, hir.Hole) and not _is_whole(term)

    return _tried(hole, filter(is_telling, islice(terms, 1)), 1)


def _is_whole(term: hir.Term) -> bool:
    return not any(isinstance(each, hir.Hole) for each in descendants(term))


def _tried(hole: Hole, terms: Iterable[hir.Term], most: int) -> list[Candidate]:
    found: dict[str, Candidate | None] = {}
    for term in terms:
        with suppress(Unwritable):
            short, long = (hole.tidied(term, shortens=each) for each in (True, False))
            if (text := hole.text(eta_normal(short))) not in found:
                found[text] = _candidate(hole, short) or _candidate(hole, long)
        if len(found) == _MOST_TRIALS or sum(map(bool, found.values())) == most:
            break
    return [each for each in found.values() if each]


def _candidate(hole: Hole, term: hir.Term) -> Candidate | None:
    module, edits = hole.declaration.module, hole.edits(term)
    judged = verdict(hole.engine, {module.file: edits})
    if judged is None or judged.adds_errors or judged.broken:
        return None
    laid = module.dialect.formatter.format_text(f"it = {hole.text(term)}")
    edits = laid_out(hole.engine, {module.file: edits})[module.file]
    return Candidate(_right_side(laid), edits, _is_whole(term))


def _right_side(definition: str) -> str:
    """Of `it = ...`. Lines that hang under the first stay so, and aligned ones move with it."""
    first, _, others = definition.removeprefix("it =").rstrip().partition("\n")
    is_hanging = first and any(line[2] != " " for line in others.split("\n") if line)
    return f"{first}\n{others if is_hanging else dedent(others)}".strip()
