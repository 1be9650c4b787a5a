"""Reading source files, and finding them."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterator
from typing import TYPE_CHECKING

from rome_core.base.decoding import DecodingError, decode
from rome_core.base.errors import UnreadableFile, reason_for
from rome_core.base.lines import LineIndex
from rome_core.base.problems import Problem
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.project.hosts import Host
from rome_core.syntax.dialect import SUFFIXES

if TYPE_CHECKING:
    from rome_core.project.documents import Document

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
    # The literate file, if the text is that of its listings.
    document: Document | None = None


def has_path(file: str) -> bool:
    return not file.startswith(PATHLESS)


def stamp(host: Host, path: str) -> Hashable:
    """Something that changes whenever the file does."""
    try:
        return host.status(path).stamp
    except (OSError, ValueError):
        return None


def read_bytes(host: Host, path: str) -> bytes:
    """No more than shows that the file is past the limit."""
    try:
        if (kind := host.status(path).kind) != "file":
            reason = "it is a folder" if kind == "folder" else "it is not a plain file"
            raise UnreadableFile(path, reason)
        return host.read(path, _MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise UnreadableFile(path, reason_for(error)) from None


def read_source(host: Host, path: str) -> Source:
    return source_of_bytes(read_bytes(host, path))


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
        return Source(
            text, Problem("encoding", error.reason, Span(start, start + 1), (error.ADVICE,))
        )


def _as_legacy_text(data: bytes) -> str:
    """UTF-8 where it is valid and Windows-1252 elsewhere, so that the rest is still checked."""
    legacy = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return data.decode("utf-8-sig", "surrogateescape").translate(legacy)


def is_within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(os.path.join(folder, ""))


def is_source(path: str) -> bool:
    return path.endswith(SUFFIXES)


def files_under(
    host: Host,
    folder: str,
    *,
    strict: bool = False,
    most_folders: int | None = None,
    wanted: Callable[[str], bool] = is_source,
) -> Iterator[str]:
    """The source files, as spelt from `folder`. Hidden names and other tools' folders are passed.

    Links are followed, but never to a folder seen before or to one above. If `strict`, a folder
    that cannot be listed is an error.
    """
    top = host.real(folder)
    seen: set[str] = set()
    pending = [folder]
    while pending and len(seen) != most_folders:
        current = pending.pop()
        real = host.real(current)
        if real in seen or (real != top and is_within(top, real)):
            continue
        seen.add(real)
        try:
            names = sorted(host.names(current))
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
        kinds = {path: host.kind(path) for path in paths}
        yield from (path for path in paths if wanted(path) and kinds[path] == "file")
        folders = [path for path in reversed(paths) if kinds[path] == "folder"]
        # A folder goes by its own name rather than by that of a link to it.
        links = [
            path
            for path in folders
            if host.real(path) != os.path.join(real, os.path.basename(path))
        ]
        pending[:0] = links
        pending += [path for path in folders if path not in links]
