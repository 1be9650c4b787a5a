"""The open documents and the workspace folders, kept in step with the engine."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from lsprotocol import types

from rome_core import Workspace
from rome_server.files import uris
from rome_server.files.text import Text

_FOLDER_VARIABLE = re.compile(r"\$\{workspaceFolder(?::([^}]+))?\}")


@dataclass(eq=False)
class Document:
    # As the client spelled it.
    uri: str
    # As the engine names it, with links resolved.
    file: str
    version: int
    text: Text
    was_on_disk: bool
    # Its file was deleted, and has not been saved since.
    is_deleted: bool = False
    # Nor has it been edited since, so it has no diagnostics.
    is_silent: bool = False
    # The offset that was last edited or asked about.
    focus: int = 0
    # For each method, the version about which it was last asked.
    last_asked: dict[str, int] = field(default_factory=dict)

    # By the offset of their comments. An edit makes them out of date.
    test_failures: dict[int, types.Diagnostic] = field(default_factory=dict)

    @property
    def is_detached(self) -> bool:
        """It is served, but it is no module of the workspace."""
        return self.is_deleted or uris.is_foreign(self.uri)


def _is_on_disk(uri: str) -> bool:
    path = uris.path_of(uri)
    return path is not None and os.path.exists(path)


class Documents:
    def __init__(self, workspace: Workspace, encoding: str) -> None:
        self.workspace = workspace
        self.encoding = encoding
        # By unresolved path, the most recently edited last.
        self._open: dict[str, Document] = {}
        # A file can be open twice, through a link. The engine has the text that was edited last.
        self._by_file: dict[str, Document] = {}
        self._roots: dict[str, str] = {}
        self._spellings: dict[str, str] = {}
        self._include: Sequence[str] = ()

    def most_recent_first(self) -> list[Document]:
        return list(reversed(self._open.values()))

    def at(self, uri: str) -> Document | None:
        return self._open.get(uris.file_of(uri))

    def of(self, file: str) -> Document | None:
        return self._by_file.get(file)

    def file(self, uri: str) -> str:
        document = self.at(uri)
        return document.file if document else self.workspace.canonical(uris.file_of(uri))

    def uri(self, file: str) -> str:
        document = self.of(file)
        if document is not None:
            return document.uri
        return uris.uri_of(self.workspace.spelling(file), self._spellings)

    def open(self, item: types.TextDocumentItem) -> None:
        text = Text(item.text, self.encoding)
        file = self.workspace.canonical(uris.file_for(item.uri, item.language_id))
        self._put(Document(item.uri, file, item.version, text, _is_on_disk(item.uri)))

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self.at(params.text_document.uri):
            for change in params.content_changes:
                if isinstance(change, types.TextDocumentContentChangePartial):
                    document.focus = document.text.offset(change.range.start)
                else:
                    document.focus = document.text.first_difference(change.text)
                document.text = document.text.changed(change)
            document.version = params.text_document.version
            document.is_silent, document.test_failures = False, {}
            self._put(document)

    def _put(self, document: Document) -> None:
        path = uris.file_of(document.uri)
        self._open.pop(path, None)
        self._open[path] = self._by_file[document.file] = document
        self._hand_over(document)

    def _hand_over(self, document: Document) -> None:
        self.workspace.open(document.file, document.text.content, detached=document.is_detached)

    @contextmanager
    def reverted_to(self, then: Document) -> Iterator[None]:
        """Gives the engine an earlier text of a document, for the time being."""
        self._hand_over(then)
        try:
            yield
        finally:
            now = self.of(then.file)
            self._hand_over(now) if now else self.workspace.close(then.file)

    def close(self, uri: str) -> None:
        closed = self._open.pop(uris.file_of(uri), None)
        if closed is None:
            return
        del self._by_file[closed.file]
        if other := next((d for d in self.most_recent_first() if d.file == closed.file), None):
            self._put(other)
        else:
            self.workspace.close(closed.file)

    def changed_on_disk(self, uri: str, *, deleted: bool = False) -> None:
        if path := uris.path_of(uri):
            self.workspace.changed_on_disk(path)
            for own_path, document in self._open.items():
                if uris.is_within(own_path, path):
                    self._follow_disk(document, deleted)

    def _follow_disk(self, document: Document, deleted: bool) -> None:
        # Saving by renaming reports a deletion too.
        document.was_on_disk = _is_on_disk(document.uri)
        is_deleted = not document.was_on_disk and (deleted or document.is_deleted)
        if is_deleted != document.is_deleted:
            document.is_deleted = document.is_silent = is_deleted
            if self.of(document.file) is document:
                self._hand_over(document)

    def rescan(self) -> bool:
        """Looks for changes on disk that the client has not reported, and says if there are any."""
        moved = [d for d in self._open.values() if d.was_on_disk != _is_on_disk(d.uri)]
        for document in moved:
            self.changed_on_disk(document.uri, deleted=document.was_on_disk)
        return self.workspace.rescan() or bool(moved)

    def change_roots(self, added: Iterable[str], removed: Iterable[str] = ()) -> None:
        for uri in removed:
            self._roots.pop(uris.file_of(uri), None)
        self._roots |= {path: uri for uri in added if (path := uris.path_of(uri))}
        self._spellings = {self.workspace.canonical(path): uri for path, uri in self._roots.items()}
        self._configure()

    def change_include_paths(self, include: Sequence[str]) -> None:
        if include != self._include:
            self._include = include
            self._configure()

    def roots(self) -> list[str]:
        return list(self._roots)

    def include_paths(self) -> list[str]:
        return list(dict.fromkeys(f for path in self._include for f in self._folders_for(path)))

    def missing_include_paths(self) -> list[str]:
        return [p for p in self._include if not any(map(os.path.isdir, self._folders_for(p)))]

    def _folders_for(self, path: str) -> list[str]:
        """A relative path starts at each workspace folder, and so does `${workspaceFolder}`."""
        roots = self.roots() or [os.getcwd()]
        if variable := _FOLDER_VARIABLE.match(path):
            named = [root for root in roots if variable[1] in (None, os.path.basename(root))]
            return [root + path[variable.end() :] for root in named]
        return [os.path.join(root, os.path.expanduser(path)) for root in roots]

    def files(self) -> list[str]:
        return list(self._by_file)

    def _configure(self) -> None:
        self.workspace.configure(roots=self.roots(), include=self.include_paths())
