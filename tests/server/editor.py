"""An editor for tests: pytest-lsp's client on the real process, behind calls that block."""

import asyncio
import itertools
import os
import re
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache
from pathlib import Path

import attrs
import pytest_lsp
from lsprotocol import types
from pygls.protocol import JsonRPCResponseMessage, default_converter
from pygls.uris import to_fs_path
from pytest_lsp.client import DEFAULT_CLIENT_FEATURES, register_lsp_features

CURSOR = "$0"
CLIENTS = ["visual-studio-code", "neovim"]
# A client that declares no capability.
BARE = "bare"
COMMAND = [sys.executable, "-m", "rome_server", "--stdio"]

# Only a test that fails waits this long.
TIMEOUT = 60

_REPOSITORY = Path(__file__).parents[2]
_IMPORTED_FROM = str(_REPOSITORY), str(_REPOSITORY / "server"), os.environ.get("PYTHONPATH")
_CACHE = tempfile.TemporaryDirectory(prefix="rome cache ")
ENVIRONMENT = {
    **os.environ,
    "XDG_CACHE_HOME": _CACHE.name,
    "PYTHONPATH": os.pathsep.join(filter(None, _IMPORTED_FROM)),
}


def position_at(text: str, offset: int, encoding: str) -> types.Position:
    """The specification's definition, kept apart from the server's code."""
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    unit = {"utf-8": 1, "utf-16": 2, "utf-32": 4}[encoding]
    codec = encoding if unit == 1 else f"{encoding}-le"
    return types.Position(len(lines) - 1, len(lines[-1].encode(codec)) // unit)


def offset_at(text: str, position: types.Position, encoding: str) -> int:
    starts = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))]
    start = starts[position.line]
    for offset in range(start, len(text) + 1):
        if position_at(text[start:offset], offset, encoding).character >= position.character:
            assert position_at(text, offset, encoding) == position, "inside a character"
            return offset
    raise AssertionError(f"{position} is outside the text")


def eventually(condition: Callable[[], object]):
    """The condition's value, once that is true."""
    deadline = time.monotonic() + TIMEOUT
    while not (value := condition()):
        assert time.monotonic() < deadline, "the server never got there"
        time.sleep(0.002)
    return value


@cache
def _loop() -> asyncio.AbstractEventLoop:
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()
    return loop


def _soon(coroutine) -> Future:
    return asyncio.run_coroutine_threadsafe(coroutine, _loop())


def _converter():
    """It leaves the results of custom requests as JSON."""
    converter = default_converter()
    converter.register_structure_hook(JsonRPCResponseMessage, lambda fields, cls: cls(**fields))
    return converter


class Editor:
    def __init__(
        self,
        root: Path | None,
        capabilities: str | types.ClientCapabilities = CLIENTS[0],
        **initialize,
    ) -> None:
        if capabilities == BARE:
            capabilities = types.ClientCapabilities()
        elif isinstance(capabilities, str):
            capabilities = pytest_lsp.client_capabilities(capabilities)
        self.root = root
        self.buffers: dict[str, Buffer] = {}
        self.published: list[types.PublishDiagnosticsParams] = []
        self.applied_edits: list[types.WorkspaceEdit] = []
        self.registrations: list[types.Registration] = []
        self.refreshes: list[str] = []
        self.client = pytest_lsp.LanguageClient(converter_factory=_converter)
        register_lsp_features(self.client, DEFAULT_CLIENT_FEATURES | self._handlers())
        _soon(self.client.start_io(*COMMAND, env=ENVIRONMENT)).result(TIMEOUT)
        if root is not None:
            initialize.setdefault("workspace_folders", [_folder(root)])
        params = types.InitializeParams(capabilities, **initialize)
        self.capabilities = (
            _soon(self.client.initialize_session(params)).result(TIMEOUT).capabilities
        )
        self.encoding = types.PositionEncodingKind(self.capabilities.position_encoding).value

    def _handlers(self) -> dict[str, Callable]:
        def apply_edit(params):
            self.applied_edits.append(params.edit)
            return types.ApplyWorkspaceEditResult(applied=True)

        def refresh(method):
            return lambda params: self.refreshes.append(method)

        refreshes = [
            types.WORKSPACE_CODE_LENS_REFRESH,
            types.WORKSPACE_INLAY_HINT_REFRESH,
            types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
            types.WORKSPACE_DIAGNOSTIC_REFRESH,
        ]
        return {
            types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS: lambda params: self.published.append(params),
            types.CLIENT_REGISTER_CAPABILITY: lambda p: self.registrations.extend(p.registrations),
            types.WORKSPACE_APPLY_EDIT: apply_edit,
            **{method: refresh(method) for method in refreshes},
        }

    def notify(self, method: str, params) -> None:
        # A coroutine like a request, so that the two are sent in the order of the calls.
        async def send():
            self.client.protocol.notify(method, params)

        _soon(send())

    def send(self, method: str, params, id=None) -> Future:
        """Sends a request, after all that was sent before, without waiting for its answer."""

        async def exchange():
            return await self.client.protocol.send_request_async(method, params, id)

        return _soon(exchange())

    def request(self, method: str, params):
        """The result. An error is raised as pygls's `JsonRpcException`."""
        return self.send(method, params).result(TIMEOUT)

    def execute(self, command: types.Command):
        params = types.ExecuteCommandParams(command.command, command.arguments)
        return self.request(types.WORKSPACE_EXECUTE_COMMAND, params)

    def uri(self, name: str) -> str:
        return (self.root / name).as_uri()

    def open(self, name: str, text: str, *, uri: str | None = None, language="rome") -> "Buffer":
        """Opens a buffer, which need not be on disk. `$0` in the text marks the cursor."""
        buffer = Buffer(self, uri or self.uri(name), text)
        self.buffers[buffer.uri] = buffer
        item = types.TextDocumentItem(buffer.uri, language, buffer.version, buffer.text)
        self.notify(types.TEXT_DOCUMENT_DID_OPEN, types.DidOpenTextDocumentParams(item))
        return buffer

    def write(self, name: str, text: str) -> str:
        """Writes a file, tells the server as a watcher would, and gives its URI."""
        path = self.root / name
        change = types.FileChangeType.Changed if path.exists() else types.FileChangeType.Created
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        self.report(name, change)
        return self.uri(name)

    def delete(self, name: str) -> None:
        (self.root / name).unlink()
        self.report(name, types.FileChangeType.Deleted)

    def report(self, name: str, change: types.FileChangeType) -> None:
        params = types.DidChangeWatchedFilesParams([types.FileEvent(self.uri(name), change)])
        self.notify(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, params)

    def configure(self, settings: dict) -> None:
        """Replaces the section `rome`."""
        self.client.set_configuration(settings, section="rome")
        params = types.DidChangeConfigurationParams({"rome": settings})
        self.notify(types.WORKSPACE_DID_CHANGE_CONFIGURATION, params)

    def change_folders(self, added=(), removed=()) -> None:
        event = types.WorkspaceFoldersChangeEvent([*map(_folder, added)], [*map(_folder, removed)])
        params = types.DidChangeWorkspaceFoldersParams(event)
        self.notify(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, params)

    def latest(self, uri: str) -> types.PublishDiagnosticsParams | None:
        return next((params for params in self.published[::-1] if params.uri == uri), None)

    def codes(self, uri: str) -> list[str]:
        """Those that are shown now for a file, open or not."""
        latest = self.latest(uri)
        return [each.code for each in latest.diagnostics] if latest else []

    def is_checking(self) -> bool:
        return any(
            reports and reports[0].title.startswith("Checking") and reports[-1].kind != "end"
            for reports in list(self.client.progress_reports.values())
        )

    def text_at(self, uri: str, range: types.Range) -> str:
        """What a range covers, in a buffer or a file."""
        text = self._text_of(uri)
        return text[slice(*(offset_at(text, p, self.encoding) for p in (range.start, range.end)))]

    def _text_of(self, uri: str) -> str:
        if uri in self.buffers:
            return self.buffers[uri].text
        return Path(to_fs_path(uri)).read_bytes().decode()

    def apply(self, edit: types.WorkspaceEdit) -> None:
        """Opens the files that are not open, and edits the buffers."""
        by_uri = edit.changes or {c.text_document.uri: c.edits for c in edit.document_changes}
        for uri, edits in by_uri.items():
            (self.buffers.get(uri) or self.open("", self._text_of(uri), uri=uri)).apply(edits)

    def move_to(self, root: Path) -> None:
        """Leaves the server as a new one on that folder would be."""
        for buffer in list(self.buffers.values()):
            buffer.close()
        self.configure({})
        self.change_folders([root], [self.root] if self.root else [])
        self.root = root
        for record in (self.published, self.applied_edits, self.refreshes, self.client.messages):
            record.clear()

    def stop(self) -> None:
        """Shuts the server down, which first publishes all diagnostics that are due."""
        if not self.client.stopped:
            _soon(self.client.shutdown_session()).result(TIMEOUT)
            _soon(self.client.stop()).result(TIMEOUT)


def _folder(path: Path) -> types.WorkspaceFolder:
    return types.WorkspaceFolder(path.as_uri(), path.name)


_versions = itertools.count(1)


class Buffer:
    def __init__(self, editor: Editor, uri: str, marked: str) -> None:
        self.editor = editor
        self.uri = uri
        self.identifier = types.TextDocumentIdentifier(uri)
        self.text = marked.replace(CURSOR, "", 1)
        self.cursor = max(marked.find(CURSOR), 0)
        # No two buffers share one, so diagnostics of an earlier opening are never mistaken.
        self.version = next(_versions)

    def position(self, offset: int) -> types.Position:
        return position_at(self.text, offset, self.editor.encoding)

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    def text_at(self, range: types.Range) -> str:
        return self.editor.text_at(self.uri, range)

    def params(self, method: str, **fields):
        """A request's params. Unless given, `position` is the cursor and `range` the whole text."""
        custom = (None, None, types.TextDocumentPositionParams)
        shape = types.METHOD_TO_TYPES.get(method, custom)[2]
        usual = {
            "text_document": self.identifier,
            "position": self.position(self.cursor),
            "range": self.range(0, len(self.text)),
        }
        return shape(**{k: v for k, v in usual.items() if k in attrs.fields_dict(shape)} | fields)

    def ask(self, method: str, **fields):
        return self.editor.request(method, self.params(method, **fields))

    def splice(self, start: int, end: int, new: str) -> None:
        change = types.TextDocumentContentChangePartial(self.range(start, end), new)
        self.text = self.text[:start] + new + self.text[end:]
        self.cursor = start + len(new)
        self.send_changes(change)

    def send_changes(self, *changes) -> None:
        self.version = next(_versions)
        document = types.VersionedTextDocumentIdentifier(version=self.version, uri=self.uri)
        params = types.DidChangeTextDocumentParams(document, changes)
        self.editor.notify(types.TEXT_DOCUMENT_DID_CHANGE, params)

    def replace(self, old: str, new: str) -> None:
        start = self.text.index(old)
        self.splice(start, start + len(old), new)

    def type(self, text: str) -> None:
        """Types at the cursor, a change for each character."""
        for character in text:
            self.splice(self.cursor, self.cursor, character)

    def apply(self, edits) -> None:
        def offset(position):
            return offset_at(self.text, position, self.editor.encoding)

        spans = [(offset(e.range.start), offset(e.range.end), e.new_text) for e in edits or ()]
        for start, end, new in sorted(spans, key=lambda span: span[0])[::-1]:
            self.splice(start, end, new)

    def diagnostics(self) -> list[types.Diagnostic]:
        """Waits for all those of this version. Their wording may yet be improved by a repair."""

        def is_published():
            latest = self.editor.latest(self.uri)
            return latest is not None and latest.version == self.version

        eventually(lambda: is_published() and not self.editor.is_checking())
        return list(self.editor.latest(self.uri).diagnostics)

    def codes(self) -> list[str]:
        return [diagnostic.code for diagnostic in self.diagnostics()]

    def close(self) -> None:
        del self.editor.buffers[self.uri]
        params = types.DidCloseTextDocumentParams(self.identifier)
        self.editor.notify(types.TEXT_DOCUMENT_DID_CLOSE, params)
