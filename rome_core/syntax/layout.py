"""Cuts a file into declarations, by the column in which each line's first token stands."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.syntax.comments import documentation
from rome_core.syntax.rome.tokens import BRACKETS, comment_ends, scan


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


class _Line(NamedTuple):
    """From a line's first token to its last. A block comment between tokens joins two lines."""

    start: int
    end: int
    column: int
    has_open_comment: bool = False


_GAP = re.compile(r"(?:[\s\ufeff]++|--[^\r\n]*+)*+")
# Code up to the end of its line or a comment, without the blanks after it.
_CODE = re.compile(
    r"""(?:(?:[^\S\r\n]|\ufeff)*+(?:
        [^\s\ufeff"“”„{-]++ | -(?!-) | \{(?!-)
      | "(?:[^"\\\r\n]++|\\[^\r\n]?)*+"? | [“”„][^“”"\r\n]*+[“”"]?
    ))*+""",
    re.VERBOSE,
)
_WORD = r"[^\W\d_][^\s!-&(-/:-@\[-^`{-~]*+"
_BLANK = r"[^\S\r\n]"
_DEFINITION = (
    rf"(?:type|import)(?!\S)|(?!let\s){_WORD}(?:{_BLANK}++(?:{_WORD}|_))*+{_BLANK}*+=(?!>)"
)
_DECLARATION = re.compile(rf"{_DEFINITION}|{_WORD}{_BLANK}*+:(?!=)")
# `x : t` could be an annotation, unless the definition of `x` is on the next line, indented too.
_SURE_DECLARATION = re.compile(
    rf"{_DEFINITION}|({_WORD}){_BLANK}*+:[^\r\n=]*+(?:=>[^\r\n=]*+|(?<=:)=[^\r\n=]*+)*+"
    rf"(?>\r\n|\r|\n)({_BLANK}*+)(?=\1{_BLANK})(?:{_DEFINITION})"
)
# Telling a misplaced declaration from a continuation means reading the one before it.
_LONGEST_LOOK_BACK = 5_000
_BLANK_LINE = re.compile(r"(?>\r\n|\r|\n)[^\S\r\n]*+[\r\n]")
_INFIX = frozenset({"|", "++", "^", "/", "->", "=>", "=", ":", ":=", "+", "-", "<", "~", ",", ";"})
# Spares the scanning of most lines of a large file that is not Rome at all.
_MAY_BE_UNFINISHED = re.compile(r"[(\[{]|let|\W\Z")
_RULE = "A declaration starts in the column of the file's first one; its other lines are indented."


def split(text: str) -> list[Chunk]:
    return list(chunks_of(text))


def chunks_of(text: str) -> Iterator[Chunk]:
    return _chunks(text, 0, margin_of(text))


def resplit(old_text: str, old: list[Chunk], text: str) -> list[Chunk]:
    """`split(text)`, given `split(old_text)`, reading only around the place where they differ."""
    margin = _plain_margin(text)
    prefix, suffix = _common_ends(old_text, text)
    edited = (each[max(prefix - 1, 0) : len(each) - suffix + 1] for each in (old_text, text))
    has_marks = any("{-" in each or "-}" in each for each in edited)
    # An edit can move the margin, or close a comment that was opened far above it.
    if margin is None or margin != _plain_margin(old_text):
        return split(text)
    if has_marks and _has_open_comment(old_text, old):
        return split(text)
    shift = len(text) - len(old_text)
    # The edited declaration may turn into a continuation of the one before it.
    kept = max(bisect_left(old, prefix, key=_start) - 2, 0)
    chunks = old[:kept]
    for chunk in _chunks(text, chunks[-1].end if chunks else 0, margin):
        chunks.append(chunk)
        if chunk.start > len(text) - suffix:
            index = bisect_left(old, chunk.start - shift, key=_start)
            if index < len(old) and old[index][:2] == (chunk.start - shift, chunk.text):
                new = tuple.__new__
                rest = old[index + 1 :]
                return chunks + [new(Chunk, (a + shift, b, c, d)) for a, b, c, d in rest]
    return chunks


def _start(chunk: Chunk) -> int:
    return chunk.start


def _common_ends(old: str, new: str) -> tuple[int, int]:
    """The lengths of a common prefix and suffix that do not overlap, found in halving steps."""
    shorter = min(len(old), len(new))
    prefix = suffix = 0
    steps = [1 << power for power in reversed(range(shorter.bit_length()))]
    for step in steps:
        if prefix + step <= shorter and new.startswith(old[prefix : prefix + step], prefix):
            prefix += step
    for step in steps:
        end = len(old) - suffix
        if prefix + suffix + step <= shorter:
            suffix += step * new.endswith(old[end - step : end], 0, len(new) - suffix)
    return prefix, suffix


def _has_open_comment(text: str, chunks: list[Chunk]) -> bool:
    return "{-" in text and any(
        token.kind == "OPEN_COMMENT"
        for chunk in chunks
        if "{-" in chunk.text
        for token in scan(chunk.text)
    )


def _lines(text: str, position: int) -> Iterator[_Line]:
    ends: dict[int, int | None] = {}
    line: _Line | None = None
    line_ended = True
    while True:
        start = _end_of(_GAP, text, position)
        if start == len(text):
            break
        line_ended = line_ended or _line_start(text, position, start) > position
        is_comment = text.startswith("{-", start)
        if is_comment:
            if start not in ends:
                ends = comment_ends(text, start)
            if (end := ends[start]) is not None:
                line_ended = line_ended or _line_start(text, start, end) > start
                position = end
                continue
        position = _open_comment_end(text, start) if is_comment else _end_of(_CODE, text, start)
        if line and not line_ended:
            line = _Line(line.start, position, line.column, is_comment)
        else:
            if line:
                yield line
            column = start - _line_start(text, line.end if line else 0, start)
            line = _Line(start, position, column, is_comment)
        line_ended = False
    if line:
        yield line


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    match = pattern.match(text, position)
    return match.end() if match else position


def _line_start(text: str, low: int, offset: int) -> int:
    """Where the line of `offset` starts, or 0 if that is before `low`."""
    newline = text.rfind("\n", low, offset)
    start = max(newline, text.rfind("\r", max(low, newline), offset)) + 1
    return start or int(low == 0 < offset and text[0] == "\ufeff")


def _open_comment_end(text: str, start: int) -> int:
    """An unclosed comment ends before the next declaration, so that the rest is still checked."""
    following = re.compile(rf"[\r\n](?:{_DECLARATION.pattern})").search(text, start)
    return start + len(text[start : following.start() if following else None].rstrip())


def _plain_margin(text: str) -> int | None:
    """The margin, if it is the usual one, which no other line has a say in."""
    return 0 if all(line.column == 0 for line in islice(_lines(text, 0), 1)) else None


def margin_of(text: str) -> int:
    """The first declaration's column, unless the rest show that it is the one out of place."""
    if _plain_margin(text) is not None:
        return 0
    first, *rest = _lines(text, 0)
    columns = [line.column for line in rest if _DECLARATION.match(text, line.start)]
    left = [column for column in columns if column < first.column]
    return min(left) if len(left) > columns.count(first.column) else first.column


def _chunks(text: str, position: int, margin: int) -> Iterator[Chunk]:
    """The declarations after `position`, which is 0 or the end of one."""
    start = end = -1
    misplaced: list[_Line] = []
    for line in _lines(text, position):
        if start >= 0 and line.column > margin and not _starts_anew(text, start, end, line):
            end = line.end
        elif start >= 0 and _continues(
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


def _continues(text: str, start: int, end: int, line: _Line) -> bool:
    """Whether a line at the margin is plainly the rest of `text[start:end]`, lacking its indent."""
    if _DECLARATION.match(text, line.start) or _BLANK_LINE.search(text, end, line.start):
        return False
    first = next(scan(text[line.start : line.end])).kind
    if first in (*_INFIX, "(", "\\") and not text.startswith(("//", "/*", "(*"), line.start):
        return True
    before = text[start:end]
    return bool(_MAY_BE_UNFINISHED.search(before)) and _is_unfinished(_kinds(before))


def _starts_anew(text: str, start: int, end: int, line: _Line) -> bool:
    """Whether an indented line can only be a declaration, after the whole `text[start:end]`."""
    found = _SURE_DECLARATION.match(text, line.start)
    if not found or end - start > _LONGEST_LOOK_BACK:
        return False
    if found[1] and len(found[2]) != line.column:
        return False
    kinds = _kinds(text[start:end])
    return not _is_unfinished(kinds) and not {"=", ":", "import"}.isdisjoint(kinds)


def _kinds(text: str) -> list[str]:
    return [token.kind for token in scan(text) if token.kind != "COMMENT"]


def _is_unfinished(kinds: list[str]) -> bool:
    pairs = (*BRACKETS.items(), ("let", ";"))
    unclosed = any(kinds.count(left) > kinds.count(right) for left, right in pairs)
    return unclosed or kinds[-1] in _INFIX or kinds[-1] == "."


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
