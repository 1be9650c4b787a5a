"""A file's text with its line index: the one place where columns are converted."""

import re
from bisect import bisect_left, bisect_right
from functools import cached_property
from itertools import pairwise, repeat
from operator import attrgetter, sub
from typing import NamedTuple

from lsprotocol import types

# Unlike `str.splitlines`, the protocol ends no line at a form feed or at U+2028.
_LINE_END = re.compile(r"\n|\r(?!\n)")

_CODECS: dict[str, tuple[str, int]] = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}

_LINES_IN_A_BLOCK = 128


class _Block(NamedTuple):
    """A run of lines. An edit reads again those that it touches, and only moves the later ones."""

    line: int
    offset: int
    # Counted from `offset`: where each line starts, and then where the next block does.
    starts: list[int]


_LINE, _OFFSET = attrgetter("line"), attrgetter("offset")


class Text:
    """Immutable. Offsets count code points, and columns count the units of `encoding`."""

    def __init__(self, content: str, encoding: str) -> None:
        self.content = content
        self._encoding = encoding
        self._codec = None if content.isascii() else _CODECS.get(encoding)

    @cached_property
    def _blocks(self) -> list[_Block]:
        return self._blocks_between(0, 0, None)

    def _blocks_between(self, line: int, start: int, end: int | None) -> list[_Block]:
        """From the start of that line to the start of another, or to the end of the text."""
        line_ends = _LINE_END.finditer(self.content, start, end or len(self.content))
        starts = [start, *map(re.Match.end, line_ends), *([] if end else [len(self.content)])]
        lines = len(starts) - 1
        # Equal parts, so that typing at one place leaves no trail of small blocks.
        parts = lines // _LINES_IN_A_BLOCK + 1
        bounds = (lines * part // parts for part in range(parts + 1))
        return [
            _Block(line + a, starts[a], [*map(sub, starts[a : b + 1], repeat(starts[a]))])
            for a, b in pairwise(bounds)
        ]

    def _index_of(self, offset: int) -> int:
        return bisect_right(self._blocks, max(offset, 0), key=_OFFSET) - 1

    def line_span(self, line: int) -> tuple[int, int]:
        """The offsets at which a line starts and ends, without its line end."""
        block = self._blocks[bisect_right(self._blocks, line, key=_LINE) - 1]
        if (row := line - block.line) + 1 >= len(block.starts):
            return len(self.content), len(self.content)
        start, following = block.offset + block.starts[row], block.offset + block.starts[row + 1]
        has_lf = self.content.endswith("\n", start, following)
        return start, following - has_lf - self.content.endswith("\r", start, following - has_lf)

    def width(self, start: int, end: int) -> int:
        """How many columns lie between two offsets."""
        if self._codec is None:
            return end - start
        codec, unit = self._codec
        return len(self.content[start:end].encode(codec, "surrogatepass")) // unit

    def offset(self, position: types.Position) -> int:
        """Past the end of a line or the text means that end; inside a character, its start."""
        start, end = self.line_span(position.line)
        if self._codec is None:
            return min(start + position.character, end)
        offsets = range(start, min(end, start + position.character) + 1)
        fitting = bisect_right(offsets, position.character, key=lambda to: self.width(start, to))
        return offsets[fitting - 1]

    def span(self, range: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(range.start), self.offset(range.end)))
        return start, end

    def line_and_column(self, offset: int) -> tuple[int, int]:
        offset = max(offset, 0)
        block = self._blocks[self._index_of(offset)]
        row = bisect_right(block.starts, offset - block.offset, hi=len(block.starts) - 1) - 1
        start, end = self.line_span(block.line + row)
        return block.line + row, self.width(start, min(offset, end))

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
        content = "".join((self.content[:start], change.text, self.content[end:]))
        after, blocks = Text(content, self._encoding), self._blocks
        # One character more on each side, as a change can join or part a CR and an LF.
        low, high = self._index_of(start - 1), self._index_of(end) + 1
        later, shift = blocks[high:], len(content) - len(self.content)
        stop = later[0].offset + shift if later else None
        new = after._blocks_between(blocks[low].line, blocks[low].offset, stop)
        more_lines = new[-1].line + len(new[-1].starts) - 1 - later[0].line if later else 0
        moved = (_Block(line + more_lines, at + shift, starts) for line, at, starts in later)
        after._blocks = [*blocks[:low], *new, *moved]
        return after
