"""Diagnostics for a client that asks for them. What it has asked for is no longer pushed."""

from hashlib import blake2b

from lsprotocol import types

from rome_server import diagnostics
from rome_server.files import uris
from rome_server.registry import feature
from rome_server.request import Request

_OPTIONS = types.DiagnosticOptions(
    identifier="rome", inter_file_dependencies=True, workspace_diagnostics=True
)


@feature(types.TEXT_DOCUMENT_DIAGNOSTIC, _OPTIONS)
def of_document(
    request: Request, params: types.DocumentDiagnosticParams
) -> types.DocumentDiagnosticReport:
    found = diagnostics.of_file(request, request.file)
    result_id = _result_id(found)
    if request.documents.of(request.file) is not None:
        request.publisher.stop_pushing([params.text_document.uri])
    if result_id == params.previous_result_id:
        return types.RelatedUnchangedDocumentDiagnosticReport(result_id)
    return types.RelatedFullDocumentDiagnosticReport(found, result_id=result_id)


@feature(types.WORKSPACE_DIAGNOSTIC)
def of_workspace(
    request: Request, params: types.WorkspaceDiagnosticParams
) -> types.WorkspaceDiagnosticReport:
    documents = request.documents
    files = [*documents.files(), *diagnostics.closed_files(request)]
    by_uri = {documents.uri(file): diagnostics.of_file(request, file) for file in files}
    by_uri |= diagnostics.of_configurations(request)
    previous = {uris.file_of(each.uri): each for each in params.previous_result_ids}
    # The client keeps the diagnostics of a file that has gone until it is told that there are none.
    gone = previous.keys() - map(uris.file_of, by_uri)
    by_uri |= {previous[path].uri: [] for path in sorted(gone)}

    reports: list[types.WorkspaceDocumentDiagnosticReport] = []
    for uri, found in by_uri.items():
        document, known = documents.at(uri), previous.get(uris.file_of(uri))
        version, result_id = document.version if document else None, _result_id(found)
        reports.append(
            types.WorkspaceUnchangedDocumentDiagnosticReport(uri, result_id, version)
            if known and known.value == result_id
            else types.WorkspaceFullDocumentDiagnosticReport(
                uri, found, version, result_id=result_id
            )
        )
    request.publisher.stop_pushing(by_uri)
    return types.WorkspaceDiagnosticReport(reports)


def _result_id(found: list[types.Diagnostic]) -> str:
    said = [(str(each.range), each.message, _places(each)) for each in found]
    return blake2b(ascii(said).encode(), digest_size=8).hexdigest()


def _places(diagnostic: types.Diagnostic) -> list[str]:
    return [str(each.location) for each in diagnostic.related_information or ()]
