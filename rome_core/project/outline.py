"""A file's text cut into declarations, and the stretch of them that an edit has changed."""

from collections.abc import Sequence

from rome_core.base.edits import common_length
from rome_core.base.problems import Problem
from rome_core.base.spans import Span
from rome_core.project.screening import LARGE, SAMPLE, is_foreign, is_stray
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.layout import Chunk, Stretch

# What does not even start like a declaration must go through recovery just to learn its name.
# That is slow, so a file of prose or of noise is not read to its end.
MOST_STRAYS = 100

_FOREIGN = Problem(
    "too-large",
    "This hardly looks like Rome: it is large, and nearly all of its start is in error",
    Span(0, 1),
    ("None of it is checked.",),
)


class Outline:
    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        # Says where text starts to be left out, if any is.
        self.fault: Problem | None = None
        self._strays = 0

    def update(self, old_text: str, old: Sequence[Chunk], text: str) -> Stretch:
        dialect, is_whole = self._dialect, self.fault is None
        is_screened = is_whole and len(old_text) > LARGE and old_text[:SAMPLE] == text[:SAMPLE]
        if len(text) > LARGE and not is_screened and is_foreign(text, dialect):
            self.fault = _FOREIGN
            return Stretch(0, [], 0)
        if old_text and is_whole and (stretch := dialect.layout.resplit(old_text, old, text)):
            gone = (old[index] for index in range(stretch.head, len(old) - stretch.tail))
            self._strays -= sum(is_stray(chunk, dialect) for chunk in gone)
            self._strays += sum(is_stray(chunk, dialect) for chunk in stretch.chunks)
            if self._strays <= MOST_STRAYS:
                return stretch
        chunks, self._strays, self.fault = [], 0, None
        for chunk in dialect.layout.chunks_of(text):
            if is_stray(chunk, dialect):
                self._strays += 1
                if self._strays > MOST_STRAYS:
                    self.fault = self.fault or _not_rome(chunk.start)
                    continue
            chunks.append(chunk)
        return Stretch(0, chunks, 0)


def _not_rome(start: int) -> Problem:
    title = f"This hardly looks like Rome: over {MOST_STRAYS} lines start no declaration"
    note = "From here on, such lines are passed over."
    return Problem("too-large", title, Span(start, start + 1), (note,))


def common_ends(old: Sequence[object], new: Sequence[object]) -> tuple[int, int]:
    """How many items are equal at the start, and then at the end."""
    head = common_length(old, new)
    return head, common_length(old[head:][::-1], new[head:][::-1])
