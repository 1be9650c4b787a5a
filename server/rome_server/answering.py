"""A request's time on the analysis thread."""

from concurrent.futures import CancelledError
from typing import Any

from pygls.exceptions import JsonRpcContentModified

from rome_core import UnreadableFile
from rome_server.protocol import Reply
from rome_server.registry import Feature, Later
from rome_server.session import Session

# In seconds. An edit lets an earlier request work for this long, as the answer is usually still
# wanted: a client filters completions by what was typed after it asked.
_PATIENCE_WITH_A_POSITION = 0.05
# Tokens, hints, lenses and the like are asked for after every edit, and asked for again.
_PATIENCE_OTHERWISE = 0.01
# They count as this much work already done, so that the edit's diagnostics come before them.
_HANDICAP_OTHERWISE = 0.025


def answer(session: Session, feature: Feature, params: Any, reply: Reply) -> None:
    uri = params.text_document.uri if hasattr(params, "text_document") else None
    text_asked_about: str | None = None

    def open_text() -> str | None:
        document = None if uri is None else session.documents.at(uri)
        return None if document is None else document.text.content

    def note_text() -> None:
        nonlocal text_asked_about
        text_asked_about = open_text()

    def attempt() -> None:
        try:
            if text_asked_about not in (None, open_text()):
                raise JsonRpcContentModified
            request = session.request(uri)
            result = feature.handler(request, params)
            if isinstance(result, Later):
                reply.on_cancel(result.work.cancel)
                result.work.add_done_callback(lambda _: _settle(reply, result))
            else:
                reply.succeed(result, request.checkpoint)
        except UnreadableFile as error:
            # An editor asks by itself, also about a file that has just gone.
            reply.succeed(None) if reply.method.startswith("textDocument/") else reply.fail(error)
        except Exception as error:
            reply.fail(error)

    has_position = hasattr(params, "position")
    job = session.job(
        attempt,
        served=0.0 if has_position else _HANDICAP_OTHERWISE,
        patience=_PATIENCE_WITH_A_POSITION if has_position else _PATIENCE_OTHERWISE,
        on_admission=note_text,
    )
    reply.on_cancel(job.cancel)


def _settle(reply: Reply, later: Later) -> None:
    try:
        reply.succeed(later.result())
    except CancelledError:
        reply.cancel()
    except Exception as error:
        reply.fail(error)
