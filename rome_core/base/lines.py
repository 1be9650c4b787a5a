"""Offsets to lines and columns, and back. All count from 0, columns in code points."""

import re
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

# Not `str.splitlines`, which also ends a line at a form feed or U+2028.
LINE_END = re.compile(r"\r\n|\r|\n")


class LineIndex:
    def __init__(self, text: str) -> None:
        self.text = text
        # Counting up to an offset is quicker than building the index, for the first few.
        self._counts_left = 0 if "\r" in text else 8

    @cached_property
    def _starts(self) -> list[int]:
        text, self._counts_left = self.text, 0
        if "\r" in text:
            text = text.replace("\r\n", " \n").replace("\r", "\n")
        return [0, *accumulate([len(line) + 1 for line in text.split("\n")[:-1]])]

    def __len__(self) -> int:
        return len(self._starts)

    def line_start(self, line: int) -> int:
        return self._starts[max(line, 0)] if line < len(self._starts) else len(self.text)

    def line_end(self, line: int) -> int:
        """The offset before the line's terminator."""
        if line + 1 >= len(self._starts):
            return len(self.text)
        following = self._starts[max(line, 0) + 1]
        return following - (2 if self.text.endswith("\r\n", 0, following) else 1)

    def line_text(self, line: int) -> str:
        return self.text[self.line_start(line) : self.line_end(line)]

    def position(self, offset: int) -> tuple[int, int]:
        offset = min(max(offset, 0), len(self.text))
        if self._counts_left:
            self._counts_left -= 1
            return self.text.count("\n", 0, offset), offset - self.text.rfind("\n", 0, offset) - 1
        line = bisect_right(self._starts, offset) - 1
        return line, min(offset, self.line_end(line)) - self._starts[line]

    def offset(self, line: int, character: int) -> int:
        """A column past the line's end means its end, and a line past the last, the text's."""
        return min(self.line_start(line) + max(character, 0), self.line_end(line))
