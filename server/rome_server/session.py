"""One client's workspace. All of it lives on the analysis thread."""

import os
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any

from lsprotocol import types
from pygls.uris import from_fs_path

from rome_core import Workspace
from rome_server import uris
from rome_server.client import Client, Progress
from rome_server.diagnostics import Publisher
from rome_server.documents import Document, Documents
from rome_server.request import Request
from rome_server.settings import SECTION, Settings, read_settings
from rome_server.worker import BACKGROUND, Job, Worker

# In seconds. Checking other open files counts as this much work already done, so it comes after
# the edited file and after new requests.
_HANDICAP_OF_OTHER_FILES = 0.05
# The first diagnostics wait this long at most for the include paths.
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
        self._worker = worker
        self._params = params
        self.documents = Documents(Workspace(), encoding)
        self._publisher = Publisher(client)
        self._settings = Settings()
        self._pushed_settings: object = None
        self._pulled_settings: object = None
        self._warnings: list[str] = []
        self._checks: list[Job] = []
        self._checks_due = 0.0
        self._refresh: Job | None = None

    def request(self, uri: str | None = None) -> Request:
        return Request(self.documents, self.client, self._settings, self._worker.checkpoint, uri)

    def job(self, work: Callable[[], None], **scheduling: Any) -> Job:
        """Submits work whose queries the worker can interrupt."""

        def interruptibly() -> None:
            with self.documents.workspace.interruptible(self._worker.checkpoint):
                work()

        job = Job(interruptibly, **scheduling)
        self._worker.submit(job)
        return job

    def start(self) -> None:
        params = self._params
        roots = [folder.uri for folder in params.workspace_folders or ()]
        if not roots and (params.root_uri or params.root_path):
            roots = [params.root_uri or from_fs_path(params.root_path or "") or ""]
        self.documents.change_roots(roots)
        self._apply_settings()

    def initialized(self, _: types.InitializedParams) -> None:
        if self._pull_settings():
            self._checks_due = time.monotonic() + _WAIT_FOR_SETTINGS
        self._watch_files()
        self._read_workspace()

    def opened(self, params: types.DidOpenTextDocumentParams) -> None:
        if earlier := self.documents.at(params.text_document.uri):
            self._publisher.clear(earlier.uri)
        self.documents.open(params.text_document)
        self._recheck()

    def changed(self, params: types.DidChangeTextDocumentParams) -> None:
        self.documents.change(params)
        self._recheck(refresh=len(self.documents.most_recent_first()) > 1)

    def saved(self, params: types.DidSaveTextDocumentParams) -> None:
        self.documents.changed_on_disk(params.text_document.uri)
        self._recheck()

    def closed(self, params: types.DidCloseTextDocumentParams) -> None:
        if document := self.documents.at(params.text_document.uri):
            self.documents.close(document.uri)
            self._publisher.clear(document.uri)
            self._recheck(refresh=True)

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
        self._recheck(refresh=True)
        if added:
            self._read_workspace()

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
        answer.add_done_callback(lambda _: self._worker.submit(partial(receive, answer)))
        return True

    def _apply_settings(self) -> None:
        settings, warnings = read_settings(
            self._params.initialization_options, self._pushed_settings, self._pulled_settings
        )
        for warning in warnings:
            if warning not in self._warnings:
                self.client.show(warning, types.MessageType.Warning)
        differ = settings != self._settings
        self._settings, self._warnings = settings, warnings
        self.documents.change_include_paths(settings.include_paths)
        self._recheck(refresh=differ)

    def _recheck(self, *, refresh: bool = False) -> None:
        for job in self._checks:
            job.cancel()
        documents = self.documents.most_recent_first()
        self._checks = [
            self.job(
                partial(self._check, document),
                served=_HANDICAP_OF_OTHER_FILES if index else 0.0,
                due=self._checks_due,
            )
            for index, document in enumerate(documents)
        ]
        self._checks.append(self.job(self._check_configurations, served=BACKGROUND))
        if refresh and documents:
            if self._refresh is not None:
                self._refresh.cancel()
            due = time.monotonic() + _QUIET_BEFORE_REFRESH
            self._refresh = self.job(self._ask_for_refresh, served=BACKGROUND, due=due)

    def _check(self, document: Document) -> None:
        self._publisher.publish(self.request(), document)
        self._check_configurations()

    def _check_configurations(self) -> None:
        self._publisher.publish_configurations(self.request())

    def _ask_for_refresh(self) -> None:
        """A client asks again for hints, lenses and tokens only when their own file is edited."""
        for capability, method in _REFRESHES.items():
            if self.client.supports(capability):
                self.client.ask(method)

    def _watch_files(self) -> None:
        if not self.client.supports("workspace.did_change_watched_files.dynamic_registration"):
            self._rescan_every(_BETWEEN_RESCANS)
            return
        # Watchers see nothing outside the workspace folders, where imports can also lead.
        self._rescan_every(_BETWEEN_RESCANS_WITH_WATCHERS)
        watchers = [
            types.FileSystemWatcher("**/*.rome"),
            types.FileSystemWatcher("**/rome.toml"),
            # A folder that is moved or deleted is reported without the files in it.
            types.FileSystemWatcher("**/*", types.WatchKind.Create | types.WatchKind.Delete),
        ]
        options = types.DidChangeWatchedFilesRegistrationOptions(watchers)
        method = types.WORKSPACE_DID_CHANGE_WATCHED_FILES
        params = types.RegistrationParams([types.Registration(method, method, options)])
        self.client.ask(types.CLIENT_REGISTER_CAPABILITY, params)

    def _rescan_every(self, seconds: float, cost: float = 0.0) -> None:
        def rescan() -> None:
            start = time.thread_time()
            try:
                if self.documents.rescan():
                    self._recheck(refresh=True)
            finally:
                self._rescan_every(seconds, time.thread_time() - start)

        due = time.monotonic() + max(seconds, cost / _SHARE_OF_RESCANS)
        self.job(lambda: self._worker.submit(rescan), served=BACKGROUND, due=due)

    def _read_workspace(self) -> None:
        self.job(_FirstRead(self.documents.workspace, self.client).resume, served=BACKGROUND)


def _may_hold_sources(uri: str) -> bool:
    """Not the lock and swap files of other tools. A deleted folder like `v1.2` awaits a rescan."""
    path = uris.path_of(uri)
    return path is not None and (
        os.path.splitext(path)[1] in ("", ".rome", ".toml") or os.path.isdir(path)
    )


class _FirstRead:
    """Checks every file ahead of the questions that need them all."""

    def __init__(self, workspace: Workspace, client: Client) -> None:
        self._workspace = workspace
        self._client = client
        self._files: list[str] = []
        self._done = 0
        self._progress: Progress | None = None

    def resume(self) -> None:
        files = self._files = self._files or self._workspace.files()
        if not files:
            return
        progress = self._progress = self._progress or self._client.progress("Reading Rome files")
        while self._done < len(files):
            # What keeps a file from being checked is reported when it is opened.
            with suppress(Exception):
                self._workspace.diagnostics(files[self._done])
            self._done += 1
            percentage = 100 * self._done // len(files)
            if percentage > 100 * (self._done - 1) // len(files):
                progress.report(f"{self._done}/{len(files)}", percentage)
        progress.end()
