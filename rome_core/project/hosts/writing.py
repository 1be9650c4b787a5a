"""Gives a file new content. It stays the file that it was, and a failure leaves the old content."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO


def replace_content(path: str, original: bytes, content: bytes) -> None:
    """Raises `OSError` if that fails, or the file no longer holds `original`."""
    path = os.path.realpath(path)
    if not os.access(path, os.W_OK):
        raise OSError("it is read-only")
    if os.stat(path).st_nlink > 1 or not _swapped(path, original, content):
        _overwrite(path, original, content)


def _swapped(path: str, original: bytes, content: bytes) -> bool:
    """A rename is atomic, but will do only if the new file can get all that the old one has."""
    # Without these calls, as on macOS and Windows, attributes can be neither seen nor copied.
    if not hasattr(os, "listxattr") or not os.access(os.path.dirname(path), os.W_OK):
        return False
    with _copy_of(content, os.path.dirname(path)) as draft:
        try:
            _copy_attributes(path, draft)
        except OSError:
            return False
        with open(path, "rb") as stream:
            _require(stream, original)
        os.replace(draft, path)
    return True


def _copy_attributes(source: str, target: str) -> None:
    status = os.stat(source)
    os.chown(target, status.st_uid, status.st_gid)
    names = os.listxattr(source)
    # A new file may inherit some from its folder.
    for name in set(os.listxattr(target)).difference(names):
        os.removexattr(target, name)
    for name in names:
        os.setxattr(target, name, os.getxattr(source, name))
    shutil.copymode(source, target)


def _overwrite(path: str, original: bytes, content: bytes) -> None:
    """A copy of the old content is on disk until the new is, in case the process is killed."""
    folder = os.path.dirname(path)
    with (
        _copy_of(original, folder if os.access(folder, os.W_OK) else None) as backup,
        open(path, "r+b", buffering=0) as stream,
    ):
        _require(stream, original)
        try:
            _fill(stream, content)
        except BaseException:
            try:
                _fill(stream, original)
            except OSError as error:
                os.rename(backup, kept := f"{backup}.{os.path.basename(path)}")
                raise OSError(f"{error.strerror or error}; its old text is in {kept}") from None
            raise


def _require(stream: BinaryIO, original: bytes) -> None:
    if stream.read() != original:
        raise OSError("it has changed since it was read")


def _fill(stream: BinaryIO, content: bytes) -> None:
    stream.seek(0)
    rest = memoryview(content)
    while rest:
        rest = rest[stream.write(rest) :]
    stream.truncate()
    os.fsync(stream.fileno())


@contextmanager
def _copy_of(content: bytes, folder: str | None) -> Iterator[str]:
    descriptor, path = tempfile.mkstemp(".tmp", ".rome-", folder)
    try:
        with open(descriptor, "wb", buffering=0) as stream:
            _fill(stream, content)
        yield path
    finally:
        with suppress(FileNotFoundError):
            os.unlink(path)
