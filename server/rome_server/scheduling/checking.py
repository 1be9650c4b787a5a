"""What is checked after a change, in what order, and when its diagnostics are published.

The edited document comes first, then the other open ones, and in idle time the closed files.
"""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count

from rome_core import UnreadableFile
from rome_server import diagnostics
from rome_server.files import uris
from rome_server.files.documents import Document
from rome_server.request import Request
from rome_server.rpc.client import Progress
from rome_server.scheduling.worker import Interrupted, Job, Priority, Worker

# In seconds. Checking other open files counts as this much work already done, so it comes after
# the edited file and after new requests.
_HANDICAP_OF_OTHER_FILES = 0.05
# A check that takes longer shows its progress, and publishes what it has found this often.
_LONG = 0.5
# An edit made during such a check waits no longer for its own errors.
_LONG_AFTER_AN_EDIT = 0.02
# Of a long check's time, at most: there may be thousands of diagnostics to send.
_SHARE_OF_PUBLISHING = 0.2
# Edits come in bursts, as when an editor closes a bracket, and the next would waste this work.
_QUIET_BEFORE_REPAIRS = 0.01
_QUIET_BEFORE_CLOSED_FILES = 0.2


class Checker:
    def __init__(
        self, worker: Worker, job: Callable[..., Job], request: Callable[[], Request]
    ) -> None:
        self._worker, self._job, self._request = worker, job, request
        self._jobs: list[Job] = []
        # Of each document, and under None of the closed files. It outlives a restart.
        self._progress: dict[Document | None, Progress] = {}
        self._faulty_configurations: set[str] = set()
        self._is_started = self._has_new_folders = False
        # The closed file checked longest ago goes first, so that edits keep none waiting for ever.
        self._turns: dict[str, int] = {}
        self._turn = count(1)

    def read_workspace(self) -> None:
        """The next pass over the closed files is a first one, and shows its progress."""
        self._is_started = self._has_new_folders = True

    def restart(self, due: float) -> None:
        """To be called after every change."""
        for job in self._jobs:
            job.cancel()
        documents = self._request().documents.most_recent_first()
        for gone in self._progress.keys() - {None, *documents}:
            self._end_progress(gone)
        self._jobs = [
            self._check_of(document, _HANDICAP_OF_OTHER_FILES if index else 0.0, due)
            for index, document in enumerate(documents)
        ]
        if self._is_started:
            due = max(due, time.monotonic() + _QUIET_BEFORE_CLOSED_FILES)
            work = self._check_of_closed_files()
            self._jobs.append(self._job(work, priority=Priority.IDLE, due=due, can_nest=False))
        for job in self._jobs:
            self._worker.submit(job)

    def _check_of(self, document: Document, handicap: float, due: float) -> Job:
        next_report = 0.0

        def resume() -> None:
            nonlocal next_report
            request, file = self._request(), document.file
            # The engine may have the text of another tab, opened on the same file by a link.
            if document.text.content != request.text_of(file).content:
                self._end_progress(document)
                return
            if not request.serves(file):
                request.publisher.send(document.uri, [], document.version)
                self._end_progress(document)
                return

            def publish(**options: bool) -> None:
                found = diagnostics.of_file(request, file, **options)
                request.publisher.send(document.uri, found, document.version)

            def check(checked: str) -> None:
                nonlocal next_report
                while part := self._check_part(request, checked, document.focus, next_report):
                    if document not in self._progress:
                        title = f"Checking {os.path.basename(file)}"
                        self._progress[document] = request.client.progress(title)
                    self._progress[document].report(*part)
                    start = time.thread_time()
                    publish(so_far=True, repairs=False)
                    now = time.thread_time()
                    next_report = now + max(_LONG, (now - start) / _SHARE_OF_PUBLISHING)

            if not next_report:
                wait = _LONG_AFTER_AN_EDIT if document in self._progress else _LONG
                next_report = time.thread_time() + wait
            check(file)
            # An edit's errors are shown before repairs are tried, and before imports are checked.
            if request.publisher.version_of(document.uri) not in (None, document.version):
                publish(repairs=False)
                job.due = time.monotonic() + _QUIET_BEFORE_REPAIRS
                raise Interrupted
            with suppress(UnreadableFile):
                for imported in reversed(request.workspace.imports(file)):
                    check(imported)
            publish()
            self._end_progress(document)
            self._check_configurations(request)

        job = self._job(resume, spent=handicap, due=due, can_nest=False)
        return job

    def _check_part(
        self, request: Request, file: str, near: int, deadline: float
    ) -> tuple[int, int] | None:
        """How many declarations of how many are checked by the deadline, or None if all are."""
        done = total = 0
        # A fault is met again, and reported, when the diagnostics are asked for.
        with self._worker.protected() as is_awaited, suppress(Exception):
            done, total = request.workspace.check(
                file, near=near, until=lambda: is_awaited() or time.thread_time() >= deadline
            )
        if done < total and time.thread_time() < deadline:
            raise Interrupted
        return (done, total) if done < total else None

    def _check_of_closed_files(self) -> Callable[[], None]:
        files: list[str] | None = None
        done, long_after = 0, 0.0

        def resume() -> None:
            nonlocal files, done, long_after
            request = self._request()
            if files is None:
                files = sorted(diagnostics.closed_files(request), key=self._last_turn)
                self._turns = {file: self._last_turn(file) for file in files}
                self._clear_all_but(request, files)
                long_after = 0.0 if self._has_new_folders else time.thread_time() + _LONG
            for file in files[done:]:
                if None not in self._progress and time.thread_time() >= long_after:
                    self._progress[None] = request.client.progress("Reading Rome files")
                self._check_part(request, file, 0, float("inf"))
                found = diagnostics.of_file(request, file)
                request.publisher.send(request.documents.uri(file), found, None)
                self._turns[file] = next(self._turn)
                done += 1
                if progress := self._progress.get(None):
                    progress.report(done, len(files))
            self._check_configurations(request)
            self._has_new_folders = False
            self._end_progress(None)

        return resume

    def _last_turn(self, file: str) -> int:
        return self._turns.get(file, 0)

    def _clear_all_but(self, request: Request, closed_files: list[str]) -> None:
        documents = request.documents
        kept = [*map(documents.uri, closed_files), *self._faulty_configurations]
        paths = set(map(uris.file_of, kept))
        for uri in request.publisher.published():
            if documents.at(uri) is None and uris.file_of(uri) not in paths:
                request.publisher.clear(uri)

    def _check_configurations(self, request: Request) -> None:
        by_uri = diagnostics.of_configurations(request)
        for uri in self._faulty_configurations | by_uri.keys():
            request.publisher.send(uri, by_uri.get(uri, []), None)
        self._faulty_configurations = set(by_uri)

    def _end_progress(self, subject: Document | None) -> None:
        if progress := self._progress.pop(subject, None):
            progress.end()
