"""Inputs from a pipe or a file, laid out as in a source file: an indented line continues one."""

import codecs
import io
import os
import threading
from collections.abc import Iterator
from queue import Empty, SimpleQueue

from rome_core import Session

# A program that drives the REPL waits for each answer, so the next line may never come.
_SECONDS_FOR_A_NEXT_LINE = 0.1
# Without a timeout, Windows would not deliver Ctrl-C.
_SECONDS_BETWEEN_SIGNALS = 0.2
_BYTES_AT_ONCE = 1 << 16


def inputs(descriptor: int, session: Session) -> Iterator[str]:
    lines: SimpleQueue[str | None] = SimpleQueue()
    threading.Thread(target=_read, args=(descriptor, lines), daemon=True).start()
    gathered: list[str] = []
    while True:
        dialect = session.dialect
        try:
            line = lines.get(
                timeout=_SECONDS_FOR_A_NEXT_LINE if gathered else _SECONDS_BETWEEN_SIGNALS
            )
        except Empty:
            if gathered and not session.is_unfinished("\n".join(gathered), dialect=dialect):
                yield "\n".join(gathered)
                gathered = []
            continue
        text = "\n".join(gathered)
        if gathered and (line is None or not session.continues(text, line, dialect=dialect)):
            yield text
            gathered = []
        if line is None:
            return
        if gathered or line.strip():
            gathered.append(line)


def _read(descriptor: int, lines: SimpleQueue[str | None]) -> None:
    """Unbuffered, since a thread that holds the lock of `sys.stdin` would break Python's exit."""
    utf8 = codecs.getincrementaldecoder("utf-8-sig")(errors="replace")
    decoder, rest = io.IncrementalNewlineDecoder(utf8, translate=True), ""
    try:
        while data := os.read(descriptor, _BYTES_AT_ONCE):
            *whole, rest = (rest + decoder.decode(data)).split("\n")
            for line in whole:
                lines.put(line)
        lines.put(rest + decoder.decode(b"", final=True))
    finally:
        lines.put(None)
