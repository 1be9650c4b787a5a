"""A file's text cut into declarations, and the stretch of them that an edit has changed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, count
from operator import attrgetter, ne

from rome_core.base.problems import Problem
from rome_core.base.spans import Span
from rome_core.project.screening import LARGE, SAMPLE, is_foreign, is_stray
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.layout import Chunk

# What does not even start like a declaration must go through recovery just to learn its name.
# That is slow, so a file of prose or of noise is not read to its end.
MOST_STRAYS = 100

_TEXT = attrgetter("text")
_CHUNKS_BETWEEN_CHECKPOINTS = 256

_FOREIGN = Problem(
    "too-large",
    "This hardly looks like Rome: it is large, and nearly all of its start is in error",
    Span(0, 1),
    ("None of it is checked.",),
)

Checkpoint = Callable[[], None]


def paced(chunks: Iterable[Chunk], checkpoint: Checkpoint) -> Iterator[Chunk]:
    for number, chunk in enumerate(chunks, 1):
        if number % _CHUNKS_BETWEEN_CHECKPOINTS == 0:
            checkpoint()
        yield chunk


class Outline:
    def __init__(self, dialect: Dialect) -> None:
        self._dialect, self._layout = dialect, dialect.layout
        self.chunks: list[Chunk] = []
        # Says where text starts to be left out, if any is.
        self.fault: Problem | None = None
        self._text = ""
        self._all: list[Chunk] = []
        self._count = 0

    def update(self, text: str, checkpoint: Checkpoint) -> tuple[int, int]:
        """Returns how many chunks have kept their texts, at the start and at the end."""
        old = self.chunks
        is_screened = len(self._text) > LARGE and self._text[:SAMPLE] == text[:SAMPLE]
        if len(text) > LARGE and not is_screened and is_foreign(text, self._dialect):
            self.chunks, self._all, self._text, self._count, self.fault = [], [], "", 0, _FOREIGN
            return 0, 0
        if self._text:
            new = self._all = self._layout.resplit(self._text, self._all, text)
        else:
            new = self._all = list(paced(self._layout.chunks_of(text), checkpoint))
        head, tail = _common_ends(old, new)
        self._count -= len(self._strays(old[head : len(old) - tail]))
        self._count += len(self._strays(new[head : len(new) - tail]))
        self._text, self.fault = text, None
        if self._count > MOST_STRAYS:
            left_out = self._strays(new)[MOST_STRAYS:]
            starts = {chunk.start for chunk in left_out}
            new = [chunk for chunk in new if chunk.start not in starts]
            head, tail = _common_ends(old, new)
            self._count, self.fault = MOST_STRAYS, _not_rome(left_out[0].start)
        self.chunks = new
        return head, tail

    def _strays(self, chunks: list[Chunk]) -> list[Chunk]:
        return [chunk for chunk in chunks if is_stray(chunk, self._dialect)]


def _not_rome(start: int) -> Problem:
    title = f"This hardly looks like Rome: over {MOST_STRAYS} lines start no declaration"
    note = "From here on, such lines are passed over."
    return Problem("too-large", title, Span(start, start + 1), (note,))


def common_ends(old: Sequence[object], new: Sequence[object]) -> tuple[int, int]:
    """How many items are equal at the start, and then at the end."""
    head = _common_length(old, new)
    return head, _common_length(old[head:][::-1], new[head:][::-1])


def _common_ends(old: list[Chunk], new: list[Chunk]) -> tuple[int, int]:
    return common_ends(list(map(_TEXT, old)), list(map(_TEXT, new)))


def _common_length(old: Sequence[object], new: Sequence[object]) -> int:
    """This runs over the whole file at each keystroke, so it has no loop of Python's."""
    return next(compress(count(), map(ne, old, new)), min(len(old), len(new)))
