"""A predicate that a use of a qualified term needs, as a task."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.infer.context import Context
from rome_core.infer.entail.assumed_rows import needs_some_map, rows_to_try
from rome_core.infer.entail.bounds import Contradiction
from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.extended import ExtendedProver
from rome_core.infer.entail.improvement import schedule_improvement
from rome_core.infer.entail.proofs import Given, Proof
from rome_core.infer.solver import Guess, Task
from rome_core.infer.unify.rows import salvage
from rome_core.infer.unify.store import mentions, unsolved
from rome_core.kernel.terms import Global
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.syntax import Hidden, Meta, Var
from rome_core.types.values import Predicate, Value


class Use(NamedTuple):
    """Where a goal arose: the name used, the whole application, and the type after the `=>`."""

    name: str
    span: Span
    extent: Span
    type: Value


class Goal(Task):
    reveals = True

    def __init__(self, context: Context, predicate: Predicate, use: Use) -> None:
        super().__init__(context, use.span.start)
        self.predicate, self.use = predicate, use
        self.proof: Proof | None = None
        self.is_open = True
        self._is_listed = False
        # The parts whose unknowns it does not wait on yet. A wide record wakes it once for each
        # field, so to search all of its rows each time would be quadratic.
        self._unsearched = list(predicate.rows)

    def note_solved(self, meta: Meta) -> None:
        self._unsearched.append(cast(Value, meta.solution))

    def attempt(self) -> None:
        if self.is_open and self.context.givens and self._has_a_choice():
            self.context.solver.suspend(self, self.blockers(), Guess.IMPROVEMENT)
        else:
            self.force()

    def _has_a_choice(self) -> bool:
        """Whether the assumptions could prove it in ways that give its entry different types."""
        (relation, rows), givens = self.predicate, self.context.givens
        if relation == "~" and any(given.predicate.relation == "~" for given in givens):
            return bool(unsolved(*rows))
        if relation != "<":
            return False
        is_ambiguous = needs_some_map(self.predicate, givens) or (
            len(givens) > 1 and self.context.solver.edges_of(givens).disagree_on(*rows)
        )
        return is_ambiguous and bool(unsolved(rows[0]))

    def force(self) -> None:
        if not self.is_open:
            return
        solver, rows = self.context.solver, self.predicate.rows
        if self.bounded_row() is not None:
            self._retry_or_sleep(has_learnt=False)
            return
        if v.Unknown in map(type, map(head_normal, rows)):
            self.abandon()
            return
        try:
            with solver.trial() as trial:
                self.proof = self.prover().prove(self.predicate)
                trial.keep()
        except Refuted:
            self.fail()
            return
        learnt = self.proof is None and trial.has_solved
        solver.commit(self.context, self)
        if self.proof is not None:
            self.is_open = False
            if self.context.givens:
                solver.report.used_givens.update(self.proof.givens())
        else:
            self._retry_or_sleep(has_learnt=learnt)

    def bounded_row(self) -> Meta | None:
        """The `?z` of `{ℓ ▹ τ, ...} ≲ ?z`. Under no assumptions, such a goal can only wait."""
        relation, rows = self.predicate
        if relation != "<" or self.context.givens:
            return None
        whole = head_normal(rows[1])
        if type(whole) is not v.Neutral or type(whole.head) is not Meta or whole.arguments:
            return None
        part = head_normal(rows[0])
        return whole.head if type(part) is v.Literal and part.entries else None

    def _retry_or_sleep(self, *, has_learnt: bool) -> None:
        solver = self.context.solver
        heads = mentions(*map(head_normal, self._unsearched), *self._unsearched)
        if has_learnt or (Hidden in map(type, heads) and self._assume_packed(heads)):
            solver.add(self)
            return
        self._unsearched.clear()
        blockers = [head for head in heads if type(head) is Meta]
        solver.suspend(self, blockers + solver.edges_of(self.context.givens).unknowns, None)
        if not self._is_listed:
            self._is_listed = True
            self.context.agenda.current().goals.append(self)
        schedule_improvement(self.context)

    def _assume_packed(self, heads: Iterable[Var | Meta]) -> bool:
        """What a top-level package says of its hidden types holds wherever they are met."""
        packages = (head.package for head in heads if type(head) is Hidden)
        packed = (g for each in packages for g in self.context.solver.packed_by(cast(Global, each)))
        new = [given for given in dict.fromkeys(packed) if given not in self.context.givens]
        if new:
            self.context = self.context.assuming(*new)
        return bool(new)

    def guess_first(self) -> bool:
        solver, unifier = self.context.solver, self.context.solver.unifier
        for base, row in rows_to_try(self.predicate, self.context.givens, is_entry_final=False):
            with solver.trial() as trial:
                fits = unifier.unify_kinds(base.kind, row.kind) and unifier.attempt(base, row)
                is_taken = fits and self.prover().surely_proves(self.predicate) and trial.keep()
            if is_taken:
                solver.commit(self.context, self)
                return True
        return False

    def blockers(self) -> list[Meta]:
        in_assumptions = self.context.solver.edges_of(self.context.givens).unknowns
        return unsolved(*self.predicate.rows) + in_assumptions

    def prover(self) -> ExtendedProver:
        solver, givens = self.context.solver, self.context.givens
        return ExtendedProver(solver.unifier, givens, solver.edges_of(givens))

    def is_refuted(self) -> bool:
        """For a trial: what it learns stays on the trail, for the caller to take back."""
        try:
            self.prover().prove(self.predicate)
        except Refuted:
            return True
        return False

    def prove_assuming(self, givens: dict[Predicate, Given]) -> None:
        """For a goal that generalisation has put into the context, most often just as it was."""
        if self.predicate in givens:
            self.proof, self.is_open, self.asleep = givens[self.predicate].proof, False, False
            return
        self.context = self.context.assuming(*givens.values())
        self.attempt()
        if self.is_open:
            self.fail()

    def fail(self, cause: Contradiction | None = None) -> None:
        self.context.solver.diagnose(self.context, self, cause)
        self.abandon()

    def abandon(self) -> None:
        """Gives up on a goal that has an error in it."""
        self.is_open = self.asleep = False
        self.context.solver.report.is_erroneous = True
        for part in self.predicate.rows[:-1]:
            salvage(self.context.solver.unifier, part, self.predicate.rows[-1])
        self.context.solver.mark_erroneous(*self.predicate.rows)
