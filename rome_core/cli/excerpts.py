"""Numbered lines of source, with spans underlined."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rome_core import Position
from rome_core.cli.terminal import Painter, printable, width

_LINE = re.compile(r"[^\r\n]*")
_LINE_END = re.compile(r"\r\n?|\n")
# A longer line is cut down to the part around the mark.
_MOST_COLUMNS = 120
_COLUMNS_BEFORE_MARK = 40
# Of a longer span, only the start and the last line are shown.
_MOST_LINES = 4
_CUT = "..."


class Mark(NamedTuple):
    start: Position
    end: Position
    symbol: str
    style: str
    message: str


class _Underline(NamedTuple):
    """The part of a mark that lies on one line. All are offsets, but for `line`."""

    line: int
    line_start: int
    start: int
    end: int
    mark: Mark
    message: str


def excerpt(text: str, marks: list[Mark], margin: int, paint: Painter) -> list[str]:
    def gutter(number: object = "") -> str:
        return paint("margin", f"{number:>{margin}} |")

    underlines = [underline for mark in marks for underline in _underlines(text, mark)]
    lines = [gutter()]
    last: tuple[int, str] | None = None
    for underline in sorted(underlines, key=lambda underline: underline[:3]):
        before, marked, after = _window(text, underline)
        shown = (underline.line, f" {before}{marked}{after}".rstrip())
        if last is not None and underline.line > last[0] + 1:
            lines.append(paint("margin", _CUT))
        if shown != last:
            lines.append(gutter(underline.line + 1) + shown[1])
        last = shown
        symbols = underline.mark.symbol * max(width(marked), 1)
        label = f"{symbols} {printable(underline.message)}".rstrip()
        lines.append(f"{gutter()} {' ' * width(before)}{paint(underline.mark.style, label)}")
    return lines


def _underlines(text: str, mark: Mark) -> Iterator[_Underline]:
    start, end = mark.start, mark.end
    breaks = _LINE_END.finditer(text, start.offset, end.offset)
    line_starts = [start.offset - start.column, *(found.end() for found in breaks)]
    if len(line_starts) > 1 and line_starts[-1] == end.offset:
        line_starts.pop()
    last = len(line_starts) - 1
    for index in range(last + 1) if last < _MOST_LINES else (0, 1, last):
        first = max(line_starts[index], start.offset)
        part = _rest_of_line(text, first, end.offset)
        indent = len(part) - len(part.lstrip()) if index else 0
        if part.strip() or index in (0, last):
            span = first + indent, first + len(part)
            message = mark.message if index == last else ""
            yield _Underline(start.line + index, line_starts[index], *span, mark, message)


def _window(text: str, underline: _Underline) -> tuple[str, str, str]:
    """The line as it is shown: before the mark, under it and after it."""
    before = text[max(underline.line_start, underline.start - 2 * _MOST_COLUMNS) : underline.start]
    marked = text[underline.start : underline.end]
    after = _rest_of_line(text, underline.end, underline.end + 2 * _MOST_COLUMNS)
    if len(before) + len(marked) + len(after) > _MOST_COLUMNS:
        if len(before) > _COLUMNS_BEFORE_MARK + len(_CUT):
            before = _CUT + before[-_COLUMNS_BEFORE_MARK:]
        room = _MOST_COLUMNS - len(before)
        if len(marked) > room:
            kept = (room - len(_CUT)) // 2
            marked = marked[:kept] + _CUT + marked[-kept:]
        room = max(room - len(marked), 0)
        if len(after) > room + len(_CUT):
            after = after[:room] + _CUT
    return _shown(before), _shown(marked), _shown(after)


def _rest_of_line(text: str, start: int, limit: int) -> str:
    found = _LINE.match(text, start, limit)
    return found[0] if found else ""


def _shown(source: str) -> str:
    return printable(source.replace("\t", "    ").replace("\f", " ").replace("\ufeff", ""))
