"""Evaluation, in a process of its own.

There it can take no time or memory from the analysis, cannot write into the protocol, and is
cancelled by being killed. The process checks again just what the definition uses.
"""

import json
import os
import subprocess
import sys
import threading
from concurrent.futures import Future, InvalidStateError
from contextlib import suppress
from typing import IO, Literal, TypedDict

import rome_core
from rome_core import RomeError, Workspace
from rome_server.framing import claim_standard_output

Listing = Literal["value", "explicit term", "steps"]

_RUNS_AT_ONCE = threading.Semaphore(4)

# Isolated, so that nothing is imported from the current folder, which is the user's.
_BOOTSTRAP = "import sys; sys.path[:] = sys.argv[1:]; import rome_server.runs as r; r.main()"


class Task(TypedDict):
    listing: Listing
    file: str
    name: str
    roots: list[str]
    include: list[str]
    # Each open file, its text, and whether it is detached.
    buffers: list[tuple[str, str, bool]]


def start(task: Task) -> Future[str]:
    """Cancelling the future ends the process."""
    text: Future[str] = Future()

    def supervise() -> None:
        # A future that was cancelled meanwhile takes no outcome.
        with _RUNS_AT_ONCE, suppress(InvalidStateError):
            try:
                if not text.cancelled():
                    text.set_result(_in_child(task, text))
            except Exception as error:
                text.set_exception(error)

    threading.Thread(target=supervise, name="run", daemon=True).start()
    return text


def _in_child(task: Task, text: Future[str]) -> str:
    flags = "-IB" if sys.dont_write_bytecode else "-I"
    command = [sys.executable, flags, "-c", _BOOTSTRAP, *filter(None, sys.path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin is not None and child.stdout is not None
        text.add_done_callback(lambda _: child.kill())
        _send(task, child.stdin)
        answer = child.stdout.read()
    if child.returncode != 0:
        raise RomeError(f"The run of {task['name']} ended early, with status {child.returncode}.")
    outcome: dict[str, str] = json.loads(answer)
    if "failure" in outcome:
        raise RomeError(outcome["failure"])
    return outcome["text"]


def _send(message: object, stream: IO[bytes]) -> None:
    stream.write(json.dumps(message).encode() + b"\n")
    stream.flush()


def main() -> None:
    """The child's side."""
    output = claim_standard_output()
    if sys.platform != "win32":
        os.nice(3)
    task: Task = json.loads(sys.stdin.buffer.readline())
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    try:
        _send({"text": _listing(task)}, output)
    except RomeError as error:
        _send({"failure": str(error)}, output)
    os._exit(0)


def _end_with_the_server() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _listing(task: Task) -> str:
    workspace = Workspace(task["roots"], task["include"])
    for file, text, is_detached in task["buffers"]:
        workspace.open(file, text, detached=is_detached)
    program = rome_core.program_named(workspace, task["file"], task["name"])
    if task["listing"] == "value":
        return program.value().text
    if task["listing"] == "explicit term":
        return program.explicit_term()
    lines: list[str] = []
    try:
        for step in program.steps():
            lines.append(str(step))
    except rome_core.RunFailed as stop:
        # The steps up to a hole or a limit are still worth reading.
        lines.append(f"Stopped: {stop}")
    return "\n".join(lines)
