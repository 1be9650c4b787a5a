"""The life cycle, and where each message goes. This runs on the thread that reads them."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from lsprotocol import types
from pygls.capabilities import ServerCapabilitiesBuilder
from pygls.exceptions import (
    JsonRpcInvalidParams,
    JsonRpcInvalidRequest,
    JsonRpcMethodNotFound,
    JsonRpcServerNotInitialized,
)
from pygls.lsp.server import LanguageServer

from rome_core import __version__
from rome_server.registry import COMMANDS, FEATURES, Feature, load_features
from rome_server.rpc.client import Client
from rome_server.rpc.framing import Writer
from rome_server.rpc.protocol import Protocol, Reply
from rome_server.scheduling.answering import Answering
from rome_server.scheduling.worker import Worker
from rome_server.session import Session

# Clients kill a server that takes two seconds to shut down.
_SECONDS_TO_FINISH = 1.0

_CHANGES: dict[str, Callable[[Session, Any], None]] = {
    types.INITIALIZED: Session.initialized,
    types.TEXT_DOCUMENT_DID_OPEN: Session.opened,
    types.TEXT_DOCUMENT_DID_CHANGE: Session.changed,
    types.TEXT_DOCUMENT_DID_SAVE: Session.saved,
    types.TEXT_DOCUMENT_DID_CLOSE: Session.closed,
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES: Session.files_changed,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: Session.folders_changed,
    types.WORKSPACE_DID_CHANGE_CONFIGURATION: Session.settings_changed,
}


class RomeServer(LanguageServer):
    protocol: Protocol

    def __init__(self, writer: Writer, watch_client: Callable[[int], None]) -> None:
        super().__init__("rome", __version__, protocol_cls=Protocol)
        self.protocol.set_writer(writer)
        self._watch_client = watch_client
        self._worker = Worker()
        self._session: Session | None = None
        self._is_shut_down = False
        self._must_exit = False
        load_features()

    def serve(self, bodies: Iterable[bytes]) -> int:
        """Handles messages up to `exit` or the last one, and gives the exit status."""
        self._worker.start()
        for body in bodies:
            self.protocol.receive(body, self._handle)
            if self._must_exit:
                break
        return 0 if self._is_shut_down else 1

    def _handle(self, method: str, params: Any, reply: Reply | None) -> None:
        if reply is None:
            self._notification(method, params)
        elif self._is_shut_down:
            raise JsonRpcInvalidRequest("The server has been shut down.")
        elif method == types.INITIALIZE:
            params = self.protocol.from_json(params, types.InitializeParams, lenient=True)
            self._initialize(params, reply)
        elif self._session is None:
            raise JsonRpcServerNotInitialized("The first request must be initialize.")
        elif method == types.SHUTDOWN:
            self._shut_down(reply)
        else:
            feature, params = self._feature_for(method, params)
            params = self.protocol.from_json(params, feature.params)
            Answering(self._session, feature, params, reply).start()

    def _feature_for(self, method: str, params: Any) -> tuple[Feature, Any]:
        if method == types.WORKSPACE_EXECUTE_COMMAND:
            call = self.protocol.from_json(params, types.ExecuteCommandParams)
            if call.command not in COMMANDS:
                raise JsonRpcInvalidParams(f"There is no command {call.command}.")
            if not call.arguments or len(call.arguments) > 1:
                raise JsonRpcInvalidParams(f"{call.command} takes one argument.")
            return COMMANDS[call.command], call.arguments[0]
        if method not in FEATURES:
            raise JsonRpcMethodNotFound.of(method)
        return FEATURES[method], params

    def _notification(self, method: str, params: Any) -> None:
        session, read = self._session, self.protocol.from_json
        if method == types.EXIT:
            self._must_exit = True
        elif session is None or self._is_shut_down:
            return
        elif method == types.CANCEL_REQUEST:
            cancelled = read(params, types.CancelParams).id
            for reply in self.protocol.pending():
                if reply.id == cancelled:
                    reply.cancel()
        elif method == types.WINDOW_WORK_DONE_PROGRESS_CANCEL:
            session.client.cancel_progress(read(params, types.WorkDoneProgressCancelParams).token)
        elif method in _CHANGES:
            shape: Any = types.METHOD_TO_TYPES[method][2]
            self._worker.submit(partial(_CHANGES[method], session, read(params or {}, shape)))

    def _initialize(self, params: types.InitializeParams, reply: Reply) -> None:
        if self._session is not None:
            raise JsonRpcInvalidRequest("The server is already initialized.")
        encoding = ServerCapabilitiesBuilder.choose_position_encoding(params.capabilities)
        capabilities = ServerCapabilitiesBuilder(
            params.capabilities,
            {*FEATURES, *_CHANGES},
            {method: f.options for method, f in FEATURES.items() if f.options is not None},
            list(COMMANDS),
            types.TextDocumentSyncKind.Incremental,
            position_encoding=encoding,
        ).build()  # type: ignore[no-untyped-call]
        client = Client(self.protocol, params.capabilities)
        self._session = Session(client, self._worker, encoding, params)
        # Before the answer, upon which the client may end at once.
        if params.process_id is not None:
            self._watch_client(params.process_id)
        reply.succeed(types.InitializeResult(capabilities, self.protocol.server_info))
        self._worker.submit(self._session.start)

    def _shut_down(self, reply: Reply) -> None:
        self._is_shut_down = True
        self._worker.finish(_SECONDS_TO_FINISH)
        for other in self.protocol.pending():
            if other is not reply:
                other.cancel()
        reply.succeed(None)
