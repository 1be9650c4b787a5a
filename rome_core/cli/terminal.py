"""Writing to a terminal: colour, widths, and keeping a user's text from acting on it."""

import os
import re
import sys
from typing import TextIO

# Control characters but for tab and newline; those that reorder or break a line; lone surrogates.
_UNPRINTABLE = (
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)

_STYLES = {"error": "1;31", "warning": "1;33", "info": "1;36", "margin": "1;34", "strong": "1"}
_VIRTUAL_TERMINAL_PROCESSING = 4


def printable(text: str) -> str:
    return re.sub(_UNPRINTABLE, lambda found: ascii(found[0])[1:-1], text)


def width(text: str) -> int:
    """The cells that printable text takes."""
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    return max(wcswidth(text), 0)


def _obeys_escapes(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        # A console there shows them as text, unless it is asked not to.
        console = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        kernel, mode = ctypes.windll.kernel32, ctypes.c_ulong()
        return bool(
            kernel.GetConsoleMode(console, ctypes.byref(mode))
            and kernel.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL_PROCESSING)
        )
    return True


def clear_screen() -> None:
    if _obeys_escapes(sys.stdout):
        print("\x1b[H\x1b[2J", end="", flush=True)


class Painter:
    """Colours text for a stream, if it is a terminal and NO_COLOR does not forbid it."""

    def __init__(self, stream: TextIO) -> None:
        self._coloured = not os.environ.get("NO_COLOR") and _obeys_escapes(stream)

    def __call__(self, style: str, text: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._coloured and text else text


def complain(message: str) -> None:
    """Writes one line to standard error."""
    line = printable(message).replace("\n", "\\n")
    print(f"{Painter(sys.stderr)('error', 'error')}: {line}", file=sys.stderr)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
