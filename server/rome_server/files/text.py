"""A file's text with its line index: the one place where columns are converted."""

import re
from bisect import bisect_left, bisect_right
from functools import cached_property

from lsprotocol import types

# Unlike `str.splitlines`, the protocol ends no line at a form feed or at U+2028.
_LINE_END = re.compile(r"\n|\r(?!\n)")

_CODECS: dict[str, tuple[str, int]] = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}


class Text:
    """Immutable. Offsets count code points, and columns count the units of `encoding`."""

    def __init__(self, content: str, encoding: str) -> None:
        self.content = content
        self._encoding = encoding
        self._codec = None if content.isascii() else _CODECS.get(encoding)

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *(end.end() for end in _LINE_END.finditer(self.content))]

    def line_span(self, line: int) -> tuple[int, int]:
        """The offsets at which a line starts and ends, without its line end."""
        starts = self._starts
        if line + 1 == len(starts):
            return starts[line], len(self.content)
        start, following = starts[line], starts[line + 1]
        return start, following - (2 if self.content.endswith("\r\n", start, following) else 1)

    def width(self, start: int, end: int) -> int:
        """How many columns lie between two offsets."""
        if self._codec is None:
            return end - start
        codec, unit = self._codec
        return len(self.content[start:end].encode(codec, "surrogatepass")) // unit

    def offset(self, position: types.Position) -> int:
        """Past the end of a line or the text means that end; inside a character, its start."""
        if position.line >= len(self._starts):
            return len(self.content)
        start, end = self.line_span(position.line)
        offsets = range(start, min(end, start + position.character) + 1)
        fitting = bisect_right(offsets, position.character, key=lambda to: self.width(start, to))
        return offsets[fitting - 1]

    def span(self, range: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(range.start), self.offset(range.end)))
        return start, end

    def line_and_column(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._starts, max(offset, 0)) - 1
        start, end = self.line_span(line)
        return line, self.width(start, max(start, min(offset, end)))

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.line_and_column(offset))

    def range(self, span: tuple[int, int]) -> types.Range:
        return types.Range(self.position(span[0]), self.position(span[1]))

    def edit(self, span: tuple[int, int], replacement: str) -> types.TextEdit:
        return types.TextEdit(self.range(span), replacement)

    def first_difference(self, other: str) -> int:
        """The length of the beginning that the two texts share."""
        lengths = range(1, min(len(self.content), len(other)) + 1)
        return bisect_left(lengths, True, key=lambda n: not other.startswith(self.content[:n]))

    def changed(self, change: types.TextDocumentContentChangeEvent) -> "Text":
        if isinstance(change, types.TextDocumentContentChangeWholeDocument):
            return Text(change.text, self._encoding)
        start, end = self.span(change.range)
        after = Text(self.content[:start] + change.text + self.content[end:], self._encoding)
        new_end = start + len(change.text)
        # One character more on each side, as a change can join or part a CR and an LF.
        line_ends = _LINE_END.finditer(after.content, max(start - 1, 0), new_end + 1)
        starts, shift = self._starts, new_end - end
        after._starts = [
            *starts[: max(bisect_left(starts, start), 1)],
            *(line_end.end() for line_end in line_ends if line_end.end() <= new_end),
            *[later + shift for later in starts[bisect_right(starts, end) :]],
        ]
        return after
