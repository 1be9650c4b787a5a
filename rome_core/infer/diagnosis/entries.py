"""Labels that a row has and should not, or lacks and should have."""

from collections.abc import Iterable

from rome_core.base.records import NamedTuple
from rome_core.base.spans import Site, Span
from rome_core.base.spelling import closest
from rome_core.infer.errors import ExtraLabels, MissingLabels, Respelling, Role, WrongLabels
from rome_core.infer.report import Report
from rome_core.types import values as v
from rome_core.types.syntax import Origin

# The codes for labels too many, and for labels too few.
_CODES: dict[Role, tuple[str, str]] = {
    "reads record": ("missing-field", "extra-field"),
    "builds record": ("extra-field", "missing-field"),
    "reads variant": ("impossible-case", "unhandled-case"),
    "builds variant": ("unknown-case", "impossible-case"),
    "row": ("missing-label", "missing-label"),
}


def role_of(former: str, is_read: bool) -> Role:
    if former == "Pi":
        return "reads record" if is_read else "builds record"
    return "reads variant" if is_read else "builds variant"


def role_at(path: list[tuple[str, str]], *, is_read: bool = False) -> Role:
    """For the row that a mismatch's path leads to, in a type that the term builds or reads."""
    if not path or path[0][0] not in ("Pi", "Sigma"):
        return "row"
    return role_of(path[0][0], (is_read + sum(step == "parameter" for step, _ in path)) % 2 == 1)


class Place(NamedTuple):
    """An error goes at a label if that is written within `extent`, and else at `span`."""

    report: Report
    span: Span
    extent: Span

    def written(self, origin: Origin | None) -> Span | None:
        if origin is None or origin.site.owner != self.report.owner:
            return None
        span = origin.site.span
        return span if self.extent.start <= span.start < self.extent.end else None

    def elsewhere(self, origin: Origin | None, error: Span) -> Site | None:
        return None if origin is None or origin.site == self.report.site(error) else origin.site


def outside(own: v.Literal, other: v.Literal) -> tuple[str, ...]:
    return tuple(label for label in own.entries if label not in other.entries)


def respelling(label: str, candidates: Iterable[str], written: Span | None) -> Respelling | None:
    found = closest(label, candidates, among_few=True)
    return Respelling(label, found[0], written is not None) if found else None


def _start_of(row: v.Literal) -> Origin | None:
    """The first of its labels as written, if they are all written in one declaration."""
    origins = [row.origins[label] for label in row.entries if label in row.origins]
    if len({origin.site.owner for origin in origins}) != 1:
        return None
    return min(origins, key=lambda origin: origin.site.span)


def surplus(
    place: Place, role: Role, own: v.Literal, other: v.Literal, *, is_exact: bool = False
) -> ExtraLabels:
    """If `is_exact`, the term must use all of the other row's labels."""
    extra, unused = outside(own, other), outside(other, own)
    label = next((label for label in extra if place.written(own.origins.get(label))), extra[0])
    written = place.written(own.origins.get(label))
    span, guess = written or place.span, respelling(label, unused, written)
    if is_exact and written is not None and len(extra) == len(unused) == 1:
        guess = Respelling(label, unused[0], True)
    origin = place.elsewhere(own.origins.get(label), span)
    pointer = place.elsewhere(other.origins.get(guess.meant) if guess else _start_of(other), span)
    code, available = _CODES[role][0], tuple(other.entries)
    return ExtraLabels(span, code, role, extra, origin, label, available, guess, pointer)


def shortfall(place: Place, role: Role, own: v.Literal, other: v.Literal) -> MissingLabels:
    lacking = outside(other, own)
    origin = place.elsewhere(other.origins.get(lacking[0]), place.extent)
    return MissingLabels(place.extent, _CODES[role][1], role, lacking, origin)


def difference(place: Place, role: Role, own: v.Literal, other: v.Literal) -> WrongLabels:
    """The two rows should have the same labels."""
    if own.entries.keys() <= other.entries.keys():
        return shortfall(place, role, own, other)
    error, lacking = surplus(place, role, own, other, is_exact=True), outside(other, own)
    is_one_case = role == "builds variant" and len(own.entries) == 1
    # The message names the label that was misspelt, or else all of the other row's.
    guess = error.respelling
    is_misspelt = guess is not None and closest(guess.label, [guess.meant], among_few=True)
    named = lacking[:1] if is_misspelt else lacking * (not guess and lacking == error.available)
    if not is_one_case and len(lacking) > len(named):
        error.lacking = lacking
    return error
