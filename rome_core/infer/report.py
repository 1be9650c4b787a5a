"""What checking one declaration has to say."""

from collections.abc import Hashable

from rome_core import hir
from rome_core.base.spans import Owner, Site, Span
from rome_core.infer.entail.proofs import Given
from rome_core.infer.errors import Error
from rome_core.types.syntax import Origin, Var


class Report:
    def __init__(self, owner: Owner) -> None:
        self.owner = owner
        # Whether an error, here or in something used, leaves the declaration without a term.
        self.is_erroneous = False
        self.has_errors = False
        self.used_givens: set[Given] = set()
        # The variables of the signature's outer `forall`, if there is a signature.
        self.signature: tuple[Site, frozenset[Var]] | None = None
        self._mistakes: list[list[Error]] = []
        self._by_cause: dict[Hashable, list[Error]] = {}

    def site(self, span: Span) -> Site:
        return Site(self.owner, span)

    def origin(self, label: hir.Node, *, is_entry: bool) -> Origin:
        # There is one for each label written, and this makes it in half the time.
        new = tuple.__new__
        return new(Origin, (new(Site, (self.owner, new(Span, (label.start, label.end)))), is_entry))

    def add(self, error: Error, *causes: Hashable) -> None:
        """Errors that share a span or a cause come of one mistake, and are told as one."""
        if error.severity == "error":
            self.is_erroneous = self.has_errors = True
        keys = [(error.span, error.severity), *filter(None, causes)]
        mistake = next((self._by_cause[key] for key in keys if key in self._by_cause), None)
        if mistake is None:
            self._mistakes.append(mistake := [])
        mistake.append(error)
        for key in keys:
            self._by_cause.setdefault(key, mistake)

    def problems(self) -> tuple[Error, ...]:
        if not self._mistakes:
            return ()
        return tuple(sorted(map(_as_one, self._mistakes), key=lambda error: error.span))


def _as_one(errors: list[Error]) -> Error:
    """The first that was found, at the first of the places that have it."""
    if len(errors) == 1:
        return errors[0]
    gist = errors[0].gist
    first = min((each for each in errors if each.gist == gist), key=lambda each: each.span.start)
    spans = sorted({each.span for each in errors if each.code == first.code} - {first.span})
    earliest = {each.span: each for each in reversed(errors)}
    first.repeats = tuple(earliest[span] for span in spans)
    return first
