"""What checking one declaration has to say."""

from collections.abc import Hashable
from dataclasses import replace

from rome_core.infer.entail.proofs import Given
from rome_core.syntax.places import Owner, Site, Span
from rome_core.syntax.problems import Problem, Related
from rome_core.types.syntax import Var


class Report:
    def __init__(self, owner: Owner) -> None:
        self.owner = owner
        # Whether an error, here or in something used, leaves the declaration without a term.
        self.is_spoilt = False
        self.has_errors = False
        self.used_givens: set[Given] = set()
        # The variables of the signature's outer `forall`, if there is a signature.
        self.signature: tuple[Site, frozenset[Var]] | None = None
        self._by_culprit: dict[Hashable, list[Problem]] = {}

    def site(self, span: Span) -> Site:
        return Site(self.owner, span)

    def add(self, problem: Problem, culprit: Hashable = None) -> None:
        """Problems with one `culprit` come of one mistake, so only the first of them is told."""
        if problem.severity == "error":
            self.is_spoilt = self.has_errors = True
        key = (problem.span, problem.severity) if culprit is None else culprit
        self._by_culprit.setdefault(key, []).append(problem)

    def problems(self) -> tuple[Problem, ...]:
        told = map(self._first_of, self._by_culprit.values())
        return tuple(sorted(told, key=lambda problem: problem.span))

    def _first_of(self, problems: list[Problem]) -> Problem:
        first = min(problems, key=lambda problem: problem.span.start)
        spans = sorted({problem.span for problem in problems} - {first.span})
        again = tuple(Related(self.site(span), "the same again") for span in spans[:3])
        return replace(first, related=first.related + again) if again else first
