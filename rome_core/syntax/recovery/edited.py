"""A text after repairs, and the way back to where its parts were written."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from rome_core.base.edits import Edit
from rome_core.base.spans import Span


class EditedText:
    def __init__(self, text: str, edits: Sequence[Edit]) -> None:
        """All spans are of `text`. An edit of what an earlier one put in takes its place."""
        kept: list[Edit] = []
        for span, written in edits:
            if span.start < span.end:
                kept = [each for each in kept if not _overlap(each[0], span)]
            kept.append((span, written))
        pieces: list[str] = []
        # For each edit: its span in the new text, and in the old.
        self._new: list[Span] = []
        self._old: list[Span] = []
        position = length = 0
        for (start, end), written in sorted(kept, key=lambda edit: edit[0]):
            start, end = max(start, position), max(end, position)
            pieces += (text[position:start], written)
            length += start - position + len(written)
            self._new.append(Span(length - len(written), length))
            self._old.append(Span(start, end))
            position = end
        self.text = "".join(pieces) + text[position:]
        self._starts = [span.start for span in self._new]

    def origin(self, start: int, end: int) -> Span:
        """What an edit put in has the span of that edit."""
        first, last = bisect_right(self._starts, start) - 1, bisect_left(self._starts, end) - 1
        if first >= 0:
            past = start - self._new[first].end
            start = self._old[first].start if past < 0 else self._old[first].end + past
        if last >= 0:
            end = self._old[last].end + max(end - self._new[last].end, 0)
        return Span(start, end)


def _overlap(one: Span, other: Span) -> bool:
    return one.start < other.end and other.start < one.end
