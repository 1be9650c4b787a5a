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
_PATIENCE_OTHERWISE = 0.005
# They count as this much work already done, so that the edit's diagnostics come before them.
_HANDICAP_OTHERWISE = 0.025


def answer(session: Session, feature: Feature, params: Any, reply: Reply) -> None:
    uri = params.text_document.uri if hasattr(params, "text_document") else None
    text_asked_about: str | None = None

    def attempt() -> None:
        nonlocal text_asked_about
        try:
            request = session.request(uri)
            if uri is not None:
                if text_asked_about not in (None, request.text.content):
                    raise JsonRpcContentModified
                text_asked_about = request.text.content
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

    if hasattr(params, "position"):
        job = session.job(attempt, patience=_PATIENCE_WITH_A_POSITION)
    else:
        patience = _HANDICAP_OTHERWISE + _PATIENCE_OTHERWISE
        job = session.job(attempt, served=_HANDICAP_OTHERWISE, patience=patience)
    reply.on_cancel(job.cancel)


def _settle(reply: Reply, later: Later) -> None:
    try:
        reply.succeed(later.result())
    except CancelledError:
        reply.cancel()
    except Exception as error:
        reply.fail(error)
