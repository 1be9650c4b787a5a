"""What checking one declaration has to say."""

from collections.abc import Hashable
from dataclasses import replace

from rome_core.base.problems import Problem, Related
from rome_core.base.spans import Owner, Site, Span
from rome_core.infer.entail.proofs import Given
from rome_core.types.syntax import Var

_MOST_ECHOES = 3


class Report:
    def __init__(self, owner: Owner) -> None:
        self.owner = owner
        # Whether an error, here or in something used, leaves the declaration without a term.
        self.is_erroneous = False
        self.has_errors = False
        self.used_givens: set[Given] = set()
        # The variables of the signature's outer `forall`, if there is a signature.
        self.signature: tuple[Site, frozenset[Var]] | None = None
        self._mistakes: list[list[Problem]] = []
        self._by_culprit: dict[Hashable, list[Problem]] = {}

    def site(self, span: Span) -> Site:
        return Site(self.owner, span)

    def add(self, problem: Problem, *culprits: Hashable) -> None:
        """Problems that share a span or a culprit come of one mistake, and are told as one."""
        if problem.severity == "error":
            self.is_erroneous = self.has_errors = True
        keys = [(problem.span, problem.severity), *filter(None, culprits)]
        mistake = next((self._by_culprit[key] for key in keys if key in self._by_culprit), None)
        if mistake is None:
            self._mistakes.append(mistake := [])
        mistake.append(problem)
        for key in keys:
            self._by_culprit.setdefault(key, mistake)

    def problems(self) -> tuple[Problem, ...]:
        return tuple(sorted(map(self._as_one, self._mistakes), key=lambda problem: problem.span))

    def _as_one(self, problems: list[Problem]) -> Problem:
        alike = (problem for problem in problems if problem.title == problems[0].title)
        first = min(alike, key=lambda problem: problem.span.start)
        spans = sorted({problem.span for problem in problems if problem.code == first.code})
        titles = {problem.span: problem.title for problem in reversed(problems)}
        echoes = [
            Related(self.site(span), echo_of(first.title, titles[span]))
            for span in spans
            if span != first.span
        ]
        return replace(first, related=(*first.related, *echoes[:_MOST_ECHOES]))


def echo_of(title: str, other: str) -> str:
    """What to say, beside one problem, of another that comes of the same mistake."""
    return "the same again" if other == title else f"also: {other[0].lower()}{other[1:]}"
