"""Cuts a file into declarations, by the column in which each line's first token stands."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, islice

from rome_core.base.budget import poll
from rome_core.base.problems import Problem, Replacement
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.syntax.comments import documentation
from rome_core.syntax.tokens import BRACKETS, Token, comment_ends


class Chunk(NamedTuple):
    """One declaration, from its first token to its last."""

    start: int
    text: str
    # The blanks and comments between the declaration before and this one.
    leading: str = ""
    # Faults of indentation, which the text alone does not show.
    problems: tuple[Problem, ...] = ()

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def doc(self) -> str:
        """The comment lines directly above, without their marks."""
        return documentation(self.leading, starts_file=self.start == len(self.leading))


class Stretch(NamedTuple):
    """The chunks that replace all but the first `head` and the last `tail`, which only move."""

    head: int
    chunks: list[Chunk]
    tail: int


class _Line(NamedTuple):
    """From a line's first token to its last. A block comment between tokens joins two lines."""

    start: int
    end: int
    column: int
    has_open_comment: bool = False


_GAP = re.compile(r"(?:[\s\ufeff]++|--[^\r\n]*+)*+")
# A name, loosely, and a blank within a line.
WORD = r"[^\W\d_][^\s!-&(-/:-@\[-^`{-~]*+"
BLANK = r"[^\S\r\n]"
STRING = r""" "(?:[^"\\\r\n]++|\\[^\r\n]?)*+"? | [“”„][^“”"\r\n]*+[“”"]? """
# Telling a misplaced declaration from a continuation means reading the one before it.
_LONGEST_LOOK_BACK = 5_000
_LINES_BETWEEN_POLLS = 512
# In characters. Each step copies its part of a text, which is quick only while that fits the cache.
_STEPS = [4**power for power in reversed(range(8))]
_BLANK_LINE = re.compile(r"(?>\r\n|\r|\n)[^\S\r\n]*+[\r\n]")
# Spares the scanning of most lines of a large file that is not Rome at all.
_MAY_BE_UNFINISHED = re.compile(r"[(\[{]|let|\W\Z")
_RULE = "A declaration starts in the column of the file's first one; its other lines are indented."


class Layout:
    """The rule is the same in every dialect. What it needs to know of one is given here."""

    def __init__(
        self,
        scan: Callable[[str], Iterator[Token]],
        *,
        code: str,
        name: str,
        definition: str,
        infix: frozenset[str],
        let_end: str,
    ) -> None:
        """`code` matches a piece of code that opens no comment, `name` a name that is declared, and
        `definition` the start of any declaration but a signature. No phrase ends with an `infix`.
        """
        self.scan, self.infix, self.let_end = scan, infix, let_end
        self._name, self._definition = name, definition
        # Code up to the end of its line or a comment, without the blanks after it.
        self.code = re.compile(rf"(?:(?:{BLANK}|\ufeff)*+(?:{code}|{STRING}))*+", re.VERBOSE)

    @cached_property
    def declaration(self) -> re.Pattern[str]:
        return re.compile(rf"{self._definition}|{self._name}{BLANK}*+:(?!=)")

    @cached_property
    def _sure_declaration(self) -> re.Pattern[str]:
        """`x : t` could be an annotation, unless `x` is defined on the next line, indented too."""
        return re.compile(
            rf"{self._definition}|({self._name}){BLANK}*+:"
            r"[^\r\n=]*+(?:=>[^\r\n=]*+|(?<=:)=[^\r\n=]*+)*+"
            rf"(?>\r\n|\r|\n)({BLANK}*+)(?=\1{BLANK})(?:{self._definition})"
        )

    def split(self, text: str) -> list[Chunk]:
        return list(self.chunks_of(text))

    def chunks_of(self, text: str) -> Iterator[Chunk]:
        return self._chunks(text, 0, self.margin_of(text))

    def resplit(self, old_text: str, old: Sequence[Chunk], text: str) -> Stretch | None:
        """How `split(text)` differs from `split(old_text)`, if reading around the edit can tell."""
        margin = self._plain_margin(text)
        prefix, suffix = _common_ends(old_text, text)
        edited = (each[max(prefix - 1, 0) : len(each) - suffix + 1] for each in (old_text, text))
        has_marks = any("{-" in each or "-}" in each for each in edited)
        # An edit can move the margin, or close a comment that was opened far above it.
        if margin is None or margin != self._plain_margin(old_text):
            return None
        if has_marks and self._has_open_comment(old_text, old):
            return None
        shift = len(text) - len(old_text)
        # The edited declaration may turn into a continuation of the one before it.
        kept = max(bisect_left(old, prefix, key=_start) - 2, 0)
        chunks = []
        for chunk in self._chunks(text, old[kept - 1].end if kept else 0, margin):
            chunks.append(chunk)
            if chunk.start > len(text) - suffix:
                index = bisect_left(old, chunk.start - shift, key=_start)
                if index < len(old) and old[index][:2] == (chunk.start - shift, chunk.text):
                    return Stretch(kept, chunks, len(old) - index - 1)
        return Stretch(kept, chunks, 0)

    def _has_open_comment(self, text: str, chunks: Sequence[Chunk]) -> bool:
        return "{-" in text and any(
            token.kind == "OPEN_COMMENT"
            for chunk in chunks
            if "{-" in chunk.text
            for token in self.scan(chunk.text)
        )

    def _lines(self, text: str, position: int) -> Iterator[_Line]:
        ends: dict[int, int | None] = {}
        line: _Line | None = None
        line_ended = True
        while True:
            start = _end_of(_GAP, text, position)
            if start == len(text):
                break
            line_start = _line_start(text, position, start)
            line_ended = line_ended or line_start > position
            is_comment = text.startswith("{-", start)
            if is_comment:
                if start not in ends:
                    ends = comment_ends(text, start)
                if (end := ends[start]) is not None:
                    line_ended = line_ended or _line_start(text, start, end) > start
                    position = end
                    continue
            position = (
                self._open_comment_end(text, start)
                if is_comment
                else _end_of(self.code, text, start)
            )
            if line and not line_ended:
                line = _Line(line.start, position, line.column, is_comment)
            else:
                if line:
                    yield line
                line_start = line_start or _line_start(text, line.end if line else 0, start)
                line = _Line(start, position, start - line_start, is_comment)
            line_ended = False
        if line:
            yield line

    def _open_comment_end(self, text: str, start: int) -> int:
        """An unclosed comment ends before the next declaration, so that the rest is checked."""
        following = re.compile(rf"[\r\n](?:{self.declaration.pattern})").search(text, start)
        return start + len(text[start : following.start() if following else None].rstrip())

    def _plain_margin(self, text: str) -> int | None:
        """The margin, if it is the usual one, which no other line has a say in."""
        return 0 if all(line.column == 0 for line in islice(self._lines(text, 0), 1)) else None

    def margin_of(self, text: str) -> int:
        """The first declaration's column, unless the rest show that it is the one out of place."""
        if self._plain_margin(text) is not None:
            return 0
        first, *rest = self._lines(text, 0)
        columns = [line.column for line in rest if self.declaration.match(text, line.start)]
        left = [column for column in columns if column < first.column]
        return min(left) if len(left) > columns.count(first.column) else first.column

    def _chunks(self, text: str, position: int, margin: int) -> Iterator[Chunk]:
        """The declarations after `position`, which is 0 or the end of one."""
        start = end = -1
        misplaced: list[_Line] = []
        for number, line in enumerate(self._lines(text, position), 1):
            if number % _LINES_BETWEEN_POLLS == 0:
                poll()
            if (
                start >= 0
                and line.column > margin
                and not self._starts_anew(text, start, end, line)
            ):
                end = line.end
            elif start >= 0 and self._continues(
                text, misplaced[-1].start if misplaced else start, end, line
            ):
                end = line.end
                misplaced.append(line)
            else:
                if start >= 0:
                    yield _chunk(text, position, start, end, misplaced, margin)
                    position = end
                start, end = line.start, line.end
                misplaced = [line] if line.column != margin and not line.has_open_comment else []
        if start >= 0:
            yield _chunk(text, position, start, end, misplaced, margin)

    def _continues(self, text: str, start: int, end: int, line: _Line) -> bool:
        """Whether a line at the margin is plainly the rest of `text[start:end]`, unindented."""
        if self.declaration.match(text, line.start) or _BLANK_LINE.search(text, end, line.start):
            return False
        first = next(self.scan(text[line.start : line.end])).kind
        if first in (*self.infix, "(", "\\") and not text.startswith(
            ("//", "/*", "(*"), line.start
        ):
            return True
        before = text[start:end]
        return bool(_MAY_BE_UNFINISHED.search(before)) and self._is_unfinished(self._kinds(before))

    def _starts_anew(self, text: str, start: int, end: int, line: _Line) -> bool:
        """Whether an indented line can only be a declaration, after the whole `text[start:end]`."""
        found = self._sure_declaration.match(text, line.start)
        if not found or end - start > _LONGEST_LOOK_BACK:
            return False
        if found[1] and len(found[2]) != line.column:
            return False
        kinds = self._kinds(text[start:end])
        depths = accumulate((kind == "(") - (kind == ")") for kind in kinds)
        outermost = {kind for kind, depth in zip(kinds, depths, strict=True) if depth <= 0}
        return not self._is_unfinished(kinds) and not outermost.isdisjoint(("=", ":", "import"))

    def _kinds(self, text: str) -> list[str]:
        return [token.kind for token in self.scan(text) if token.kind != "COMMENT"]

    def _is_unfinished(self, kinds: list[str]) -> bool:
        pairs = (*BRACKETS.items(), ("let", self.let_end))
        unclosed = any(kinds.count(left) > kinds.count(right) for left, right in pairs)
        return unclosed or kinds[-1] in self.infix or kinds[-1] == "."


def _start(chunk: Chunk) -> int:
    return chunk.start


def _common_ends(old: str, new: str) -> tuple[int, int]:
    """The lengths of a common prefix and suffix that do not overlap, found in shrinking steps."""
    shorter = min(len(old), len(new))
    prefix = suffix = 0
    for step in _STEPS:
        while prefix + step <= shorter and new.startswith(old[prefix : prefix + step], prefix):
            prefix += step
    for step in _STEPS:
        while prefix + suffix + step <= shorter:
            end = len(old) - suffix
            if not new.endswith(old[end - step : end], 0, len(new) - suffix):
                break
            suffix += step
    return prefix, suffix


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    match = pattern.match(text, position)
    return match.end() if match else position


def _line_start(text: str, low: int, offset: int) -> int:
    """Where the line of `offset` starts, or 0 if that is before `low`."""
    if low < offset and text[offset - 1] == "\n":
        return offset
    newline = text.rfind("\n", low, offset)
    start = max(newline, text.rfind("\r", max(low, newline), offset)) + 1
    return start or int(low == 0 < offset and text[0] == "\ufeff")


def _chunk(text: str, gap: int, start: int, end: int, misplaced: list[_Line], margin: int) -> Chunk:
    problems = _indentation(text, start, misplaced, margin) if misplaced else ()
    return Chunk(start, text[start:end], text[gap:start], problems)


def _indentation(text: str, start: int, lines: list[_Line], margin: int) -> tuple[Problem, ...]:
    first = lines[0]
    span = Span(first.start - start, first.end - start)
    if first.start == start:
        title = f"This declaration starts in column {first.column + 1}, not {margin + 1}"
        return (Problem("indentation", title, span, (_RULE,)),)
    edits = tuple(
        (Span(line.start - start, line.start - start), " " * (margin + 2 - line.column))
        for line in lines
    )
    title = "This line continues the declaration above, so it must be indented"
    repair = Replacement("Indent it", edits)
    return (Problem("indentation", title, span, (_RULE,), replacements=(repair,)),)
