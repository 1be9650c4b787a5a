"""The code that is measured: this checkout, and perhaps another revision beside it."""

import compileall
import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import NamedTuple

_CHECKOUT = Path(__file__).resolve().parent.parent
_PACKAGES = ("rome_core", "server")


class Revision(NamedTuple):
    name: str
    source: Path
    # Where its programs are written.
    scratch: Path

    def command(self, package: str, *arguments: str) -> list[str]:
        return [sys.executable, "-m", package, *arguments]

    @property
    def environment(self) -> dict[str, str]:
        path = os.pathsep.join([str(self.source), str(self.source / "server")])
        return os.environ | {"PYTHONPATH": path}

    def folder_of(self, files: dict[str, str]) -> Path:
        folder = self.scratch / str(len(os.listdir(self.scratch)))
        folder.mkdir()
        for name, text in files.items():
            (folder / name).write_text(text, "utf-8")
        return folder


def prepared(name: str | None, scratch: Path) -> Revision:
    """`name` is a revision of git's or the folder of a checkout. None is this checkout."""
    scratch.mkdir()
    source = _CHECKOUT if name is None else _copy_of(name, scratch / "source")
    # An installation has its byte code, which a checkout may lack.
    for package in _PACKAGES:
        compileall.compile_dir(source / package, quiet=1)
    return Revision(name or "Measured", source, scratch)


def _copy_of(name: str, copy: Path) -> Path:
    if (Path(name) / _PACKAGES[0]).is_dir():
        return Path(name).resolve()
    command = ["git", "archive", "--end-of-options", name, *_PACKAGES]
    try:
        archive = subprocess.run(command, cwd=_CHECKOUT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        sys.exit(f"{name} is neither a revision that git knows nor the folder of a checkout")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(copy, filter="data")
    return copy
