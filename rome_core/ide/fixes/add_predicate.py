"""Adds to a signature the predicate that its definition needs."""

from collections.abc import Iterable, Iterator
from itertools import islice

from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.model import signature_of
from rome_core.base.problems import Finding
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.assumptions import by_synonyms, restated
from rome_core.ide.fixes.editing import Edit, Fix, insert
from rome_core.ide.fixes.trials import can_be_tried, errors_in, is_gone, tried, under
from rome_core.infer.errors import MissingAssumption
from rome_core.infer.facts import Facts
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.names import outer_binders
from rome_core.syntax.walk import descendants
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR, same_kind
from rome_core.types.printing import is_abridged, show_predicate

_LONGEST = 100_000
_LONGEST_IN_TITLE = 60
_MOST_UNPROVED = 3
_MOST_ADDED = 4


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    """One with the rows written out, and one with a synonym if there is one that will do."""
    definition, signature = report.declaration, signature_of(report.declaration)
    if signature is None or signature.syntax_problems or report.problem.severity != "error":
        return
    if not isinstance(signature.tree, tree.Signature):
        return
    mender = _Mender(engine, report, signature, signature.tree.type)
    written_out = [each for predicate in mender.needed() for each in restated(predicate)]
    named = (each for form in written_out for each in by_synonyms(engine, definition, form))
    found = filter(None, map(mender.fewest, (written_out, named)))
    yield from filter(None, map(mender.adding, sorted(found, key=len)))


class _Mender:
    def __init__(
        self, engine: Engine, report: Report, signature: Declaration, type_: tree.Type
    ) -> None:
        self._engine, (self._definition, self._problem) = engine, report
        self._signature, self._type = signature, type_
        self._bound = {name.text for name in outer_binders(type_)}
        self._shows = engine.shows(signature.module)

    def needed(self) -> list[t.Predicate]:
        """The error's own predicate, or else the unproved ones nearest to it."""
        problem = self._problem
        if found := _lacking([problem.finding or problem]):
            return found
        if not can_be_tried(self._definition):
            return []
        if problem.code in ("kind-mismatch", "type-mismatch"):
            return self._needed_of_labels()
        if problem.code != "missing-assumption":
            return []
        return self._unproved(self._engine.examine(self._definition).facts)

    def _unproved(self, facts: Facts) -> list[t.Predicate]:
        uses = [*((term.start, use) for term, use in facts.terms.items()), *facts.operators.items()]
        uses.sort(key=lambda each: abs(each[0] - self._problem.span.start))
        unproved = (wanted for _, use in uses for wanted, why in use.obligations if why is None)
        return list(islice(unproved, _MOST_UNPROVED))

    def _needed_of_labels(self) -> list[t.Predicate]:
        """Without a predicate, nothing tells that the `l` of `#l` is a label. A true one can."""
        types = self._engine.examine(self._signature).facts.types
        singletons = (each for each in descendants(self._type) if type(each) is tree.TypeSingleton)
        operands = (getattr(types.get(each), "operand", None) for each in singletons)
        truths = [
            f"Fold {{{each.name} := String}}"
            for each in operands
            if isinstance(each, t.Var) and each.name in self._bound and same_kind(each.kind, STAR)
        ]
        if not truths:
            return []
        trial = self._with(self._edit(truths))
        return _lacking(trial.problems)[:1] or self._unproved(trial.facts)

    def fewest(self, candidates: Iterable[t.Predicate]) -> list[t.Predicate]:
        """The first that is enough alone, or else the one that needs the fewest beside it."""
        found = []
        distinct = {self._shown(each, _LONGEST): each for each in candidates}
        for added in filter(None, map(self._completed, distinct.values())):
            if len(added) == 1:
                return added
            found.append(added)
        return min(found, key=len, default=[])

    def _completed(self, predicate: t.Predicate) -> list[t.Predicate]:
        """With those that it reveals to be lacking too. Empty if an error would stay, or come."""
        before = errors_in(self._engine.examine(self._definition).problems)
        added = [predicate]
        while len(added) <= _MOST_ADDED and (fix := self.adding(added)):
            if not can_be_tried(self._definition):
                return added
            problems = self._with(*fix.edits).problems
            new = [each for each in problems if errors_in([each]) - before]
            if not new:
                return added if is_gone(self._problem, before, errors_in(problems)) else []
            if not _lacking(new):
                break
            added += _lacking(new)[:1]
        return []

    def _with(self, edit: Edit) -> Examined:
        trial = tried(self._engine, self._signature, [edit])
        return under(self._engine, trial, self._definition)

    def adding(self, predicates: list[t.Predicate]) -> Fix | None:
        texts = [self._shown(each, _LONGEST) for each in predicates]
        if not all(map(self._can_be_written, predicates)) or any(map(is_abridged, texts)):
            return None
        brief = ", ".join(self._shown(each, _LONGEST_IN_TITLE) for each in predicates)
        return Fix(f"Add `{brief}` to the signature", (self._edit(texts),))

    def _can_be_written(self, predicate: t.Predicate) -> bool:
        free = {each for row in predicate.rows for each in row.free}
        is_named = all(isinstance(each, t.Var) and each.name in self._bound for each in free)
        return is_named and not any(map(t.is_erroneous, predicate.rows))

    def _shown(self, predicate: t.Predicate, limit: int) -> str:
        def visible(synonym: t.Synonym) -> bool:
            return synonym.name not in self._bound and self._shows(synonym)

        return show_predicate(predicate, limit=limit, visible=visible)

    def _edit(self, predicates: list[str]) -> Edit:
        type_, listed = self._type, ", ".join(predicates)
        while isinstance(type_, tree.TypeForall | tree.TypeParens):
            inner = type_.body if isinstance(type_, tree.TypeForall) else type_.inner
            if isinstance(type_, tree.TypeParens) and not outer_binders(inner):
                break
            type_ = inner
        if isinstance(type_, tree.TypeQualified):
            return insert(self._signature, type_.predicates[-1].end, f", {listed}")
        return insert(self._signature, type_.start, f"{listed} => ")


def _lacking(problems: Iterable[Finding]) -> list[t.Predicate]:
    missing = (each for each in problems if isinstance(each, MissingAssumption))
    return [each.addition for each in missing if each.addition and each.is_addition_known]
