"""The editor at the other end: what it can do, and what we ask of it."""

import itertools
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import reduce
from typing import Any

from lsprotocol import types
from pygls.protocol import JsonRPCProtocol

from rome_server.markup import printable


class Client:
    def __init__(self, protocol: JsonRPCProtocol, capabilities: types.ClientCapabilities) -> None:
        self._protocol = protocol
        self._capabilities = capabilities
        self._tokens = itertools.count(1)
        self._stoppers: dict[types.ProgressToken, Callable[[], object]] = {}

    def supports(self, capability: str) -> Any:
        """The value at a path like `text_document.hover.content_format`, or None."""
        names = capability.split(".")
        return reduce(lambda part, name: part and getattr(part, name), names, self._capabilities)

    def notify(self, method: str, params: object) -> None:
        self._protocol.notify(method, params)

    def ask(self, method: str, params: object = None) -> Future[Any]:
        """The future's result is plain JSON."""
        return self._protocol.send_request(method, params)

    def register(self, method: str, options: object) -> None:
        """Asks for a notification that the client sends only on request."""
        params = types.RegistrationParams([types.Registration(method, method, options)])
        self.ask(types.CLIENT_REGISTER_CAPABILITY, params)

    def show(self, message: str, level: types.MessageType = types.MessageType.Info) -> None:
        # VS Code makes a link, to a command too, of any `[text](target)` in a message.
        inert = printable(message).replace("](", "]\N{ZERO WIDTH SPACE}(")
        self.notify(types.WINDOW_SHOW_MESSAGE, types.ShowMessageParams(level, inert))

    def progress(self, title: str, stop: Callable[[], object] | None = None) -> "Progress":
        """Begins a progress item. With `stop`, the user can cancel it."""
        token = f"rome/{next(self._tokens)}"
        if stop is not None:
            self._stoppers[token] = stop
        begin = types.WorkDoneProgressBegin(
            title=title, cancellable=stop is not None, percentage=None if stop else 0
        )
        return Progress(self, token, begin, lambda: self._stoppers.pop(token, None))

    def cancel_progress(self, token: types.ProgressToken) -> None:
        if stop := self._stoppers.get(token):
            stop()


class Progress:
    """Nothing waits for the client to accept the token: until it has, reports are held back."""

    def __init__(
        self,
        client: Client,
        token: str,
        begin: types.WorkDoneProgressBegin,
        on_end: Callable[[], object],
    ) -> None:
        self._client = client
        self._token = token
        self._on_end = on_end
        self._lock = threading.Lock()
        self._held: list[object] | None = [begin]
        self._percentage = 0
        if client.supports("window.work_done_progress"):
            params = types.WorkDoneProgressCreateParams(token)
            creation = client.ask(types.WINDOW_WORK_DONE_PROGRESS_CREATE, params)
            creation.add_done_callback(self._release)

    def report(self, done: int, total: int) -> None:
        if (percentage := 100 * done // max(total, 1)) > self._percentage:
            self._percentage = percentage
            message = f"{done}/{total}"
            self._send(types.WorkDoneProgressReport(message=message, percentage=percentage))

    def end(self) -> None:
        self._on_end()
        self._send(types.WorkDoneProgressEnd())

    def _send(self, value: object) -> None:
        with self._lock:
            if self._held is None:
                self._notify(value)
            else:
                self._held[1:] = [value]

    def _release(self, creation: Future[Any]) -> None:
        if creation.exception() is None:
            with self._lock:
                for value in self._held or ():
                    self._notify(value)
                self._held = None

    def _notify(self, value: object) -> None:
        self._client.notify(types.PROGRESS, types.ProgressParams(self._token, value))
