"""Offsets to lines and columns, and back. All count from 0, columns in code points."""

import re
from functools import cached_property
from itertools import accumulate

# Not `str.splitlines`, which also ends a line at a form feed or U+2028.
LINE_END = re.compile(r"\r\n|\r|\n")

_BLOCK = 4096


def line_end_in(text: str, default: str = "\n") -> str:
    """The first, which stands for the text's own way to end a line."""
    found = LINE_END.search(text)
    return found[0] if found else default


class LineIndex:
    def __init__(self, text: str) -> None:
        self.text = text
        # As long as the text, with a line feed as the last character of each line's terminator.
        self._plain = text.replace("\r\n", " \n").replace("\r", "\n") if "\r" in text else text

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate([len(line) + 1 for line in self._plain.split("\n")[:-1]])]

    @cached_property
    def _lines_before(self) -> list[int]:
        """For each block of characters. To count them is much quicker than to list the lines."""
        count, blocks = self._plain.count, range(0, len(self.text), _BLOCK)
        return [0, *accumulate([count("\n", start, start + _BLOCK) for start in blocks])]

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
        offset -= offset > 0 and self.text.startswith("\r\n", offset - 1)
        block, rest = divmod(offset, _BLOCK)
        line = self._lines_before[block] + self._plain.count("\n", offset - rest, offset)
        return line, offset - self._plain.rfind("\n", 0, offset) - 1

    def offset(self, line: int, character: int) -> int:
        """A column past the line's end means its end, and a line past the last, the text's."""
        return min(self.line_start(line) + max(character, 0), self.line_end(line))
