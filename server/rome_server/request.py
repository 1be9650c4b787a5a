"""What a handler is given beside its params."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams

from rome_core import Location, is_document, listings
from rome_server.files.documents import Document, Documents
from rome_server.files.text import Text
from rome_server.files.uris import language_of
from rome_server.markup import Markup
from rome_server.publishing import Publisher
from rome_server.rpc.client import Client
from rome_server.settings import Settings

# Spans, and their new texts.
Edits = Iterable[tuple[tuple[int, int], str]]
EditsByFile = Mapping[str, Edits]


class Request:
    """A view of the workspace, good until the next change. Offsets count code points."""

    def __init__(
        self,
        documents: Documents,
        client: Client,
        publisher: Publisher,
        settings: Settings,
        checkpoint: Callable[[], None],
        submit_change: Callable[[Callable[[], None]], None],
        uri: str | None = None,
        then: Document | None = None,
    ) -> None:
        """`then` is the document as it was asked about, if it has been edited since."""
        self.workspace = documents.workspace
        self.documents = documents
        self.client = client
        self.publisher = publisher
        self.settings = settings
        # For a long loop that makes no query. Like a query, it may interrupt the handler.
        self.checkpoint = checkpoint
        # From any thread. The change is made on the analysis thread, and checks follow it.
        self.submit_change = submit_change
        self._then = then
        self._file = then.file if then else None if uri is None else documents.file(uri)
        self._texts: dict[str, Text] = {}

    @property
    def file(self) -> str:
        """The file of `params.text_document`."""
        if self._file is None:
            raise JsonRpcInvalidParams("The request names no document.")
        return self._file

    @property
    def text(self) -> Text:
        return self.text_of(self.file)

    def offset(self, position: types.Position) -> int:
        return self.text.offset(position)

    def text_of(self, file: str) -> Text:
        # Turning many results into ranges takes as long as finding them.
        self.checkpoint()
        if file not in self._texts:
            document = self.document_of(file)
            self._texts[file] = (
                document.text
                if document
                else Text(self.workspace.text(file), self.documents.encoding)
            )
        return self._texts[file]

    def serves(self, file: str) -> bool:
        return self.settings.literate or not is_document(file)

    def document_of(self, file: str) -> Document | None:
        return self._then if self._then and file == self._file else self.documents.of(file)

    def markup(self, capability: str) -> Markup:
        """An empty text in the format that a capability, a list of formats, asks for."""
        return Markup(self.client.supports(capability), self._dialect())

    def _dialect(self) -> str:
        found = listings(self.workspace, self.file) if is_document(self.file) else []
        return found[0].dialect if found else language_of(self.file)

    def bookmark(self, **fields: object) -> dict[str, object]:
        """The `data` of an item that the client may send back to be resolved."""
        document = self._versioned(self.file)
        return {"uri": document.uri, "version": document.version, **fields}

    def bookmarked_file(self, data: Any) -> str:
        """The offsets in a bookmark fit only the version that it was made for."""
        if not isinstance(data, dict) or not isinstance(data.get("uri"), str):
            raise JsonRpcInvalidParams("The item is not one of this server's.")
        file = self.documents.file(data["uri"])
        if self._versioned(file).version != data.get("version"):
            raise JsonRpcContentModified
        return file

    def range(self, location: Location) -> types.Range:
        return self.text_of(location.file).range((location.start.offset, location.end.offset))

    def location(self, location: Location) -> types.Location:
        return types.Location(self.documents.uri(location.file), self.range(location))

    def workspace_edit(self, edits: EditsByFile) -> types.WorkspaceEdit:
        """It names versions if the client checks them."""
        if self.client.supports("workspace.workspace_edit.document_changes"):
            return types.WorkspaceEdit(document_changes=self.document_changes(edits))
        changes = {self.documents.uri(file): self.text_edits(file, edits[file]) for file in edits}
        return types.WorkspaceEdit(changes=changes)

    def document_changes(self, edits: EditsByFile) -> list[types.TextDocumentEdit]:
        return [
            types.TextDocumentEdit(self._versioned(file), self.text_edits(file, edits[file]))
            for file in edits
        ]

    def text_edits(self, file: str, edits: Edits) -> list[types.TextEdit]:
        return [self.text_of(file).edit(span, new) for span, new in edits]

    def _versioned(self, file: str) -> types.OptionalVersionedTextDocumentIdentifier:
        document = self.document_of(file)
        return types.OptionalVersionedTextDocumentIdentifier(
            uri=self.documents.uri(file), version=document.version if document else None
        )
