"""A predicate that a use of a qualified term needs, as a task."""

from __future__ import annotations

from typing import NamedTuple

from rome_core.infer.context import Context
from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.improvement import schedule_improvement
from rome_core.infer.entail.proofs import Given, Proof
from rome_core.infer.entail.prover import Prover
from rome_core.infer.messages import predicates as messages
from rome_core.infer.solver import Guess, Task
from rome_core.infer.unify.rows import salvage
from rome_core.infer.unify.store import Mismatch, unsolved
from rome_core.syntax.places import Span
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.syntax import Meta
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

    def attempt(self) -> None:
        relation, rows = self.predicate
        if relation == "<" and len(self.context.givens) > 1 and self.is_open:
            solver = self.context.solver
            if solver.edges_of(self.context.givens).disagree_on(*rows) and unsolved(rows[0]):
                solver.suspend(self, self.blockers(), Guess.IMPROVEMENT)
                return
        self.force()

    def force(self) -> None:
        if not self.is_open:
            return
        solver, rows = self.context.solver, self.predicate.rows
        if any(type(head_normal(row)) is v.Unknown for row in rows):
            self.abandon()
            return
        try:
            self.proof = self.prover().prove(self.predicate)
        except Refuted:
            solver.unifier.undo(0)
            self.fail()
            return
        learnt = self.proof is None and any(type(c) is Meta for c in solver.unifier.trail)
        solver.commit(self.context, self)
        if self.proof is not None:
            self.is_open = False
            if self.context.givens:
                solver.report.used_givens.update(self.proof.givens())
        elif learnt:
            solver.add(self)
        else:
            self._sleep()

    def _sleep(self) -> None:
        self.context.solver.suspend(self, self.blockers(), None)
        if not self._is_listed:
            self._is_listed = True
            self.context.agenda.current().goals.append(self)
        schedule_improvement(self.context)

    def blockers(self) -> list[Meta]:
        in_assumptions = self.context.solver.edges_of(self.context.givens).unknowns
        return unsolved(*self.predicate.rows) + in_assumptions

    def prover(self) -> Prover:
        solver, givens = self.context.solver, self.context.givens
        return Prover(solver.unifier, givens, solver.edges_of(givens))

    def is_refuted(self) -> bool:
        """For a trial: what it learns stays on the trail, for the caller to take back."""
        try:
            self.prover().prove(self.predicate)
        except Refuted:
            return True
        return False

    def prove_assuming(self, givens: list[Given]) -> None:
        """For a goal that generalisation has put into the context."""
        self.context = self.context.assuming(*givens)
        self.attempt()
        if self.is_open:
            self.fail()

    def fail(self) -> None:
        messages.unproved(self)
        self.abandon()

    def abandon(self) -> None:
        """Gives up on a goal that an error has spoilt."""
        self.is_open = self.asleep = False
        self.context.solver.report.is_spoilt = True
        for part in self.predicate.rows[:-1]:
            salvage(self.context.solver.unifier, part, self.predicate.rows[-1])
        self.context.solver.spoil(*self.predicate.rows)

    def mismatched(self, context: Context, mismatch: Mismatch) -> None:
        messages.entries_differ(self, mismatch)
