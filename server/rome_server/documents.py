"""The open documents and the workspace folders, kept in step with the engine."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lsprotocol import types

from rome_core import Workspace
from rome_server import uris
from rome_server.text import Text


@dataclass(eq=False)
class Document:
    # As the client spelled it.
    uri: str
    # As the engine names it, with links resolved.
    file: str
    version: int
    text: Text
    was_on_disk: bool
    # Its file was deleted, and it has not been edited since.
    deleted: bool = False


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
        return document.uri if document else uris.uri_of(file, self._spellings)

    def text(self, file: str) -> Text:
        document = self.of(file)
        return document.text if document else Text(self.workspace.text(file), self.encoding)

    def open(self, item: types.TextDocumentItem) -> None:
        text = Text(item.text, self.encoding)
        file = self.file(item.uri)
        self._put(Document(item.uri, file, item.version, text, _is_on_disk(item.uri)))

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self.at(params.text_document.uri):
            for change in params.content_changes:
                document.text = document.text.changed(change)
            document.version = params.text_document.version
            document.deleted = False
            self._put(document)

    def _put(self, document: Document) -> None:
        path = uris.file_of(document.uri)
        self._open.pop(path, None)
        self._open[path] = self._by_file[document.file] = document
        self.workspace.open(document.file, document.text.content)

    def close(self, uri: str) -> None:
        closed = self._open.pop(uris.file_of(uri), None)
        if closed is None:
            return
        del self._by_file[closed.file]
        if twin := next((d for d in self.most_recent_first() if d.file == closed.file), None):
            self._put(twin)
        else:
            self.workspace.close(closed.file)

    def changed_on_disk(self, uri: str, *, deleted: bool = False) -> None:
        if path := uris.path_of(uri):
            self.workspace.changed_on_disk(path)
            for own_path, document in self._open.items():
                if uris.is_within(own_path, path):
                    # Saving by renaming reports a deletion too.
                    document.was_on_disk = _is_on_disk(document.uri)
                    document.deleted = not document.was_on_disk and (deleted or document.deleted)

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
        paths = (
            os.path.join(root, os.path.expanduser(path))
            for path in self._include
            for root in self._roots or [os.curdir]
        )
        return list(dict.fromkeys(paths))

    def buffers(self) -> dict[str, str]:
        return {file: document.text.content for file, document in self._by_file.items()}

    def _configure(self) -> None:
        self.workspace.configure(roots=self.roots(), include=self.include_paths())
