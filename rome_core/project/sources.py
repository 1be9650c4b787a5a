"""The modules read so far, kept in step with the editor's buffers and the disk.

Being told of a change costs nothing. The work is done by `catch_up`, before the next query.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from rome_core.base.errors import UnreadableFile, reason_for
from rome_core.base.records import NamedTuple
from rome_core.project import files
from rome_core.project.files import Source, has_path, is_within
from rome_core.project.hosts import Host
from rome_core.project.modules import NAMESPACE, Module, Name, Title
from rome_core.project.search import LIBRARY, OWN_LIBRARIES, Search, module_name_of, relative_paths
from rome_core.syntax.dialect import Dialect, dialect_named, dialect_of
from rome_core.syntax.literate import is_document

if TYPE_CHECKING:
    from rome_core.project.documents import Document


class Changes(NamedTuple):
    edited: dict[Module, set[Title]]
    dropped: list[Module]
    # Whether an unchanged `import` may now find another file.
    moved: bool
    # Whether a name may now mean something else, or have another fixity.
    renamed: bool


class Sources:
    def __init__(
        self,
        host: Host,
        roots: tuple[str, ...],
        include: tuple[str, ...],
        new_module: Callable[[str, Dialect], Module],
    ) -> None:
        self.host, self.search, self._new_module = host, Search(host, roots, include), new_module
        self.buffers: dict[str, str] = {}
        # The buffers that no import finds.
        self.detached: set[str] = set()
        # The files that a buffer imports ahead of its own imports.
        self.preludes: dict[str, tuple[str, ...]] = {}
        self.modules: dict[str, Module] = {}
        self.declarers: dict[Name, list[Module]] = {}
        # For each module that is made of listings, their literate file.
        self._documents: dict[str, Document] = {}
        # The code that stands in for some of those modules' own.
        self._trials: dict[str, str] = {}
        self._stamps: dict[str, object] = {}
        # The folders from which a link leads to a file.
        self._linked_from: dict[str, set[str]] = {}
        self._listings: dict[tuple[str, int | None], list[str]] = {}
        self._spellings: dict[str, str] | None = None
        self._outdated: set[str] = set()
        self._moved = self._search_is_stale = False

    def canonical(self, file: str) -> str:
        is_known = file in self.modules or file in self.buffers or file in self._documents
        if is_known or not has_path(file):
            return file
        if not file:
            raise UnreadableFile('""', "a path cannot be empty")
        try:
            real, spelt = self.host.real(file), os.path.dirname(self.host.absolute(file))
        except (OSError, ValueError) as error:
            raise UnreadableFile(file, reason_for(error)) from None
        if self.host.kind(real) is None and self.host.kind(file):
            # A pipe, as `/dev/stdin` may be, has no real path.
            return self.host.absolute(file)
        real, spelt = self.search.stored(real), self.search.stored(spelt)
        if spelt != os.path.dirname(real) and spelt not in self._linked_from.get(real, ()):
            self._linked_from.setdefault(real, set()).add(spelt)
            self._moved |= real in self.modules
        return real

    def folders_searched_from(self, file: str, dialect: Dialect) -> list[str]:
        if not has_path(file):
            return self._folders_of_a_buffer(file, dialect)
        links = sorted(self._linked_from.get(file, ()))
        return self.search.folders([*links, os.path.dirname(file)], dialect)

    def _folders_of_a_buffer(self, file: str, dialect: Dialect) -> list[str]:
        """An input of the REPL also finds what the loaded file does, and shares its library."""
        own = self.search.folders(self.search.roots, dialect)
        while not has_path(file) and self.preludes.get(file):
            file = self.preludes[file][0]
        loaded = self.folders_searched_from(file, dialect) if has_path(file) else []
        if dialect.suffix in OWN_LIBRARIES:
            return list(dict.fromkeys([*loaded[:-1], *own]))
        return list(dict.fromkeys([*own, *loaded]))

    def find(self, importer: str, name: str, dialect: Dialect) -> tuple[str | None, bool]:
        """The file that an import reads, and whether that is so only as case is ignored."""
        miscased = None
        for folder in self.folders_searched_from(importer, dialect):
            for relative in relative_paths(name, dialect):
                if self._exists(path := os.path.join(folder, relative)):
                    if module_name_of(self.search.stored(path)).endswith(name):
                        return self.canonical(path), False
                    miscased = miscased or path
        return miscased and self.canonical(miscased), miscased is not None

    def module_names(self, file: str) -> list[str]:
        """Those that an import of the file could have, the shortest first."""
        parts = file.split(os.sep)
        return [module_name_of(os.path.join(*parts[-n:])) for n in range(1, len(parts))]

    def module(self, file: str) -> Module:
        """`file` is canonical."""
        if file not in self.modules:
            source = self._read(file)
            module = self._new_module(file, _dialect(file, source))
            titles = module.update(source)
            # A query made from a checkpoint may have read the file meanwhile.
            if self.modules.setdefault(file, module) is module:
                self._declare(module, titles)
            if has_path(file):
                self.search.manifest_over(os.path.dirname(file))
        return self.modules[file]

    def parts(self, module: Module) -> list[Module]:
        """All the modules of its file, of which a literate one may have several."""
        return list(map(self.module, module.document.parts)) if module.document else [module]

    def text(self, file: str) -> str:
        """It makes no module of a file that is not one yet."""
        if file in self.buffers:
            return self.buffers[file]
        known = self.modules.get(file)
        return known.text if known else files.read_source(self.host, file).text

    def spelling(self, file: str) -> str:
        """The path by which the workspace reaches a file, which may lead through a link."""
        roots = [root for root in self.search.roots if is_within(file, root)]
        if not has_path(file) or is_within(file, LIBRARY):
            return file
        if any(f"{os.sep}." not in file[len(root) :] for root in roots):
            return file
        if self._spellings is None:
            listed = [path for root in self.search.roots for path in self.listing(root)]
            self._spellings = {self.host.real(path): path for path in reversed(listed)}
        return self._spellings.get(file, file)

    def _exists(self, path: str) -> bool:
        if self.host.kind(path) == "file":
            return True
        real = self.host.real(path) if self.buffers else path
        return real in self.buffers and real not in self.detached

    def listing(self, folder: str, most_folders: int | None = None) -> list[str]:
        """The source files under a folder, as spelt from it, with those not yet saved."""
        key = folder, None if (folder, None) in self._listings else most_folders
        if key not in self._listings:
            self._listings[key] = list(files.files_under(self.host, folder, most_folders=key[1]))
        unsaved = sorted(f for f in self.buffers.keys() - self.detached if is_within(f, folder))
        return list(dict.fromkeys(self._listings[key] + unsaved))

    def open(
        self, file: str, text: str, after: tuple[str, ...] = (), *, detached: bool | None = None
    ) -> None:
        """By default it stays attached or detached, as it was."""
        self._moved |= file not in self.buffers or after != self.preludes[file]
        if detached is not None and detached != (file in self.detached):
            self.detached ^= {file}
            self._moved = True
        self.buffers[file], self.preludes[file] = text, after
        self._outdated.add(file)

    def stand_in(self, name: str, code: str | None) -> str | None:
        """Gives a module other code, and returns what to pass here to undo that."""
        if name in self._documents:
            before = self._trials.pop(name, None)
            self._trials |= {} if code is None else {name: code}
            self._outdated.add(name)
            return before
        before = self.buffers.get(name)
        self.close(name) if code is None else self.open(name, code, self.preludes.get(name, ()))
        return before

    def close(self, file: str) -> None:
        if file in self.buffers:
            del self.buffers[file], self.preludes[file]
            self.detached.discard(file)
            self._outdated.add(file)
            self._moved = True

    def configure(self, roots: tuple[str, ...], include: tuple[str, ...]) -> None:
        self.search = Search(self.host, roots, include)
        for file in self.modules:
            if has_path(file):
                self.search.manifest_over(os.path.dirname(file))
        self._listings, self._spellings = {}, None
        self._moved = True

    def changed_on_disk(self, paths: Iterable[str]) -> None:
        for path in paths:
            self._outdated.update(file for file in self.modules if is_within(file, path))
        self._search_is_stale = True

    def stale_on_disk(self) -> list[str]:
        return [
            file
            for file, stamp in self._stamps.items()
            if file in self.modules
            and file not in self.buffers
            and files.stamp(self.host, file) != stamp
        ]

    @property
    def is_behind(self) -> bool:
        return bool(self._outdated) or self._moved or self._search_is_stale

    def catch_up(self) -> Changes | None:
        if self._search_is_stale:
            self.configure(self.search.roots, self.search.include)
            self._search_is_stale = False
        if not self._outdated and not self._moved:
            return None
        edited, dropped, renamed = {}, [], False
        # A literate file is read before the other modules that are made of it.
        parts = [name for name, each in self._documents.items() if each.file in self._outdated]
        for file in sorted(self._outdated.union(self.modules.keys() & parts)):
            if module := self.modules.get(file):
                before, source = module.renamings, self._read_again(module)
                edited[module] = self._update(module, source or Source(""))
                if source is None:
                    dropped.append(self.modules.pop(file))
                    self._stamps.pop(file, None)
                renamed |= module.renamings != before
            else:
                # What it imports is not known.
                self._moved = True
        changes = Changes(edited, dropped, self._moved or bool(dropped), renamed)
        self._outdated, self._moved = set(), False
        return changes

    def _read_again(self, module: Module) -> Source | None:
        """None if the module is no more. A document's may have changed its dialect."""
        try:
            source = self._read(module.file)
        except UnreadableFile:
            return None
        return source if _dialect(module.file, source) is module.dialect else None

    def _read(self, name: str) -> Source:
        document, fault = self._documents.get(name), None
        if document and name in self._trials:
            return Source(self._trials[name], None, document.showing(self._trials[name]))
        if document is None or document.file == name:
            if not is_document(name):
                return self._read_file(name)
            from rome_core.project.documents import Document

            self._documents = {n: d for n, d in self._documents.items() if d is not document}
            text, fault, _ = self._read_file(name)
            document = document if document and document.text == text else Document(name, text)
            self._documents |= dict.fromkeys(document.parts, document)
        elif self.preludes.get(name, ()) != (sees := document.parts[name].sees):
            self.preludes[name] = sees
            self._moved |= name in self.modules
        return Source(document.code_of(name), fault, document)

    def _read_file(self, file: str) -> Source:
        if file in self.buffers:
            return files.source_of_text(self.buffers[file])
        if not has_path(file):
            raise UnreadableFile(file, "it is not open")
        stamp = files.stamp(self.host, file)
        source = files.read_source(self.host, file)
        self._stamps[file] = stamp
        return source

    def _update(self, module: Module, source: Source) -> set[Title]:
        titles = module.update(source)
        self._declare(module, titles)
        return titles

    def _declare(self, module: Module, titles: set[Title]) -> None:
        for name in {(NAMESPACE[sort], text) for sort, text in titles if sort in NAMESPACE}:
            declarers = self.declarers.setdefault(name, [])
            if not module.declares(*name):
                declarers.remove(module)
                if not declarers:
                    del self.declarers[name]
            elif module not in declarers:
                declarers.append(module)


def _dialect(name: str, source: Source) -> Dialect:
    document = source.document
    return dialect_named(document.parts[name].dialect) if document else dialect_of(name)
