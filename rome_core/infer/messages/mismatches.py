"""Two types that should be equal. Each sort of difference has its own module and its own words."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from rome_core import hir
from rome_core.base.problems import Problem
from rome_core.infer.context import Context
from rome_core.infer.messages import choices, differences, rolling, rows, scoping
from rome_core.infer.messages.demands import Around, Demand, enclosing, is_run, related_to
from rome_core.infer.messages.words import Shown
from rome_core.infer.unify.store import Mismatch
from rome_core.types.values import Value

__all__ = ["Annotated", "Around", "Checked", "Demand"]


class Checked(NamedTuple):
    """A term has the type `actual`, where `expected` is wanted."""

    node: hir.Term
    actual: Value
    expected: Value
    demand: Demand | None

    @property
    def position(self) -> int:
        return self.node.start

    def mismatched(self, context: Context, mismatch: Mismatch) -> None:
        if choices.offer_from_mismatch(context, mismatch):
            return
        problem = (
            scoping.error(context, self, mismatch)
            or rolling.error(context, self)
            or rows.error(context, self, mismatch)
            or differences.error(context, self, mismatch)
        )
        if problem.span == self.node.span and not problem.related:
            demanded = related_to(context, self.node, self.expected, self.demand)
            problem = replace(problem, related=problem.related + demanded)
        context.solver.report.add(problem, *self._culprits(problem))

    def _culprits(self, problem: Problem) -> list[Hashable]:
        """A name is wrong throughout, and so are the branches of a handler with the wrong type."""
        culprits: list[Hashable] = []
        if isinstance(self.node, hir.Variable):
            culprits.append(("term", self.node.text))
        if problem.code != "type-mismatch":
            culprits.append((problem.title, problem.notes))
        runs = (each.node for each in enclosing(self.demand) if is_run(each.node))
        culprits += [(run, problem.title) for run in islice(runs, 1)]
        # One unknown of an instantiated type, such as the result of all the branches.
        if (unknown := differences.unknown_behind(self.expected)) is not None:
            culprits.append(unknown)
        return culprits


class Annotated(NamedTuple):
    """A binder is annotated with `written`, where its context gives it `expected`."""

    node: hir.Type
    written: Value
    expected: Value
    demand: Demand | None

    @property
    def position(self) -> int:
        return self.node.start

    def mismatched(self, context: Context, mismatch: Mismatch) -> None:
        shown = Shown(context)
        title = "The annotation differs from the type that this parameter is given"
        notes = [f"annotated: {shown.type(self.written)}\n    given: {shown.type(self.expected)}"]
        if difference := differences.where_they_differ(shown, mismatch):
            notes.append(difference)
        stand_in = hir.Missing(*self.node.span)
        related = related_to(context, stand_in, self.expected, self.demand)
        problem = Problem("type-mismatch", title, self.node.extent, tuple(notes), related)
        context.solver.report.add(problem)
