"""A definition's value, explicit term and reduction steps, and the "Run" lens's command."""

from concurrent.futures import Future

from lsprotocol import types

from rome_core import RomeError
from rome_server import runs
from rome_server.registry import Later, command, feature
from rome_server.request import Request

RUN_COMMAND = "rome.lens.run"

# A message is a line in a corner of the screen; `rome/run` gives the whole value.
_LONGEST_MESSAGE = 1000


@feature("rome/run")
def run(request: Request, params: types.TextDocumentPositionParams) -> Later:
    return _listing(request, params, "value")


@feature("rome/explicitTerm")
def explicit_term(request: Request, params: types.TextDocumentPositionParams) -> Later:
    return _listing(request, params, "explicit term")


@feature("rome/steps")
def steps(request: Request, params: types.TextDocumentPositionParams) -> Later:
    return _listing(request, params, "steps")


@command(RUN_COMMAND)
def run_and_show(request: Request, params: types.TextDocumentPositionParams) -> Later | None:
    client = request.client
    try:
        name, value = _start(request, params, "value")
    except RomeError as error:
        client.show(str(error), types.MessageType.Error)
        return None
    progress = client.progress(f"Running {name}", stop=value.cancel)
    value.add_done_callback(lambda _: progress.end())

    def show() -> None:
        # Stopping a run from its progress item is no failure of the command.
        if value.cancelled():
            return
        try:
            client.show(_shortened(f"{name} = {value.result()}"))
        except RomeError as error:
            client.show(_shortened(str(error)), types.MessageType.Error)

    return Later(value, show)


def _shortened(message: str) -> str:
    return message if len(message) <= _LONGEST_MESSAGE else f"{message[:_LONGEST_MESSAGE]} …"


def _listing(
    request: Request, params: types.TextDocumentPositionParams, listing: runs.Listing
) -> Later:
    name, text = _start(request, params, listing)
    return Later(text, lambda: {"name": name, "text": text.result()})


def _start(
    request: Request, params: types.TextDocumentPositionParams, listing: runs.Listing
) -> tuple[str, Future[str]]:
    name = request.workspace.definition_at(request.file, request.offset(params.position))
    if name is None:
        raise RomeError("There is no definition at the cursor.")
    documents = request.documents
    task = runs.Task(
        listing=listing,
        file=request.file,
        name=name,
        roots=documents.roots(),
        include=documents.include_paths(),
        buffers=documents.buffers(),
    )
    return name, runs.start(task)
