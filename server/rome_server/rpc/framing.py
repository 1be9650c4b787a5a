"""Messages on standard input and output."""

import logging
import os
import re
import sys
import threading
from collections.abc import Iterator
from typing import BinaryIO

logger = logging.getLogger(__name__)

# Not anchored at the start, so that reading recovers after a body of unstated length.
_CONTENT_LENGTH = re.compile(rb"content-length:[ \t]*(\d{1,10})\s*$", re.IGNORECASE)
_BYTES_AT_ONCE = 1 << 20


def claim_standard_output() -> BinaryIO:
    """Returns the only way left to write there: a stray `print` goes to standard error."""
    stream = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    sys.stdout = sys.stderr
    return stream


def bodies(stream: BinaryIO) -> Iterator[bytes]:
    """The body of each message, until the stream ends."""
    length = None
    while header := stream.readline():
        if stated := _CONTENT_LENGTH.search(header):
            length = int(stated[1])
        elif length is not None and not header.strip():
            # In pieces, so that a length that was only claimed takes no memory.
            pieces = []
            while length and (piece := stream.read(min(length, _BYTES_AT_ONCE))):
                pieces.append(piece)
                length -= len(piece)
            if length:
                return
            yield b"".join(pieces)
            length = None


class Writer:
    """Writes whole messages, from any thread."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._lock = threading.Lock()

    def write(self, data: bytes) -> None:
        with self._lock:
            try:
                self._stream.write(data)
                self._stream.flush()
            except OSError:
                logger.error("The client has stopped reading")
                os._exit(1)

    def close(self) -> None:
        """Lets a message that is being written finish, and lets no other start."""
        self._lock.acquire(timeout=1)
