"""Evaluation, in a process of its own.

There it can take no time or memory from the analysis, cannot write into the protocol, and is
cancelled by being killed.
"""

import json
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from typing import Any

from lsprotocol import types

from rome_core import RomeError
from rome_server.evaluation.runner import Listing, Task, send
from rome_server.registry import Later
from rome_server.request import Request
from rome_server.rpc.client import Client

_RUNS_AT_ONCE = threading.Semaphore(4)

# Isolated, so that nothing is imported from the current folder, which is the user's.
_BOOTSTRAP = (
    "import sys; sys.path[:] = sys.argv[1:]; import rome_server.evaluation.runner as r; r.main()"
)


def start(request: Request, listing: Listing, name: str | None) -> Future[Any]:
    """Cancelling the future ends the process."""
    documents = request.documents
    opened = filter(None, map(request.document_of, {*documents.files(), request.file}))
    task = Task(
        listing=listing,
        file=request.file,
        name=name,
        roots=documents.roots(),
        include=documents.include_paths(),
        buffers=[(each.file, each.text.content, each.is_detached) for each in opened],
    )
    outcome: Future[Any] = Future()

    def supervise() -> None:
        # A future that was cancelled meanwhile takes no outcome.
        with _RUNS_AT_ONCE, suppress(InvalidStateError):
            try:
                if not outcome.cancelled():
                    outcome.set_result(_in_child(task, outcome))
            except Exception as error:
                outcome.set_exception(error)

    threading.Thread(target=supervise, name="run", daemon=True).start()
    return outcome


def with_progress(client: Client, title: str, run: Future[Any], show: Callable[[], None]) -> Later:
    """For a lens's command, whose result no client shows. The progress item stops the run."""
    progress = client.progress(title, stop=run.cancel)
    run.add_done_callback(lambda _: progress.end())

    def finish() -> None:
        try:
            if not run.cancelled():
                show()
        except RomeError as error:
            client.show(str(error), types.MessageType.Error)

    return Later(run, finish)


def _in_child(task: Task, outcome: Future[Any]) -> object:
    flags = "-IB" if sys.dont_write_bytecode else "-I"
    command = [sys.executable, flags, "-c", _BOOTSTRAP, *filter(None, sys.path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin is not None and child.stdout is not None
        outcome.add_done_callback(lambda _: child.kill())
        send(task, child.stdin)
        answer = child.stdout.read()
    if child.returncode != 0:
        subject = task["name"] or "the tests"
        raise RomeError(f"The run of {subject} ended early, with status {child.returncode}.")
    message = json.loads(answer)
    if "failure" in message:
        raise RomeError(message["failure"])
    return message["result"]
