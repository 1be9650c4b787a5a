"""What a fix is given, and what it gives."""

from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine, Examined
from rome_core.analysis.trials import Errors, adds_errors, can_be_tried, errors_in, tried
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edits
from rome_core.base.spans import Span
from rome_core.diagnostics.findings import Report
from rome_core.hir.source_map import path_to


class Offer(NamedTuple):
    title: str
    edits: Edits
    # The names whose meaning it sets out to change.
    intended: tuple[str, ...] = ()


class Request:
    def __init__(self, engine: Engine, report: Report) -> None:
        self.engine, self.declaration, self.problem = engine, report.declaration, report.problem
        self.module, self.error = self.declaration.module, self.problem.finding
        self.writer = Writer(engine, self.declaration)

    @property
    def can_be_tried(self) -> bool:
        return can_be_tried(self.declaration)

    def path_to(self, span: Span) -> list[hir.Node]:
        return path_to(self.declaration.node, span)

    def tried(self, edits: Edits) -> Examined:
        return tried(self.engine, self.declaration, edits)

    def errors_after(self, offer: Offer) -> Errors:
        return errors_in(tried(self.engine, self.declaration, offer.edits, facts=False).problems)

    def helps(self, offer: Offer, *, is_guess: bool = True) -> bool:
        """Whether it takes the error away and adds none. A guess leaves the rest as they were."""
        if not self.can_be_tried:
            return not is_guess
        before = errors_in(self.engine.examine(self.declaration).problems)
        after = self.errors_after(offer)
        is_no_worse = after <= before if is_guess else not adds_errors(before, after)
        return is_no_worse and self.is_gone(before, after)

    def is_gone(self, before: Errors, after: Errors) -> bool:
        """A problem reported in the place of inference's own errors goes when any of them does."""
        own = self.problem.code, self.problem.gist
        return after[own] < before[own] if own in before else after.total() < before.total()
