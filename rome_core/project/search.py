"""Where `import A.B` looks for `A/B.rome`, or for `A/B.ro`."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from rome_core.project.files import is_within
from rome_core.project.hosts import Host
from rome_core.project.hosts.system import SYSTEM
from rome_core.project.manifests import MANIFEST, Manifest, read_manifest
from rome_core.syntax.dialect import Dialect

if TYPE_CHECKING:
    from rome_core.base.diagnostic import Diagnostic

LIBRARY = SYSTEM.real(os.path.join(os.path.dirname(__file__), os.pardir, "std"))
# By suffix, the folder in which a dialect's users keep their own copy of its library. The folder
# that holds it is a root, as one with a `rome.toml` is.
OWN_LIBRARIES = {".ro": "rolib"}


def relative_paths(module_name: str, dialect: Dialect) -> Iterable[str]:
    """Names are in NFC, but some systems store file names decomposed."""
    path = module_name.replace(".", os.sep) + dialect.suffix
    return dict.fromkeys((path, unicodedata.normalize("NFD", path)))


def module_name_of(relative_path: str) -> str:
    return unicodedata.normalize("NFC", os.path.splitext(relative_path)[0].replace(os.sep, "."))


def library_file(module_name: str, dialect: Dialect) -> str:
    return os.path.join(LIBRARY, module_name.replace(".", os.sep) + dialect.suffix)


def is_of_a_library(file: str) -> bool:
    """Whether it is a standard module, or lies in the users' own copy of those."""
    *folders, name = file.split(os.sep)
    return is_within(file, LIBRARY) or OWN_LIBRARIES.get(os.path.splitext(name)[1]) in folders


def library_name(file: str) -> str:
    return module_name_of(file[len(LIBRARY) + 1 :])


class Search:
    """It remembers what it has read of the disk: make a new one when that changes."""

    def __init__(self, host: Host, roots: tuple[str, ...], include: tuple[str, ...]) -> None:
        self._host = host
        self.manifests: dict[str, Manifest] = {}
        self._nearest: dict[str, Manifest | None] = {}
        self._folders: dict[tuple[str, str], list[str]] = {}
        self._stored = {LIBRARY: LIBRARY}
        self.roots, self.include = tuple(map(self.stored, roots)), tuple(map(self.stored, include))
        for root in self.roots:
            self.manifest_over(root)

    def stored(self, path: str) -> str:
        """An absolute path as it is stored, which differs only where case is ignored."""
        if path not in self._stored:
            folder, name = os.path.split(path)
            if not name:
                return path
            folder = self.stored(folder)
            if name != name.swapcase() and self._host.kind(os.path.join(folder, name.swapcase())):
                with suppress(OSError, ValueError):
                    names = self._host.names(folder)
                    if name not in names and self._host.kind(os.path.join(folder, name)):
                        name = next((n for n in names if _folded(n) == _folded(name)), name)
            self._stored[path] = os.path.join(folder, name)
        return self._stored[path]

    def manifest_over(self, folder: str) -> Manifest | None:
        """The nearest `rome.toml` in this folder or above it."""
        if folder not in self._nearest:
            found = (parent for parent in _upwards(folder) if self._has_manifest(parent))
            root = next(found, None)
            self._nearest[folder] = None if root is None else self.manifests[root]
        return self._nearest[folder]

    def faults(self) -> list[Diagnostic]:
        return [fault for _, each in sorted(self.manifests.items()) for fault in each.faults]

    def folders(self, homes: Iterable[str], dialect: Dialect) -> list[str]:
        """The search order for a file that lies in these folders: several, if it is linked to."""
        searched = [folder for home in homes for folder in self._folders_from(home, dialect.suffix)]
        return list(dict.fromkeys([*searched, *self.include, LIBRARY]))

    def _has_manifest(self, folder: str) -> bool:
        if folder not in self.manifests:
            if self._host.kind(os.path.join(folder, MANIFEST)) != "file":
                return False
            self.manifests[folder] = read_manifest(self._host, folder)
            self._folders.clear()
        return True

    def _folders_from(self, home: str, suffix: str) -> list[str]:
        if is_within(home, LIBRARY):
            return [LIBRARY]
        manifest = self.manifest_over(home)
        if (home, suffix) not in self._folders:
            # A library that a project includes may import from the project's other libraries.
            users = [
                each
                for _, each in sorted(self.manifests.items())
                if any(is_within(home, folder) for folder in each.include)
            ]
            own = [manifest] if manifest else []
            included = [*self.include, *(path for each in own + users for path in each.include)]
            roots = [self._host.real(manifest.root)] if manifest else [*self.roots]
            parents = [self._host.real(parent) for parent in _upwards(home)]
            if library := OWN_LIBRARIES.get(suffix):
                if not manifest:
                    roots += self._holding(library, parents)[:1]
                holders = self._holding(library, [*parents, *roots])
                included += [os.path.join(each, library) for each in holders if each in roots]
            top = max((index for index, path in enumerate(parents) if path in roots), default=0)
            self._folders[home, suffix] = parents[: top + 1] + included
        return self._folders[home, suffix]

    def _holding(self, name: str, folders: list[str]) -> list[str]:
        return [each for each in folders if self._host.kind(os.path.join(each, name)) == "folder"]


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _upwards(folder: str) -> Iterator[str]:
    yield folder
    while (parent := os.path.dirname(folder)) != folder:
        yield (folder := parent)
