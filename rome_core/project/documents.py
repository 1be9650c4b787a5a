"""A literate file, and the modules that its listings form.

Such a module's text is the document with all else blanked out, so every offset is the document's.
A listing's margin is put before the line end that precedes it, so its code starts in column 0.
"""

from __future__ import annotations

from bisect import bisect_right
from copy import copy
from functools import cached_property
from typing import NamedTuple

from rome_core.base.lines import LINE_END, LineIndex
from rome_core.base.locations import Location, locate
from rome_core.base.problems import Problem
from rome_core.syntax.dialect import NAMES
from rome_core.syntax.literate import read_listings
from rome_core.syntax.literate.listings import Listing

# Of all the modules of one document, each of which is about as long as the document.
_MOST_CHARACTERS = 200_000_000
_APART = frozenset({"fail", "aside", "alone"})


class Part(NamedTuple):
    """The listings of one module."""

    dialect: str
    listings: list[Listing]
    # The modules whose names it sees without an import.
    sees: tuple[str, ...] = ()


class Document:
    def __init__(self, file: str, text: str) -> None:
        self.file, self.text, self.lines = file, text, LineIndex(text)
        read = read_listings(file, text)
        self.listings, self.problems = read.found, read.problems
        self._checked = [each for each in self.listings if "skip" not in each.marks]
        shared = [each for each in self._checked if _APART.isdisjoint(each.marks)]
        dialect = next((each.dialect for each in shared or self._checked), NAMES[0])
        # By the name of their module. The first is named as the document is.
        self.parts = {file: Part(dialect, [])}
        for listing in shared:
            part = Part(listing.dialect, [])
            self.parts.setdefault(self._shared(listing.dialect), part).listings.append(listing)
        self._add_those_apart()

    def _shared(self, dialect: str) -> str:
        return self.file if dialect == self.parts[self.file].dialect else f"{self.file}#.{dialect}"

    def _add_those_apart(self) -> None:
        apart = (each for each in self._checked if not _APART.isdisjoint(each.marks))
        for number, listing in enumerate(apart, 1):
            if number * len(self.text) > _MOST_CHARACTERS:
                title = "This document has too many listings that are modules by themselves"
                note = "From here on they are not checked. Split the document."
                self.problems.append(Problem("too-large", title, listing.opening, (note,)))
                return
            shared = self._shared(listing.dialect)
            sees = (shared,) if shared in self.parts and "alone" not in listing.marks else ()
            name = f"{self.file}#{number}.{listing.dialect}"
            self.parts[name] = Part(listing.dialect, [listing], sees)

    @cached_property
    def _blank(self) -> str:
        ends = [*LINE_END.findall(self.text), ""]
        lines = zip(LINE_END.split(self.text), ends, strict=True)
        return "".join(" " * len(line) + end for line, end in lines)

    def code_of(self, name: str) -> str:
        """The text of one of its modules."""
        text, pieces, position = self.text, [], 0
        for listing in self.parts[name].listings:
            for start, code, end in listing.lines:
                above = self._end_of_line_before(start)
                if above < position or not start:
                    # It shares its line with what precedes it, which gives up a character.
                    pieces += [self._blank[position : code - 1], "\n"]
                else:
                    pieces += [self._blank[position:above], " " * (code - start), text[above:start]]
                pieces.append(text[code:end])
                position = end
        return "".join([*pieces, self._blank[position:]])

    def showing(self, code: str) -> Document:
        """For a module that has other code for a trial. Its places are then in that code."""
        trial = copy(self)
        trial.lines, trial._checked = LineIndex(code), []
        return trial

    def _end_of_line_before(self, start: int) -> int:
        return start - (2 if self.text.endswith("\r\n", 0, start) else 1)

    def listing_at(self, offset: int) -> Listing | None:
        """Among those that are checked."""
        index = bisect_right(self._checked, offset, key=lambda each: each.start)
        found = self._checked[index - 1] if index else None
        return found if found and found.lines and offset <= found.lines[-1].end else None

    def part_at(self, offset: int) -> str:
        listing = self.listing_at(offset)
        holders = (name for name, part in self.parts.items() if listing in part.listings)
        return next(holders, self.file)

    def location(self, start: int, end: int) -> Location:
        """What runs to the end of a line in a module stops short of the next line's margin."""
        if listing := self.listing_at(end):
            line = listing.lines[bisect_right(listing.lines, end, key=lambda each: each.start) - 1]
            if line.start - 1 <= end < line.code:
                end = self._end_of_line_before(line.start)
        return locate(self.file, self.lines, start, end)
