"""Who imports a module. Files that have not been read are only searched for its name."""

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress

from rome_core.base.errors import UnreadableFile
from rome_core.project import files
from rome_core.project.linking import Linker
from rome_core.project.modules import Module

# The root of a command is the current folder, which may be the whole disk.
_MOST_FOLDERS = 2000
# It takes in the lines after it, up to one that plainly starts another declaration.
_IMPORT = re.compile(r"\bimport\b(?:[^\r\n]++|[\r\n]++(?!\w))*+")
_WORD = re.compile(r"[^\s.,(){}-]+")


class Importers:
    """Make a new one when an import or a file comes or goes."""

    def __init__(self, linker: Linker, checkpoint: Callable[[], None]) -> None:
        self._linker, self._sources, self._checkpoint = linker, linker.sources, checkpoint
        self._indices: dict[tuple[str, ...], _Index] = {}

    def of(self, module: Module) -> list[Module]:
        """Those that import it directly."""
        if not files.has_path(module.file):
            return []
        search, home = self._sources.search, os.path.dirname(module.file)
        is_included = any(files.is_within(home, each) for each in search.include)
        is_inside = is_included or any(files.is_within(home, each) for each in search.roots)
        index = self._index(search.roots) if is_inside else None
        # The roots do not hold it, or hold too much for the search to have come to it.
        if index is None or not (is_included or module.file in index.aliases):
            manifest = search.manifest_over(home)
            index = self._index((manifest.root if manifest else home,))
        names = {_stem(module.file), *index.aliases.get(module.file, ())}
        found = []
        for file in sorted({file for name in names for file in index.naming.get(name, ())}):
            with suppress(UnreadableFile):
                other = self._sources.module(file)
                if module in self._linker.graph.imported(other):
                    found.append(other)
        return found

    def _index(self, folders: tuple[str, ...]) -> "_Index":
        if folders not in self._indices:
            index, sources = _Index(), self._sources
            paths = [path for each in folders for path in sources.listing(each, _MOST_FOLDERS)]
            for path in dict.fromkeys([*paths, *sources.buffers.keys() - sources.detached]):
                self._checkpoint()
                with suppress(UnreadableFile):
                    file = sources.canonical(path)
                    index.aliases[file].append(_stem(path))
                    for word in _WORD.findall(" ".join(_IMPORT.findall(sources.text(file)))):
                        index.naming[_folded(word)].append(file)
            self._indices[folders] = index
        return self._indices[folders]


class _Index:
    def __init__(self) -> None:
        # For each word of an import, the files that have it.
        self.naming: defaultdict[str, list[str]] = defaultdict(list)
        # The last words of a file's module names, of which links can give it several.
        self.aliases: defaultdict[str, list[str]] = defaultdict(list)


def _stem(path: str) -> str:
    return _folded(os.path.splitext(os.path.basename(path))[0])


def _folded(word: str) -> str:
    return unicodedata.normalize("NFC", word).casefold()
