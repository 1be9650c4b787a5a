"""Where `import A.B` looks for `A/B.rome`."""

import os
import unicodedata
from collections.abc import Iterable, Iterator

from rome_core.base.locations import Diagnostic
from rome_core.project.files import SUFFIX, is_within
from rome_core.project.hosts import Host
from rome_core.project.hosts.system import SYSTEM
from rome_core.project.manifests import MANIFEST, Manifest, read_manifest

LIBRARY = SYSTEM.real(os.path.join(os.path.dirname(__file__), os.pardir, "std"))
PRELUDE = os.path.join(LIBRARY, f"Prelude{SUFFIX}")


def relative_paths(module_name: str) -> Iterable[str]:
    """Names are in NFC, but some systems store file names decomposed."""
    path = module_name.replace(".", os.sep) + SUFFIX
    return dict.fromkeys((path, unicodedata.normalize("NFD", path)))


def module_name_of(relative_path: str) -> str:
    return unicodedata.normalize("NFC", relative_path.removesuffix(SUFFIX).replace(os.sep, "."))


class Search:
    """It remembers what it has read of the disk: make a new one when that changes."""

    def __init__(self, host: Host, roots: tuple[str, ...], include: tuple[str, ...]) -> None:
        self._host, self.roots, self.include = host, roots, include
        self.manifests: dict[str, Manifest] = {}
        self._nearest: dict[str, Manifest | None] = {}
        self._folders: dict[str, list[str]] = {}
        for root in roots:
            self.manifest_over(root)

    def manifest_over(self, folder: str) -> Manifest | None:
        """The nearest `rome.toml` in this folder or above it."""
        if folder not in self._nearest:
            found = (parent for parent in _upwards(folder) if self._has_manifest(parent))
            root = next(found, None)
            self._nearest[folder] = None if root is None else self.manifests[root]
        return self._nearest[folder]

    def faults(self) -> list[Diagnostic]:
        return [fault for _, each in sorted(self.manifests.items()) for fault in each.faults]

    def folders(self, homes: Iterable[str]) -> list[str]:
        """The search order for a file that lies in these folders: several, if it is linked to."""
        searched = [folder for home in homes for folder in self._folders_from(home)]
        return list(dict.fromkeys([*searched, *self.include, LIBRARY]))

    def _has_manifest(self, folder: str) -> bool:
        if folder not in self.manifests:
            if self._host.kind(os.path.join(folder, MANIFEST)) != "file":
                return False
            self.manifests[folder] = read_manifest(self._host, folder)
            self._folders.clear()
        return True

    def _folders_from(self, home: str) -> list[str]:
        if is_within(home, LIBRARY):
            return [LIBRARY]
        manifest = self.manifest_over(home)
        if home not in self._folders:
            # A library that a project includes may import from the project's other libraries.
            users = [
                each
                for _, each in sorted(self.manifests.items())
                if any(is_within(home, folder) for folder in each.include)
            ]
            own = [manifest] if manifest else []
            included = [*self.include, *(path for each in own + users for path in each.include)]
            roots = [self._host.real(manifest.root)] if manifest else self.roots
            parents = [self._host.real(parent) for parent in _upwards(home)]
            top = max((index for index, path in enumerate(parents) if path in roots), default=0)
            self._folders[home] = parents[: top + 1] + included
        return self._folders[home]


def _upwards(folder: str) -> Iterator[str]:
    yield folder
    while (parent := os.path.dirname(folder)) != folder:
        yield (folder := parent)
