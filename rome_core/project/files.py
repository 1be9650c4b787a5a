"""Reading source files, and finding them."""

import os
import stat
from collections.abc import Iterator
from typing import NamedTuple

from rome_core.base.decoding import DecodingError, decode
from rome_core.base.errors import UnreadableFile, reason_for
from rome_core.base.lines import LineIndex
from rome_core.base.problems import Problem
from rome_core.base.spans import Span

SUFFIX = ".rome"
PATHLESS = "untitled:"
MAX_CHARACTERS = 10 * 1024 * 1024
# No encoding takes more for a character, or for its byte-order mark.
_MAX_BYTES = 4 * (MAX_CHARACTERS + 1)

TOO_LARGE = Problem(
    "too-large",
    f"This file is too large to read: the limit is {MAX_CHARACTERS:,} characters",
    Span(0, 0),
    ("Split it into modules.",),
)

_FOREIGN_FOLDERS = frozenset({"node_modules", "__pycache__"})


class Source(NamedTuple):
    """A file's text, as far as it could be read, and what kept it from being read whole."""

    text: str
    fault: Problem | None = None


def has_path(file: str) -> bool:
    return not file.startswith(PATHLESS)


def stamp(path: str) -> tuple[int, ...] | None:
    """Something that changes whenever the file does."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def read_bytes(path: str) -> bytes:
    """No more than shows that the file is past the limit."""
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            is_folder = stat.S_ISDIR(status.st_mode)
            raise UnreadableFile(path, "it is a folder" if is_folder else "it is not a plain file")
        with open(path, "rb") as stream:
            return stream.read(-1 if status.st_size <= _MAX_BYTES else _MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise UnreadableFile(path, reason_for(error)) from None


def source_of_text(text: str) -> Source:
    return Source(text) if len(text) <= MAX_CHARACTERS else Source("", TOO_LARGE)


def source_of_bytes(data: bytes) -> Source:
    if len(data) > _MAX_BYTES:
        return Source("", TOO_LARGE)
    try:
        return source_of_text(decode(data).text)
    except DecodingError as error:
        text = "" if b"\0" in data or len(data) > MAX_CHARACTERS else _as_legacy_text(data)
        start = LineIndex(text).offset(error.line - 1, error.column - 1)
        title, _, advice = str(error).rpartition(". ")
        return Source(text, Problem("encoding", title, Span(start, start + 1), (advice,)))


def _as_legacy_text(data: bytes) -> str:
    """UTF-8 where it is valid and Windows-1252 elsewhere, so that the rest is still checked."""
    legacy = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return data.decode("utf-8-sig", "surrogateescape").translate(legacy)


def is_within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(os.path.join(folder, ""))


def files_under(folder: str, *, strict: bool = False) -> Iterator[str]:
    """The source files, as spelt from `folder`. Hidden names and other tools' folders are passed.

    Links are followed, but never to a folder seen before or to one above. If `strict`, a folder
    that cannot be listed is an error.
    """
    top = os.path.realpath(folder)
    seen: set[str] = set()
    pending = [folder]
    while pending:
        current = pending.pop()
        real = os.path.realpath(current)
        if real in seen or (real != top and is_within(top, real)):
            continue
        seen.add(real)
        try:
            names = sorted(os.listdir(current))
        except (OSError, ValueError) as error:
            if strict:
                raise UnreadableFile(current, reason_for(error)) from None
            continue
        if real != top and "pyvenv.cfg" in names:
            continue
        paths = [
            os.path.join(current, name)
            for name in names
            if not name.startswith(".") and name not in _FOREIGN_FOLDERS
        ]
        yield from (path for path in paths if path.endswith(SUFFIX) and os.path.isfile(path))
        folders = [path for path in reversed(paths) if os.path.isdir(path)]
        # A folder goes by its own name rather than by that of a link to it.
        pending[:0] = filter(os.path.islink, folders)
        pending += [path for path in folders if not os.path.islink(path)]
