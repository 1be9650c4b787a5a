"""The process in which a definition is evaluated. It checks again just what that uses."""

import json
import os
import sys
import threading
from typing import IO, Literal, TypedDict

import rome_core
from rome_core import RomeError, Workspace
from rome_server.rpc.framing import claim_standard_output

Listing = Literal["value", "explicit term", "steps", "tests"]

_WIDTH = 80


class Task(TypedDict):
    listing: Listing
    file: str
    # Only the tests may be of the whole file.
    name: str | None
    roots: list[str]
    include: list[str]
    # Each open file, its text, and whether it is detached.
    buffers: list[tuple[str, str, bool]]


class Verdict(TypedDict):
    start: int
    end: int
    sort: str
    expected: str
    got: str | None
    passed: bool
    reason: str


def send(message: object, stream: IO[bytes]) -> None:
    stream.write(json.dumps(message).encode() + b"\n")
    stream.flush()


def main() -> None:
    output = claim_standard_output()
    if sys.platform != "win32":
        os.nice(3)
    task: Task = json.loads(sys.stdin.buffer.readline())
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    try:
        send({"result": _listing(task)}, output)
    except RomeError as error:
        send({"failure": str(error)}, output)
    os._exit(0)


def _end_with_the_server() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _listing(task: Task) -> str | list[Verdict]:
    workspace = Workspace(task["roots"], task["include"])
    for file, text, is_detached in task["buffers"]:
        workspace.open(file, text, detached=is_detached)
    if task["listing"] == "tests":
        return [
            Verdict(
                start=each.location.start.offset,
                end=each.location.end.offset,
                sort=each.sort,
                expected=each.expected,
                got=each.got,
                passed=each.passed,
                reason=each.reason,
            )
            for each in rome_core.run_tests(workspace, task["file"], task["name"])
        ]
    assert task["name"] is not None
    program = rome_core.program_named(workspace, task["file"], task["name"])
    if task["listing"] == "value":
        return program.value(width=_WIDTH).text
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
