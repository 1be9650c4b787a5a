"""Diagnostics as the public API gives them: at absolute places in named files."""

from dataclasses import dataclass
from typing import NamedTuple

from rome_core.base.lines import LineIndex
from rome_core.base.problems import Severity


class Position(NamedTuple):
    """All three count from 0; `offset` and `column` count code points."""

    offset: int
    line: int
    column: int


class Location(NamedTuple):
    file: str
    start: Position
    end: Position


def locate(file: str, lines: LineIndex, start: int, end: int) -> Location:
    end = min(end, len(lines.text))
    start = min(start, end)
    return Location(
        file, Position(start, *lines.position(start)), Position(end, *lines.position(end))
    )


class RelatedLocation(NamedTuple):
    location: Location
    message: str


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
