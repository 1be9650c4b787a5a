"""A request's time on the analysis thread."""

import time
from concurrent.futures import CancelledError
from typing import Any

from pygls.exceptions import JsonRpcContentModified

from rome_core import UnreadableFile
from rome_server.files.documents import Document
from rome_server.registry import Feature, Later
from rome_server.rpc.protocol import Reply
from rome_server.scheduling.worker import Interrupted, Priority
from rome_server.session import Session

# In seconds. An edit lets an earlier request work for this long, as the answer is usually still
# wanted: a client filters completions by what was typed after it asked.
_GRACE_WITH_A_POSITION = 0.05
# Tokens, hints, lenses and the like are asked for after every edit, and asked for again.
_GRACE_OTHERWISE = 0.01
# They count as this much work already done, so that the edit's diagnostics come before them.
_HANDICAP_OTHERWISE = 0.025
# A request about an old text is likely unwanted once the client has asked anew, or after so many
# edits. It is then given up, if it has waited this long for its answer.
_MANY_EDITS, _LONGEST_WAIT = 20, 2.0
# To go back to a text of so many characters holds up the next edit, so an unwanted request waits
# for a pause in typing.
_LONG_TEXT, _PAUSE = 50_000, 0.15


class Answering:
    """A request is answered for the text that it was asked about, even if edits overtake it."""

    def __init__(self, session: Session, feature: Feature, params: Any, reply: Reply) -> None:
        self._session, self._feature, self._params, self._reply = session, feature, params, reply
        self._uri: str | None = getattr(getattr(params, "text_document", None), "uri", None)
        # The open document, and a copy of it as it was when the request came.
        self._document: Document | None = None
        self._asked_about: Document | None = None
        self._asked_at, self._last_version_seen = time.monotonic(), 0
        has_position = hasattr(params, "position")
        self._job = session.job(
            self._attempt,
            spent=0.0 if has_position else _HANDICAP_OTHERWISE,
            grace=_GRACE_WITH_A_POSITION if has_position else _GRACE_OTHERWISE,
            on_admission=self._note_document,
        )

    def start(self) -> None:
        self._reply.on_cancel(self._job.cancel)
        self._session.worker.submit(self._job)

    def _note_document(self) -> None:
        document = self._document = self._session.documents.at(self._uri) if self._uri else None
        if document is None:
            return
        self._asked_about = Document(**vars(document))
        document.last_asked[self._reply.method] = document.version
        if position := getattr(self._params, "position", None):
            document.focus = document.text.offset(position)
        elif shown := getattr(self._params, "range", None):
            # The client asks for hints and tokens of what is on screen.
            start, end = document.text.span(shown)
            document.focus = document.focus if start <= document.focus <= end else start

    def _attempt(self) -> None:
        documents, then, reply = self._session.documents, self._asked_about, self._reply
        try:
            now = then and documents.at(then.uri)
            if then is None or (now and now.text.content == then.text.content):
                self._answer(None)
            else:
                self._answer_for_old_text(then)
        except UnreadableFile as error:
            # An editor asks by itself, also about a file that has just gone.
            reply.succeed(None) if reply.method.startswith("textDocument/") else reply.fail(error)
        except Exception as error:
            reply.fail(error)

    def _answer_for_old_text(self, then: Document) -> None:
        job = self._job
        if job.can_nest:
            # The engine has one text of a file, so no other job may run while it has the old one.
            job.priority, job.can_nest, job.can_pause = Priority.LOW, False, False
            raise Interrupted
        assert self._document is not None
        version, now = self._document.version, time.monotonic()
        is_asked_anew = self._document.last_asked[self._reply.method] != then.version
        is_unwanted = is_asked_anew or version > then.version + _MANY_EDITS
        if is_unwanted and now > self._asked_at + _LONGEST_WAIT:
            raise JsonRpcContentModified
        is_long = len(then.text.content) > _LONG_TEXT
        if is_unwanted and is_long and version != self._last_version_seen:
            self._last_version_seen, job.due = version, now + _PAUSE
            raise Interrupted
        with self._session.documents.reverted_to(then):
            self._answer(then)

    def _answer(self, then: Document | None) -> None:
        reply, request = self._reply, self._session.request(self._uri, then)
        # A pull of diagnostics takes no null for an answer.
        may_be_null = reply.method.startswith("textDocument/") and "diagnostic" not in reply.method
        is_ignored = may_be_null and self._uri is not None and not request.serves(request.file)
        result = None if is_ignored else self._feature.handler(request, self._params)
        if isinstance(result, Later):
            reply.on_cancel(result.work.cancel)
            result.work.add_done_callback(lambda _: _settle(reply, result))
        else:
            reply.succeed(result, request.checkpoint)


def _settle(reply: Reply, later: Later) -> None:
    try:
        reply.succeed(later.result())
    except CancelledError:
        reply.cancel()
    except Exception as error:
        reply.fail(error)
