"""Places as the public API gives them: absolute, and in named files."""

import os
from typing import NamedTuple

from rome_core.base.lines import LineIndex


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


def where(location: Location) -> str:
    """For a message: `Main.rome:3`."""
    return f"{os.path.basename(location.file)}:{location.start.line + 1}"


class RelatedLocation(NamedTuple):
    location: Location
    message: str
