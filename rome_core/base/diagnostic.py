"""A diagnostic as the public API gives it. A correct program loads neither it nor `dataclasses`."""

from dataclasses import dataclass

from rome_core.base.locations import Location, RelatedLocation
from rome_core.base.problems import Severity


@dataclass(frozen=True, slots=True)
class Diagnostic:
    location: Location
    severity: Severity
    code: str
    title: str
    notes: tuple[str, ...] = ()
    related: tuple[RelatedLocation, ...] = ()

    @property
    def unnecessary(self) -> bool:
        """Whether the text at fault could just be deleted."""
        return self.code.startswith(("unused-", "redundant-"))

    @property
    def message(self) -> str:
        return "\n".join((self.title, *self.notes))
