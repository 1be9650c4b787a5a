"""Which diagnostics the client has, and how it gets them."""

from collections.abc import Iterable

from lsprotocol import types

from rome_server.files import uris
from rome_server.rpc.client import Client


class Publisher:
    """Sends a file's diagnostics when they, or its version, differ from what the client has."""

    def __init__(self, client: Client) -> None:
        self._client = client
        # By path, as a client may spell an open file and a closed one differently.
        self._sent: dict[str, types.PublishDiagnosticsParams] = {}
        # A client shows pushed diagnostics beside those that it pulls, so a file gets only one.
        self._pulled: set[str] = set()

    @property
    def is_pulled_from(self) -> bool:
        return bool(self._pulled)

    def published(self) -> list[str]:
        return [params.uri for params in self._sent.values()]

    def version_of(self, uri: str) -> int | None:
        sent = self._sent.get(uris.file_of(uri))
        return sent.version if sent else None

    def send(self, uri: str, diagnostics: list[types.Diagnostic], version: int | None) -> None:
        """Only an open document has a version."""
        path, params = uris.file_of(uri), types.PublishDiagnosticsParams(uri, diagnostics, version)
        if version is None and not diagnostics:
            self.clear(uri)
        elif path not in self._pulled and params != self._sent.get(path):
            self._sent[path] = params
            self._client.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def clear(self, uri: str) -> None:
        if sent := self._sent.pop(uris.file_of(uri), None):
            params = types.PublishDiagnosticsParams(sent.uri, [])
            self._client.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def stop_pushing(self, pulled: Iterable[str]) -> None:
        for uri in pulled:
            self._pulled.add(uris.file_of(uri))
            self.clear(uri)

    def resume_pushing(self, uri: str) -> None:
        self._pulled.discard(uris.file_of(uri))
