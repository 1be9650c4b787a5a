"""A definition's value, explicit term and reduction steps, and the "Run" lens's command."""

from concurrent.futures import Future

import attrs
from lsprotocol import types

from rome_core import RomeError
from rome_server import pages
from rome_server.evaluation import runs
from rome_server.evaluation.runner import Listing
from rome_server.registry import Later, command, feature
from rome_server.request import Request
from rome_server.rpc.client import Client

RUN_COMMAND = "rome.lens.run"

# A message is a line in a corner of the screen.
_LONGEST_MESSAGE = 100


@attrs.define
class DefinitionParams:
    text_document: types.TextDocumentIdentifier
    position: types.Position
    # A lens gives it, as the position is wrong once a line has been added above.
    name: str | None = None


@feature("rome/run")
def run(request: Request, params: DefinitionParams) -> Later:
    return _listing(request, params, "value")


@feature("rome/explicitTerm")
def explicit_term(request: Request, params: DefinitionParams) -> Later:
    return _listing(request, params, "explicit term")


@feature("rome/steps")
def steps(request: Request, params: DefinitionParams) -> Later:
    return _listing(request, params, "steps")


@command(RUN_COMMAND)
def run_and_show(request: Request, params: DefinitionParams) -> Later | None:
    client = request.client
    try:
        name, value = _start(request, params, "value")
    except RomeError as error:
        client.show(str(error), types.MessageType.Error)
        return None
    return runs.with_progress(
        client, f"Running {name}", value, lambda: _show_value(client, name, value.result())
    )


def _show_value(client: Client, name: str, value: str) -> None:
    """In a message if that keeps it whole, blanks and all, and otherwise in a file."""
    equation = f"{name} = {value}"
    abridged = " ".join(equation.split())[:_LONGEST_MESSAGE]
    page = None if abridged == equation else pages.written("values", name, value)
    if page is None:
        client.show(equation)
    elif client.supports("window.show_document.support"):
        params = types.ShowDocumentParams(page.as_uri(), take_focus=True)
        client.ask(types.WINDOW_SHOW_DOCUMENT, params)
    else:
        client.show(f"{equation[:_LONGEST_MESSAGE]} … The whole value is in {page}")


def _listing(request: Request, params: DefinitionParams, listing: Listing) -> Later:
    name, text = _start(request, params, listing)
    return Later(text, lambda: {"name": name, "text": text.result()})


def _start(request: Request, params: DefinitionParams, listing: Listing) -> tuple[str, Future[str]]:
    offset = request.offset(params.position)
    name = params.name or request.workspace.definition_at(request.file, offset)
    if name is None:
        raise RomeError("There is no definition at the cursor.")
    return name, runs.start(request, listing, name)
