"""Adds to a signature the predicate that its definition needs."""

from collections.abc import Iterable, Iterator
from itertools import islice

from rome_core import hir
from rome_core.analysis.engine import Examined
from rome_core.analysis.model import signature_of
from rome_core.analysis.trials import errors_in, tried, under
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit
from rome_core.base.problems import Finding
from rome_core.diagnostics.fixes.assumptions import by_synonyms, restated
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.diagnostics.fixes.signatures import assuming, outer_variables
from rome_core.hir.source_map import descendants
from rome_core.infer.errors import MissingAssumption
from rome_core.infer.facts import Facts
from rome_core.infer.gists import gist_of
from rome_core.project.modules import Declaration
from rome_core.syntax.printer import Unwritable
from rome_core.types import syntax as t
from rome_core.types.kinds import LABEL, STAR, same_kind

_LONGEST_IN_TITLE = 60
_MOST_UNPROVED = 3
_MOST_ADDED = 4


def fixes(request: Request) -> Iterator[Offer]:
    """One with the rows written out, and one with a synonym if there is one that will do."""
    engine, definition = request.engine, request.declaration
    signature = signature_of(definition)
    if signature and not signature.syntax_problems and isinstance(signature.node, hir.Signature):
        search = _Search(request, signature, signature.node.type)
        written_out = [each for predicate in search.needed() for each in restated(predicate)]
        named = (each for form in written_out for each in by_synonyms(engine, definition, form))
        found = filter(None, map(search.fewest, (written_out, named)))
        yield from map(search.offer, sorted(found, key=len))


class _Search:
    def __init__(self, request: Request, signature: Declaration, type_: hir.Type) -> None:
        self._request, self._engine, self._definition = request, request.engine, request.declaration
        self._signature, self._type = signature, type_
        self._writer, self._bound = Writer(request.engine, signature), outer_variables(type_)

    def needed(self) -> list[t.Predicate]:
        """The error's own predicate, or else the unproved ones nearest to it."""
        problem = self._request.problem
        if (own := _lacking([problem.finding or problem])) or not self._request.can_be_tried:
            return own
        if problem.code == "missing-assumption":
            return self._unproved(self._engine.examine(self._definition).facts)
        return self._needed_of_labels()

    def _unproved(self, facts: Facts) -> list[t.Predicate]:
        uses = [*((term.start, use) for term, use in facts.terms.items()), *facts.operators.items()]
        uses.sort(key=lambda each: abs(each[0] - self._request.problem.span.start))
        unproved = (wanted for _, use in uses for wanted, why in use.obligations if why is None)
        return list(islice(unproved, _MOST_UNPROVED))

    def _needed_of_labels(self) -> list[t.Predicate]:
        """Without a predicate, nothing tells that the `l` of `#l` is a label. A true one can."""
        types = self._engine.examine(self._signature).facts.types
        singletons = (each for each in descendants(self._type) if type(each) is hir.TypeSingleton)
        operands = (getattr(types.get(each), "operand", None) for each in singletons)
        truths = [
            t.Predicate("Fold", (t.Row(((t.Var(each.name, LABEL), t.STRING),), STAR),))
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
        distinct = {gist_of(each): each for each in candidates}
        for added in filter(None, map(self._completed, distinct.values())):
            if len(added) == 1:
                return added
            found.append(added)
        return min(found, key=len, default=[])

    def _completed(self, predicate: t.Predicate) -> list[t.Predicate]:
        """With those that it reveals to be lacking too. Empty if an error would stay, or come."""
        before = errors_in(self._engine.examine(self._definition).problems)
        added = [predicate]
        while len(added) <= _MOST_ADDED:
            try:
                edit = self._edit(added)
            except Unwritable:
                break
            if not self._request.can_be_tried:
                return added
            problems = self._with(edit).problems
            new = [each for each in problems if errors_in([each]) - before]
            if not new:
                return added if self._request.is_gone(before, errors_in(problems)) else []
            if not _lacking(new):
                break
            added += _lacking(new)[:1]
        return []

    def _edit(self, predicates: list[t.Predicate]) -> Edit:
        return assuming(self._writer, self._type, predicates)

    def _with(self, edit: Edit) -> Examined:
        signature = tried(self._engine, self._signature, [edit], facts=False)
        return under(self._engine, signature, self._definition)

    def offer(self, predicates: list[t.Predicate]) -> Offer:
        show, visible = self._writer.dialect.notation.show_predicate, self._writer.visible
        brief = (show(each, limit=_LONGEST_IN_TITLE, visible=visible) for each in predicates)
        return Offer(f"Add `{', '.join(brief)}` to the signature", (self._edit(predicates),))


def _lacking(problems: Iterable[Finding]) -> list[t.Predicate]:
    missing = (each for each in problems if isinstance(each, MissingAssumption))
    return [each.addition for each in missing if each.addition and each.is_addition_known]
