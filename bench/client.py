"""The least of an LSP client, so that its own work does not count as the server's."""

import json
import math
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from threading import Event, Thread
from typing import Any

from bench.revisions import Revision
from bench.tables import Unmeasurable

Message = dict[str, Any]

_CAPABILITIES = {
    "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}},
    "window": {"workDoneProgress": True},
    "textDocument": {
        "publishDiagnostics": {"versionSupport": True, "relatedInformation": True},
        "hover": {"contentFormat": ["markdown"]},
        "completion": {
            "completionItem": {
                "snippetSupport": True,
                "documentationFormat": ["markdown"],
                "resolveSupport": {"properties": ["documentation", "detail"]},
            }
        },
    },
}
# In seconds. A server that is waited for so long is ended.
_PATIENCE = 120
_AFTER_AN_EDIT = ("inlayHint", "semanticTokens/full", "codeLens", "documentSymbol", "foldingRange")


class Client:
    def __init__(self, revision: Revision, root: Path, patience: int = _PATIENCE) -> None:
        self.root, self._patience = root, patience
        self._ids = count(1)
        self._reading: object = None
        self._has_read_workspace = False
        # The latest of each file.
        self.published: dict[str, Message] = {}
        self._server = subprocess.Popen(
            revision.command("rome_server", "--stdio"),
            cwd=root,
            env=revision.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self._deadline, self._closed = math.inf, Event()
        Thread(target=self._watch, daemon=True).start()
        self.request(
            "initialize",
            {"processId": None, "rootUri": root.as_uri(), "capabilities": _CAPABILITIES},
        )
        self.notify("initialized", {})

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self._closed.set()
        with suppress(BrokenPipeError), self._server:
            self._server.kill()

    def _watch(self) -> None:
        while not self._closed.wait(1):
            if time.monotonic() > self._deadline:
                self._server.kill()

    def notify(self, method: str, params: Message) -> None:
        self._send({"method": method, "params": params})

    def send(self, method: str, params: Message) -> int:
        """A request whose answer is not waited for."""
        number = next(self._ids)
        self._send({"id": number, "method": method, "params": params})
        return number

    def request(self, method: str, params: Message) -> Any:
        number = self.send(method, params)
        answer = self.wait_for(lambda each: each.get("id") == number and "method" not in each)
        if "error" in answer:
            raise Unmeasurable(f"{method} fails")
        return answer["result"]

    def wait_for(self, is_wanted: Callable[[Message], bool]) -> Message:
        self._deadline = time.monotonic() + self._patience
        while not is_wanted(message := self._receive()):
            pass
        self._deadline = math.inf
        return message

    def wait_for_workspace(self) -> None:
        if not self._has_read_workspace:
            self.wait_for(lambda _: self._has_read_workspace)

    def megabytes(self) -> float:
        """The server's resident memory."""
        status = Path(f"/proc/{self._server.pid}/status")
        if status.exists():
            kibibytes = status.read_text().split("VmRSS:")[1].split()[0]
        else:
            command = ["ps", "-o", "rss=", "-p", str(self._server.pid)]
            kibibytes = subprocess.check_output(command, text=True)
        return int(kibibytes) * 1024 / 1e6

    def _send(self, message: Message) -> None:
        assert self._server.stdin is not None
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._server.stdin.flush()

    def _receive(self) -> Message:
        stream, length = self._server.stdout, 0
        assert stream is not None
        while header := stream.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.split(b":")[1])
        if not length:
            is_late = time.monotonic() > self._deadline
            raise Unmeasurable(f"over {self._patience} s" if is_late else "the server has ended")
        message: Message = json.loads(stream.read(length))
        if "method" in message and "id" in message:
            self._send({"id": message["id"], "result": None})
        elif message.get("method") == "$/progress":
            token, value = message["params"]["token"], message["params"]["value"]
            if value.get("title") == "Reading Rome files":
                self._reading = token
            self._has_read_workspace |= value["kind"] == "end" and token == self._reading
        elif message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        return message


class Buffer:
    """An open document of ASCII text."""

    def __init__(self, client: Client, name: str, text: str) -> None:
        self._client, self._uri, self._version = client, (client.root / name).as_uri(), 1
        self.lines = text.split("\n")
        item = {"uri": self._uri, "languageId": name.rpartition(".")[2], "version": 1, "text": text}
        client.notify("textDocument/didOpen", {"textDocument": item})

    def replace(self, line: int, start: int, end: int, text: str) -> None:
        old = self.lines[line]
        self.lines[line : line + 1] = (old[:start] + text + old[end:]).split("\n")
        self._send_change(_position(line, start), _position(line, end), text)

    def remove_lines(self, first: int, following: int) -> None:
        del self.lines[first:following]
        self._send_change(_position(first, 0), _position(following, 0), "")

    def _send_change(self, start: Message, end: Message, text: str) -> None:
        self._version += 1
        span = {"start": start, "end": end}
        document = {"uri": self._uri, "version": self._version}
        self._client.notify(
            "textDocument/didChange",
            {"textDocument": document, "contentChanges": [{"range": span, "text": text}]},
        )

    def is_checked(self) -> bool:
        published = self._client.published.get(self._uri)
        return published is not None and published["version"] == self._version

    def diagnostics(self) -> list[Message]:
        """Waits for the first of the latest version. A long check publishes several times."""
        if not self.is_checked():
            self._client.wait_for(lambda _: self.is_checked())
        return list(self._client.published[self._uri]["diagnostics"])

    def has_reported(self, line: int) -> bool:
        found = self._client.published[self._uri]["diagnostics"] if self.is_checked() else []
        return any(each["range"]["start"]["line"] == line for each in found)

    def wait_for_line(self, line: int) -> None:
        if not self.has_reported(line):
            self._client.wait_for(lambda _: self.has_reported(line))

    def ask_as_after_an_edit(self, line: int) -> None:
        """What an editor asks by itself, with this line on screen."""
        screen = {"start": _position(max(line - 30, 0), 0), "end": _position(line + 30, 0)}
        params = {"textDocument": {"uri": self._uri}, "range": screen}
        for method in _AFTER_AN_EDIT:
            self._client.send(f"textDocument/{method}", params)

    def ask(self, method: str, line: int, column: int) -> Any:
        params = {"textDocument": {"uri": self._uri}, "position": _position(line, column)}
        return self._client.request(f"textDocument/{method}", params)

    def places(self, text: str) -> list[tuple[int, int]]:
        return [
            (number, line.index(text)) for number, line in enumerate(self.lines) if text in line
        ]


def _position(line: int, column: int) -> Message:
    return {"line": line, "character": column}
