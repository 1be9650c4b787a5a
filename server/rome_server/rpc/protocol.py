"""JSON-RPC as the specification has it: every request gets one answer, whatever it holds.

pygls writes the messages and tracks our requests to the client. Its own dispatch is left out, as it
drops malformed requests and cannot cancel a running one.
"""

import json
import logging
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import cattrs
from lsprotocol import types
from pygls.exceptions import (
    JsonRpcException,
    JsonRpcInvalidParams,
    JsonRpcInvalidRequest,
    JsonRpcParseError,
    JsonRpcRequestCancelled,
)
from pygls.protocol import LanguageServerProtocol

from rome_core import RomeError
from rome_server.rpc.lenient import read_leniently

logger = logging.getLogger(__name__)

T = TypeVar("T")
Id = int | str


class RequestFailed(JsonRpcException):
    """A refusal, with a message for the user."""

    CODE = types.LSPErrorCodes.RequestFailed.value


class Reply:
    """The answer to a request. Any thread may give it, and only the first is sent."""

    def __init__(self, protocol: "Protocol", id: Id | None, method: str) -> None:
        self._protocol = protocol
        self.id = id
        self.method = method
        self._on_cancel: list[Callable[[], object]] = []
        self._cancelled = False

    def succeed(self, result: object, checkpoint: Callable[[], None] = lambda: None) -> None:
        """`checkpoint` is called between the items of a list."""
        to_json = self._protocol.to_json
        if not isinstance(result, list):
            self._protocol.answer(self, result=to_json(result))
            return
        items = []
        for item in result:
            checkpoint()
            items.append(to_json(item))
        self._protocol.answer(self, result=items)

    def fail(self, error: BaseException) -> None:
        if isinstance(error, RomeError):
            error = RequestFailed(str(error))
        elif not isinstance(error, JsonRpcException):
            logger.error("%s failed", self.method, exc_info=error)
            error = JsonRpcException(f"Internal error in {self.method}: {error!r}")
        self._protocol.answer(self, error={"code": error.code, "message": error.message})

    def cancel(self) -> None:
        self._cancelled = True
        self.fail(JsonRpcRequestCancelled())
        for stop in self._on_cancel:
            stop()

    def on_cancel(self, stop: Callable[[], object]) -> None:
        self._on_cancel.append(stop)
        if self._cancelled:
            stop()


class Protocol(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._pending: set[Reply] = set()
        self._pending_lock = threading.Lock()

    def receive(self, body: bytes, handle: Callable[[str, Any, Reply | None], None]) -> None:
        """Calls `handle` with the method and params of a request or a notification."""
        try:
            message = json.loads(body)
        except (ValueError, RecursionError):
            self._reply_to(None, "").fail(JsonRpcParseError("The message is not JSON."))
            return
        fields = message if isinstance(message, dict) else {}
        id = fields.get("id") if type(fields.get("id")) in (int, str) else None
        method = fields.get("method")
        if method is None and ("result" in fields or "error" in fields):
            self._receive_response(id, fields)
        elif (
            not isinstance(method, str)
            or fields.get("jsonrpc") != self.VERSION
            or ("id" in fields and id is None)
        ):
            self._reply_to(id, "").fail(
                JsonRpcInvalidRequest("The message is no JSON-RPC 2.0 request.")
            )
        else:
            reply = None if id is None else self._reply_to(id, method)
            try:
                handle(method, fields.get("params"), reply)
            except Exception as error:
                if reply is not None:
                    reply.fail(error)
                else:
                    is_ours = not isinstance(error, JsonRpcException)
                    logger.warning("%s is ignored: %s", method, error, exc_info=is_ours)

    def _receive_response(self, id: Id | None, fields: dict[str, Any]) -> None:
        if id is not None:
            error = fields.get("error")
            code = types.LSPErrorCodes.RequestFailed
            refusal = None if error is None else types.ResponseError(code, str(error))
            self._handle_response(id, fields.get("result"), refusal)

    def _reply_to(self, id: Id | None, method: str) -> Reply:
        reply = Reply(self, id, method)
        with self._pending_lock:
            self._pending.add(reply)
        return reply

    def pending(self) -> list[Reply]:
        with self._pending_lock:
            return list(self._pending)

    def answer(self, reply: Reply, **outcome: object) -> None:
        with self._pending_lock:
            if reply not in self._pending:
                return
            self._pending.remove(reply)
        self._send_data({"jsonrpc": self.VERSION, "id": reply.id, **outcome})

    def from_json(self, value: object, shape: type[T], *, lenient: bool = False) -> T:
        try:
            if lenient:
                return cast(T, read_leniently(self._converter, value, shape))
            return self._converter.structure(value, shape)
        except Exception as error:
            faults = "; ".join(cattrs.transform_error(error, path="params"))
            raise JsonRpcInvalidParams(f"Not valid as {shape.__name__}: {faults}") from None

    def to_json(self, value: object) -> object:
        return self._converter.unstructure(value)
