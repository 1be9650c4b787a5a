"""The engine's diagnostics, in the protocol's form."""

import logging
from contextlib import suppress

from lsprotocol import types

from rome_core import Diagnostic, UnreadableFile
from rome_server.markup import printable
from rome_server.pages import explanation_uri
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
    has_links = supports("text_document.publish_diagnostics.code_description_support")
    link = explanation_uri(diagnostic.code) if has_links else None
    return types.Diagnostic(
        range=request.range(diagnostic.location),
        message=printable(diagnostic.message),
        severity=_SEVERITIES[diagnostic.severity],
        code=diagnostic.code,
        code_description=types.CodeDescription(link) if link else None,
        source="rome",
        tags=[types.DiagnosticTag.Unnecessary] if faded else None,
        related_information=related or None,
    )


def of_file(
    request: Request, file: str, *, so_far: bool = False, repairs: bool = True
) -> list[types.Diagnostic]:
    document = request.document_of(file)
    if not request.serves(file) or (document is not None and document.is_silent):
        return []
    try:
        found = request.workspace.diagnostics(
            file, so_far=so_far, repairs=repairs, mark_imports=True
        )
        failures = document.test_failures.values() if document else ()
        return [*(to_protocol(request, each) for each in found), *failures]
    except UnreadableFile:
        return []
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


def of_configurations(request: Request) -> dict[str, list[types.Diagnostic]]:
    """Those of each faulty `rome.toml`, by its URI."""
    by_uri: dict[str, list[types.Diagnostic]] = {}
    for each in request.workspace.configuration_diagnostics():
        # The file may have gone since the engine read it.
        with suppress(UnreadableFile):
            diagnostic = to_protocol(request, each)
            by_uri.setdefault(request.documents.uri(each.location.file), []).append(diagnostic)
    return by_uri


def closed_files(request: Request) -> list[str]:
    """Those that are reported though they are not open: the folders' files and their imports."""
    if request.settings.diagnostics_scope != "workspace":
        return []
    workspace, readable = request.workspace, []
    for file in workspace.files():
        request.checkpoint()
        with suppress(UnreadableFile):
            workspace.text(file)
            readable.append(file)
    files = dict.fromkeys([*readable, *workspace.imports(*readable)])
    return [file for file in files if request.documents.of(file) is None]
