"""Keeps the client's diagnostics equal to the engine's."""

import logging

from lsprotocol import types

from rome_core import Diagnostic
from rome_server.client import Client
from rome_server.documents import Document
from rome_server.markup import printable
from rome_server.request import Request

logger = logging.getLogger(__name__)

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "info": types.DiagnosticSeverity.Information,
}


def to_protocol(request: Request, diagnostic: Diagnostic) -> types.Diagnostic:
    supports = request.client.supports
    related = [
        types.DiagnosticRelatedInformation(request.location(location), printable(message))
        for location, message in diagnostic.related
        if supports("text_document.publish_diagnostics.related_information")
    ]
    tags = supports("text_document.publish_diagnostics.tag_support.value_set") or ()
    faded = diagnostic.unnecessary and types.DiagnosticTag.Unnecessary in tags
    return types.Diagnostic(
        range=request.range(diagnostic.location),
        message=printable(diagnostic.message),
        severity=_SEVERITIES[diagnostic.severity],
        code=diagnostic.code,
        source="rome",
        tags=[types.DiagnosticTag.Unnecessary] if faded else None,
        related_information=related or None,
    )


def _of_file(request: Request, file: str) -> list[types.Diagnostic]:
    try:
        return [to_protocol(request, each) for each in request.workspace.diagnostics(file)]
    except Exception as fault:
        # To publish nothing would leave those of an earlier version standing.
        logger.exception("Checking %s failed", file)
        return [
            types.Diagnostic(
                range=request.text_of(file).range((0, 1)),
                message=printable(f"Rome failed while checking this file: {fault!r}"),
                severity=types.DiagnosticSeverity.Error,
                code="internal",
                source="rome",
            )
        ]


class Publisher:
    """Sends a file's diagnostics when they, or its version, differ from what the client has."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._sent: dict[str, types.PublishDiagnosticsParams] = {}
        self._faulty_configurations: set[str] = set()

    def publish(self, request: Request, document: Document) -> None:
        # They fit no other text than the engine's, which may be that of a twin opened by a link.
        if document.text.content == request.text_of(document.file).content:
            found = [] if document.deleted else _of_file(request, document.file)
            self._send(document.uri, found, document.version)

    def publish_configurations(self, request: Request) -> None:
        by_uri: dict[str, list[types.Diagnostic]] = {}
        for diagnostic in request.workspace.configuration_diagnostics():
            uri = request.documents.uri(diagnostic.location.file)
            by_uri.setdefault(uri, []).append(to_protocol(request, diagnostic))
        for uri in self._faulty_configurations - by_uri.keys():
            self.clear(uri)
        self._faulty_configurations = set(by_uri)
        for uri, found in by_uri.items():
            self._send(uri, found, None)

    def clear(self, uri: str) -> None:
        self._sent.pop(uri, None)
        self._notify(types.PublishDiagnosticsParams(uri, []))

    def _send(self, uri: str, diagnostics: list[types.Diagnostic], version: int | None) -> None:
        params = types.PublishDiagnosticsParams(uri, diagnostics, version)
        if params != self._sent.get(uri):
            self._sent[uri] = params
            self._notify(params)

    def _notify(self, params: types.PublishDiagnosticsParams) -> None:
        self._client.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
