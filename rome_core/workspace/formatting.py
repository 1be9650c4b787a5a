"""The formatter on texts, bytes and files."""

import os
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress

from rome_core.base.decoding import decode, encode
from rome_core.base.errors import RomeError, UnreadableFile, reason_for
from rome_core.project.files import MAX_CHARACTERS, read_bytes, source_of_bytes
from rome_core.project.hosts.system import SYSTEM
from rome_core.project.stack import deep
from rome_core.syntax.rome import formatting


@deep
def format_text(text: str) -> str:
    return formatting.format_text(text) if len(text) <= MAX_CHARACTERS else text


@deep
def format_edits(
    text: str, start: int = 0, end: int | None = None, checkpoint: Callable[[], None] = lambda: None
) -> list[tuple[tuple[int, int], str]]:
    """Spans and their new texts, in order, that format the declarations in a range."""
    if len(text) > MAX_CHARACTERS:
        return []
    return list(formatting.format_edits(text, start, end, checkpoint))


def format_bytes(data: bytes, name: str) -> bytes:
    """It keeps the encoding and the byte-order mark. `name` is for the error, if there is one."""
    if fault := source_of_bytes(data).fault:
        raise UnreadableFile(name, fault.title[:1].lower() + fault.title[1:])
    text, encoding = decode(data)
    return encode(format_text(text), encoding)


def format_file(path: str | os.PathLike[str], *, write: bool = True) -> bool:
    """Whether formatting changes the file. It is replaced whole or not at all."""
    name = os.fspath(path)
    original = read_bytes(SYSTEM, name)
    formatted = format_bytes(original, name)
    if write and formatted != original:
        try:
            _replace(SYSTEM.real(name), original, formatted)
        except OSError as error:
            raise RomeError(f"cannot write {name}: {reason_for(error)}") from None
    return formatted != original


def _replace(path: str, original: bytes, content: bytes) -> None:
    status = os.stat(path)
    if not os.access(path, os.W_OK):
        raise OSError("it is read-only")
    descriptor, draft = tempfile.mkstemp(".tmp", ".rome-fmt-", os.path.dirname(path))
    try:
        with open(descriptor, "wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(descriptor)
        if hasattr(os, "chown"):
            with suppress(OSError):
                os.chown(draft, status.st_uid, status.st_gid)
        shutil.copymode(path, draft)
        if read_bytes(SYSTEM, path) != original:
            raise OSError("it was changed while being formatted")
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
