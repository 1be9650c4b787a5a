"""A host with no disk and no threads."""

import errno
import os
from collections.abc import Mapping

from rome_core.project.files import files_under, read_source
from rome_core.project.hosts import SHALLOW_STACK, Host, Status
from rome_core.project.hosts.system import SYSTEM
from rome_core.project.search import LIBRARY


class MemoryHost(Host):
    """Its `files` may be changed, and the workspace then told, as for a disk.

    It holds the library too. Queries run on the caller's stack, within `frames` nested calls.
    """

    def __init__(self, files: Mapping[str, str] | None = None, frames: int = SHALLOW_STACK) -> None:
        self.frames = frames
        self.files = _library()
        self.files |= {self.absolute(path): text for path, text in (files or {}).items()}

    def status(self, path: str) -> Status:
        path = self.absolute(path)
        if path in self.files:
            return Status("file", self.files[path])
        return Status("folder", tuple(self.names(path)))

    def read(self, path: str, limit: int) -> bytes:
        return self.files[self.absolute(path)].encode()[:limit]

    def replace(self, path: str, original: bytes, content: bytes) -> None:
        if self.files.get(self.absolute(path)) != original.decode():
            raise OSError("it has changed since it was read")
        self.files[self.absolute(path)] = content.decode()

    def names(self, folder: str) -> list[str]:
        prefix = os.path.join(self.absolute(folder), "")
        below = [path.removeprefix(prefix) for path in self.files if path.startswith(prefix)]
        if not below:
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT))
        return sorted({path.partition(os.sep)[0] for path in below})

    def absolute(self, path: str) -> str:
        return os.path.normpath(os.path.join(os.sep, path))


def _library() -> dict[str, str]:
    """It is part of the package, and is read from wherever the package's code was."""
    return {path: read_source(SYSTEM, path).text for path in files_under(SYSTEM, LIBRARY)}
