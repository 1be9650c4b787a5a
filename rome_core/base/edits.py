"""Changes to a text. A sequence of edits is in order, and their spans do not overlap."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate, compress, count
from operator import ne

from rome_core.base.spans import Span

# A span of the old text, and what takes its place.
Edit = tuple[Span, str]
Edits = tuple[Edit, ...]

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


def insertion(offset: int, text: str) -> Edit:
    return Span(offset, offset), text


def deletion(start: int, end: int) -> Edit:
    return Span(start, end), ""


def surrounding(span: Span, left: str = "(", right: str = ")") -> Edits:
    both = insertion(span.start, left), insertion(span.end, right)
    return tuple(edit for edit in both if edit[1])


def in_order(edits: Iterable[Edit]) -> Edits:
    """Insertions at one offset keep the order that they were given in."""
    return tuple(sorted(edits, key=lambda edit: edit[0]))


def shifted(edits: Iterable[Edit], distance: int) -> Edits:
    return tuple((Span(start + distance, end + distance), text) for (start, end), text in edits)


def edited(text: str, edits: Iterable[Edit], extent: Span | None = None) -> str:
    """The new text, or the part of it that comes of an `extent` around the edits."""
    position, last = extent or (0, len(text))
    pieces = []
    for (start, end), new in edits:
        pieces += [text[position:start], new]
        position = end
    return "".join([*pieces, text[position:last]])


def difference(old: str, new: str) -> Edits:
    """Edits of whole lines that make one text into the other."""
    from difflib import SequenceMatcher

    before, after = _LINE.findall(old), _LINE.findall(new)
    starts = [0, *accumulate(map(len, before))]
    changes = SequenceMatcher(None, before, after).get_opcodes()
    return tuple(
        (Span(starts[low], starts[high]), "".join(after[first:last]))
        for how, low, high, first, last in changes
        if how != "equal"
    )


def common_length(old: Sequence[object], new: Sequence[object]) -> int:
    """That of the longest start that they share."""
    return next(compress(count(), map(ne, old, new)), min(len(old), len(new)))


def least_edit(start: int, old: str, new: str) -> Edit:
    """For the `old` text at `start`. It leaves what both begin and end with, but splits no CRLF."""
    head = common_length(old, new)
    head -= old.endswith("\r", 0, head)
    old, new = old[head:], new[head:]
    tail = common_length(old[::-1], new[::-1])
    tail -= tail > 0 and old[-tail] == "\n"
    return Span(start + head, start + head + len(old) - tail), new[: len(new) - tail]


def moved(span: Span, edits: Iterable[Edit]) -> Span | None:
    """Where the text of a span is after the edits, unless they change it."""
    distance = 0
    for (start, end), new in edits:
        if end <= span.start:
            distance += len(new) - (end - start)
        elif start < span.end:
            return None
    return Span(span.start + distance, span.end + distance)


def origin_of(offset: int, edits: Iterable[Edit]) -> int:
    """Where an offset of the new text was in the old. One within an edit was at its start."""
    for (start, end), new in edits:
        if offset < start + len(new):
            return min(offset, start)
        offset -= len(new) - (end - start)
    return offset
