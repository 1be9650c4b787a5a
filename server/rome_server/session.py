"""One client's workspace. All of it lives on the analysis thread."""

import math
import os
import time
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

from lsprotocol import types
from pygls.uris import from_fs_path

from rome_core import Workspace, is_document
from rome_server.files import uris
from rome_server.files.documents import Document, Documents
from rome_server.publishing import Publisher
from rome_server.request import Request
from rome_server.rpc.client import Client
from rome_server.scheduling import collector
from rome_server.scheduling.checking import Checker
from rome_server.scheduling.worker import Job, Priority, Worker
from rome_server.settings import SECTION, Settings, read_settings

# In seconds. The first diagnostics wait this long at most for the include paths.
_WAIT_FOR_SETTINGS = 0.25
_QUIET_BEFORE_REFRESH = 0.3
_BETWEEN_RESCANS = 1.0
_BETWEEN_RESCANS_WITH_WATCHERS = 5.0
# Of the processor's time, at most: a large workspace is rescanned less often.
_SHARE_OF_RESCANS = 0.01

_REFRESHES = {
    "workspace.code_lens.refresh_support": types.WORKSPACE_CODE_LENS_REFRESH,
    "workspace.inlay_hint.refresh_support": types.WORKSPACE_INLAY_HINT_REFRESH,
    "workspace.semantic_tokens.refresh_support": types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
}


class Session:
    def __init__(
        self, client: Client, worker: Worker, encoding: str, params: types.InitializeParams
    ) -> None:
        self.client = client
        self.worker = worker
        self._params = params
        self.documents = Documents(Workspace(), encoding)
        self._publisher = Publisher(client)
        self._settings = Settings()
        self._pushed_settings: object = None
        self._pulled_settings: object = None
        self._faults_of_settings: list[str] = []
        self._warnings: list[str] = []
        self._checker = Checker(worker, self.job, self.request)
        self._checks_due = 0.0
        self._refresh: Job | None = None
        self._last_used = 0.0

    def request(self, uri: str | None = None, then: Document | None = None) -> Request:
        self._last_used = time.monotonic()
        shared = self.documents, self.client, self._publisher, self._settings
        return Request(*shared, self._checkpoint, self._submit_change, uri, then)

    def _checkpoint(self) -> None:
        self.worker.checkpoint()
        collector.collect_if_due()

    def _submit_change(self, change: Callable[[], None]) -> None:
        self.worker.submit(change)
        self.worker.submit(partial(self._recheck, refresh=self._publisher.is_pulled_from))

    def job(self, work: Callable[[], None], **scheduling: Any) -> Job:
        """Work whose queries the worker can interrupt."""

        def interruptibly() -> None:
            with self.documents.workspace.interruptible(self._checkpoint):
                work()

        return Job(interruptibly, **scheduling)

    def start(self) -> None:
        params = self._params
        roots = [folder.uri for folder in params.workspace_folders or ()]
        if not roots and (params.root_uri or params.root_path):
            roots = [params.root_uri or from_fs_path(params.root_path or "") or ""]
        self.documents.change_roots(roots)
        self._apply_settings()
        self._collect_when_unused()

    def initialized(self, _: types.InitializedParams) -> None:
        if self._pull_settings():
            self._checks_due = time.monotonic() + _WAIT_FOR_SETTINGS
        if self.client.supports("workspace.did_change_configuration.dynamic_registration"):
            options = types.DidChangeConfigurationRegistrationOptions(SECTION)
            self.client.register(types.WORKSPACE_DID_CHANGE_CONFIGURATION, options)
        self._watch_files()
        self._checker.read_workspace()
        self._recheck()

    def opened(self, params: types.DidOpenTextDocumentParams) -> None:
        if earlier := self.documents.at(params.text_document.uri):
            self._publisher.clear(earlier.uri)
        self.documents.open(params.text_document)
        self._recheck()

    def changed(self, params: types.DidChangeTextDocumentParams) -> None:
        self.documents.change(params)
        self._recheck(refresh=len(self.documents.files()) > 1)

    def saved(self, params: types.DidSaveTextDocumentParams) -> None:
        self.documents.changed_on_disk(params.text_document.uri)
        self._recheck()

    def closed(self, params: types.DidCloseTextDocumentParams) -> None:
        if document := self.documents.at(params.text_document.uri):
            self.documents.close(document.uri)
            self._publisher.resume_pushing(document.uri)
            if not self._is_reported_when_closed(document):
                self._publisher.clear(document.uri)
            self._recheck(refresh=True)

    def _is_reported_when_closed(self, document: Document) -> bool:
        """If so, to clear its diagnostics would show it as faultless for a moment."""
        path = uris.file_of(document.uri)
        return (
            self._settings.diagnostics_scope == "workspace"
            and document.was_on_disk
            and not is_document(path)
            and any(uris.is_within(path, root) for root in self.documents.roots())
        )

    def files_changed(self, params: types.DidChangeWatchedFilesParams) -> None:
        events = [event for event in params.changes if _may_hold_sources(event.uri)]
        for event in events:
            deleted = event.type == types.FileChangeType.Deleted
            self.documents.changed_on_disk(event.uri, deleted=deleted)
        if events:
            self._recheck(refresh=True)

    def folders_changed(self, params: types.DidChangeWorkspaceFoldersParams) -> None:
        added, removed = params.event.added, params.event.removed
        self.documents.change_roots((f.uri for f in added), (f.uri for f in removed))
        if added:
            self._checker.read_workspace()
        self._warn()
        self._recheck(refresh=True)

    def settings_changed(self, params: types.DidChangeConfigurationParams) -> None:
        if params.settings or not self.client.supports("workspace.configuration"):
            self._pushed_settings, self._pulled_settings = params.settings, None
            self._apply_settings()
        self._pull_settings()

    def _pull_settings(self) -> bool:
        def receive(answer: Future[Any]) -> None:
            sections = None if answer.exception() else answer.result()
            self._pulled_settings = sections[0] if isinstance(sections, list) and sections else None
            self._checks_due = 0.0
            self._apply_settings()

        if not self.client.supports("workspace.configuration"):
            return False
        params = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
        answer = self.client.ask(types.WORKSPACE_CONFIGURATION, params)
        answer.add_done_callback(lambda _: self.worker.submit(partial(receive, answer)))
        return True

    def _apply_settings(self) -> None:
        settings, self._faults_of_settings = read_settings(
            self._params.initialization_options, self._pushed_settings, self._pulled_settings
        )
        differ, self._settings = settings != self._settings, settings
        self.documents.change_include_paths(settings.include_paths)
        self._warn()
        self._recheck(refresh=differ)

    def _warn(self) -> None:
        """Shows each warning once, until it has stopped being true."""
        warnings = self._faults_of_settings + [
            f"The setting {SECTION}.includePaths names {path}, which is not a folder."
            for path in self.documents.missing_include_paths()
        ]
        for warning in warnings:
            if warning not in self._warnings:
                self.client.show(warning, types.MessageType.Warning)
        self._warnings = warnings

    def _recheck(self, *, refresh: bool = False) -> None:
        self._checker.restart(self._checks_due)
        if refresh and (self.documents.files() or self._publisher.is_pulled_from):
            if self._refresh is not None:
                self._refresh.cancel()
            self._refresh = self._when_idle(self._ask_for_refresh, _QUIET_BEFORE_REFRESH)

    def _collect_when_unused(self) -> None:
        pause = collector.pause_needed()
        if time.monotonic() - self._last_used > pause:
            collector.thaw()
        due = time.monotonic() + pause
        self.worker.submit(Job(self._collect_when_unused, Priority.IDLE, spent=math.inf, due=due))

    def _when_idle(self, work: Callable[[], None], delay: float) -> Job:
        job = Job(work, Priority.IDLE, due=time.monotonic() + delay)
        self.worker.submit(job)
        return job

    def _ask_for_refresh(self) -> None:
        """A client asks again for hints, lenses and tokens only when their own file is edited."""
        for capability, method in _REFRESHES.items():
            if self.client.supports(capability):
                self.client.ask(method)
        can_refresh = self.client.supports("workspace.diagnostics.refresh_support")
        if can_refresh and self._publisher.is_pulled_from:
            self.client.ask(types.WORKSPACE_DIAGNOSTIC_REFRESH)

    def _watch_files(self) -> None:
        if not self.client.supports("workspace.did_change_watched_files.dynamic_registration"):
            self._rescan_every(_BETWEEN_RESCANS)
            return
        # Watchers see nothing outside the workspace folders, where imports can also lead.
        self._rescan_every(_BETWEEN_RESCANS_WITH_WATCHERS)
        watchers = [
            *(types.FileSystemWatcher(f"**/*.{suffix}") for suffix in uris.LANGUAGES),
            types.FileSystemWatcher("**/rome.toml"),
            # A folder that is moved or deleted is reported without the files in it.
            types.FileSystemWatcher("**/*", types.WatchKind.Create | types.WatchKind.Delete),
        ]
        options = types.DidChangeWatchedFilesRegistrationOptions(watchers)
        self.client.register(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)

    def _rescan_every(self, seconds: float, cost: float = 0.0) -> None:
        def rescan() -> None:
            start = time.thread_time()
            try:
                if self.documents.rescan():
                    self._recheck(refresh=True)
            finally:
                self._rescan_every(seconds, time.thread_time() - start)

        self._when_idle(lambda: self.worker.submit(rescan), max(seconds, cost / _SHARE_OF_RESCANS))


def _may_hold_sources(uri: str) -> bool:
    """Not the lock and swap files of other tools. A deleted folder like `v1.2` awaits a rescan."""
    path = uris.path_of(uri)
    return path is not None and (
        os.path.splitext(path)[1][1:] in ("", "toml", *uris.LANGUAGES) or os.path.isdir(path)
    )
