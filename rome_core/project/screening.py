"""Tells from its start that a large file is not Rome at all, to spare reading all of it."""

import re

from rome_core.syntax.dialect import Dialect
from rome_core.syntax.layout import Chunk
from rome_core.syntax.parser import Heading, heading_of
from rome_core.syntax.tokens import comment_ends

# All in characters. A smaller file is read whatever it holds.
LARGE = 400_000
SAMPLE = 100_000
_ENOUGH_GOOD = 3_000
_SOME_BAD, _ENOUGH_BAD = 200, 12_000

_START_OF_DECLARATION = re.compile(
    r"import\s|[^\W\d][^\s=:,(){}\"]*+(?:\s++[^\s=:,(){}\"]++){0,99}+\s*+[=:]"
)
# An operator, a fixity, or parameters in brackets. Other languages have these too.
_ELABORATE_START = re.compile(r"\([^\s\w()]++\)|\w*fix[lr]?\s++\d|[^\W\d][^(=]*+\([^=]*+=")


def is_stray(chunk: Chunk, dialect: Dialect) -> bool:
    """Whether it does not even start like a declaration."""
    if _START_OF_DECLARATION.match(chunk.text):
        return False
    return not (_ELABORATE_START.match(chunk.text) and dialect.parser.if_correct(chunk.text))


def is_foreign(text: str, dialect: Dialect) -> bool:
    """The first thing to count against a file is sure to be an error, so no correct one is."""
    good = bad = 0
    seen: set[Heading] = set()
    sample = text[: max(text.rfind("\n", 0, SAMPLE), text.rfind("\r", 0, SAMPLE), 0) or SAMPLE]
    chunks = dialect.layout.chunks_of(sample)
    chunk = next(chunks, None)
    while chunk and good < _ENOUGH_GOOD and bad < _ENOUGH_BAD:
        if not bad and _is_cut_in_a_comment(chunk, text, dialect):
            return False
        if following := next(chunks, None):
            # A search for a definition reads the whole file, so only the first errors get one.
            is_bad = _has_an_error(chunk, text if bad < _SOME_BAD else "", dialect, seen)
        else:
            starts = (_START_OF_DECLARATION, _ELABORATE_START)
            is_bad = bool(chunk.problems) or not any(each.match(chunk.text) for each in starts)
        good, bad = (good, bad + len(chunk.text)) if is_bad else (good + len(chunk.text), bad)
        chunk = following
    return bad >= _ENOUGH_BAD


def _is_cut_in_a_comment(chunk: Chunk, text: str, dialect: Dialect) -> bool:
    tokens = dialect.scan(chunk.text) if "{-" in chunk.text else ()
    start = next((chunk.start + each.start for each in tokens if each.kind == "OPEN_COMMENT"), None)
    return start is not None and comment_ends(text, start)[start] is not None


def _has_an_error(chunk: Chunk, text: str, dialect: Dialect, seen: set[Heading]) -> bool:
    heading = heading_of(dialect.parser.if_correct(chunk.text))
    if heading is None or chunk.problems or heading in seen:
        return True
    if heading.sort != "import":
        seen.add(heading)
    if heading.sort != "signature" or not heading.name.isascii():
        return False
    # A list of settings, `key: value`, reads as signatures, but defines none of them.
    again = re.compile(rf"{re.escape(heading.name)}(?!\w)")
    return not again.search(text, chunk.end) and not again.search(text, 0, chunk.start)
