"""The server as a process: how it starts and how it ends."""

import gc
import logging
import os
import sys
import threading
import time
from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from typing import NoReturn

from rome_server.rpc import framing
from rome_server.scheduling import collector

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_CHECKS_ON_CLIENT = 1.0


def serve(client_process: int | None = None) -> NoReturn:
    writer = framing.Writer(framing.claim_standard_output())
    logging.basicConfig(level=logging.WARNING, format="rome-lsp: %(message)s")
    # The reading thread should not wait the usual 5 ms for the analysis thread at each message.
    sys.setswitchinterval(0.001)

    def end(status: int) -> NoReturn:
        writer.close()
        sys.stderr.flush()
        # An orderly exit would free every type one by one, which takes seconds.
        os._exit(status)

    def read() -> None:
        end(server.serve(framing.bodies(sys.stdin.buffer)))

    try:
        gc.disable()
        _import_protocol_types()
        from rome_core import deep_thread
        from rome_server.server import RomeServer

        watch = cache(partial(_watch, on_death=lambda: end(1)))
        if client_process is not None:
            watch(client_process)
        server = RomeServer(writer, watch)
        collector.start()
        # The recursion limit is the checker's, so deeply nested JSON would overrun this stack.
        reader = deep_thread(read, name="reader")
        reader.start()
        reader.join()
        end(1)
    except KeyboardInterrupt:
        end(130)


def _import_protocol_types() -> None:
    """Generating its 550 classes is half of start-up; half of that goes on parts we never use."""
    import attrs

    define = attrs.define
    lean = partial(define, repr=False, slots=False, on_setattr=attrs.setters.NO_OP)
    vars(attrs)["define"] = lean
    try:
        import_module("lsprotocol.types")
    finally:
        attrs.define = define


def _watch(process_id: int, on_death: Callable[[], None]) -> None:
    """A dead client's pipe stays open if another process has inherited it."""

    def wait() -> None:
        while _is_alive(process_id):
            time.sleep(_SECONDS_BETWEEN_CHECKS_ON_CLIENT)
        logger.warning("Ending, as the client's process %d has ended", process_id)
        on_death()

    # On Windows `os.kill` has no signal that only asks.
    if os.name != "posix" or process_id <= 0:
        return
    if _is_alive(process_id):
        threading.Thread(target=wait, name="client watch", daemon=True).start()
    else:
        # As when the server is in a container, or on another machine.
        logger.warning("The client's process %d is not visible, so it is not watched", process_id)


def _is_alive(process_id: int) -> bool:
    try:
        os.kill(process_id, 0)
    except (OSError, OverflowError) as error:
        return isinstance(error, PermissionError)
    return not _is_zombie(process_id)


def _is_zombie(process_id: int) -> bool:
    """Whether it has ended, and its parent has yet to notice. Only Linux tells."""
    try:
        with open(f"/proc/{process_id}/stat", "rb") as status:
            return status.read().rpartition(b")")[2].startswith(b" Z")
    except OSError:
        return False
