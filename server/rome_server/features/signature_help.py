"""Signature help. An argument follows a blank, so that is what asks for it."""

from lsprotocol import types

import rome_core
from rome_server.files.text import Text
from rome_server.markup import Markup
from rome_server.registry import feature
from rome_server.request import Request

_CAPABILITY = "text_document.signature_help.signature_information"
_OPTIONS = types.SignatureHelpOptions(trigger_characters=[" ", "["], retrigger_characters=[")"])


@feature(types.TEXT_DOCUMENT_SIGNATURE_HELP, _OPTIONS)
def signature_help(
    request: Request, params: types.SignatureHelpParams
) -> types.SignatureHelp | None:
    offset = request.offset(params.position)
    found = rome_core.signature_help(request.workspace, request.file, offset)
    if found is None:
        return None
    documentation = _markup(request).prose(found.doc)
    if found.predicates:
        documentation.heading("Predicates here").code(found.predicates)
    parameters = [
        types.ParameterInformation(_label(request, found.label, span)) for span in found.parameters
    ]
    if found.active is not None and found.active_type:
        here = _markup(request).heading("Expected here").code(found.active_type)
        parameters[found.active].documentation = here.content()
    content = documentation.content()
    # Past the last parameter, editors mark none.
    active = len(parameters) if found.active is None else found.active
    # The signature's own index overrides the other, and left out it would be sent as null: none.
    signature = types.SignatureInformation(
        found.label, content if content.value else None, parameters, active_parameter=active
    )
    return types.SignatureHelp([signature], active_signature=0, active_parameter=active)


def _markup(request: Request) -> Markup:
    return request.markup(f"{_CAPABILITY}.documentation_format")


def _label(request: Request, label: str, span: tuple[int, int]) -> str | tuple[int, int]:
    start, end = span
    if not request.client.supports(f"{_CAPABILITY}.parameter_information.label_offset_support"):
        return label[start:end]
    text = Text(label, request.documents.encoding)
    return text.width(0, start), text.width(0, end)
