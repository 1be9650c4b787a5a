"""The machine that the process runs on."""

import os
import stat
import sys
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from rome_core.project.hosts import Host, Status, refusing_depth, threads

_T = TypeVar("_T")


class SystemHost(Host):
    def status(self, path: str) -> Status:
        found = os.stat(path)
        stamp = found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino
        if stat.S_ISREG(found.st_mode):
            return Status("file", stamp)
        return Status("folder" if stat.S_ISDIR(found.st_mode) else "other", stamp)

    def read(self, path: str, limit: int) -> bytes:
        with open(path, "rb") as stream:
            # Asking for `limit` bytes would set that many aside, however small the file.
            return stream.read(-1 if os.fstat(stream.fileno()).st_size <= limit else limit)

    def replace(self, path: str, original: bytes, content: bytes) -> None:
        from rome_core.project.hosts.writing import replace_content

        replace_content(path, original, content)

    def names(self, folder: str) -> list[str]:
        return os.listdir(folder)

    def absolute(self, path: str) -> str:
        return os.path.abspath(path)

    def real(self, path: str) -> str:
        return os.path.realpath(path)

    def peak_memory(self) -> int:
        if sys.platform in ("win32", "emscripten", "wasi"):
            return 0
        try:
            import resource
        except ImportError:
            return 0
        unit = 1 if sys.platform == "darwin" else 1024
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit

    def run(self, work: Callable[[], _T]) -> _T:
        """On a thread with a deep stack or, where none can start, on the caller's shallow one."""
        try:
            return threads.on_deep_stack(partial(refusing_depth, work))
        except threads.NoThreads:
            pass
        return super().run(work)


SYSTEM = SystemHost()
