"""The `rome` command. Each subcommand is a module with `configure` and `run`, loaded on use."""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import NoReturn

from rome_core import RomeError, __version__
from rome_core.cli.terminal import complain, printable

_COMMANDS = {
    "check": "check files or folders and report their errors",
    "types": "print the type of each definition in a file",
    "run": "print the values of definitions",
    "test": "run the tests that comments state: -- is VALUE, and -- error",
    "fill": "find terms for the holes of a file, by their types and its tests",
    "step": "print a definition's reduction sequence, by the paper's rules",
    "core": "print a definition's explicit term, with its types and evidence",
    "repl": "evaluate terms and ask about types, at a prompt or from a pipe",
    "fmt": "format files or folders",
    "export": "write programs as web pages, or as LaTeX in the paper's symbols",
    "explain": "explain a diagnostic's code, with an example and its fix",
}

# As a shell reports death by SIGINT and by SIGPIPE.
_INTERRUPTED = 130
_PIPE_CLOSED = 141

# Few enough young objects to stay in the processor's cache, and the old ones seldom looked at.
_COLLECTION_THRESHOLDS = 2_500, 4_000


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def run_as_process() -> int:
    """Spares the collector the objects that imports make, and Python the freeing of all at exit."""
    status: list[int] = []
    # Of the handlers that the command leads to, this runs last.
    atexit.register(_leave, status)
    gc.disable()
    gc.set_threshold(*_COLLECTION_THRESHOLDS)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            # As after `>&-`. The exit status is still wanted.
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
    if isinstance(getattr(sys.stdout, "buffer", None), io.RawIOBase):
        # As under `python -u`, where the rest of a short write would be lost in silence.
        sys.stdout = open(sys.stdout.fileno(), "w", buffering=1, closefd=False)  # noqa: SIM115
    status.append(main(when_loaded=_start_collecting))
    return status[0]


def _leave(status: list[int]) -> None:
    """Unless an exception ended the command, and decides its status."""
    if status:
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError):
                stream.flush()
        os._exit(status[0])


def _start_collecting() -> None:
    gc.freeze()
    gc.enable()


def main(argv: Sequence[str] | None = None, when_loaded: Callable[[], None] = lambda: None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # What is redirected is often Rome source, which is UTF-8 whatever the locale.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        status = _dispatch(sys.argv[1:] if argv is None else argv, when_loaded)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except RomeError as error:
        complain(str(error))
        return 2
    except OSError as error:
        complain(str(error.strerror or error))
        _discard_output()
        return 2
    except Exception as fault:
        if os.environ.get("ROME_TRACEBACK"):
            raise
        complain(f"internal error: {fault!r}")
        return 2
    return status


def _dispatch(argv: Sequence[str], when_loaded: Callable[[], None]) -> int:
    if argv and argv[0] in _COMMANDS:
        command = import_module(f"{__name__}.{argv[0]}")
        when_loaded()
        return int(command.run(_arguments(argv[0], command.configure, argv[1:])))
    parser = _Parser(
        prog="rome",
        description="Check, run and format programs in Rome, a row-typed language.",
        epilog="Exit status: 0 for no errors, 1 for errors, 2 for bad usage or unreadable input.",
    )
    parser.add_argument("--version", action="version", version=f"rome {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in _COMMANDS.items():
        subparsers.add_parser(name, help=summary)
    if not argv:
        parser.print_help(sys.stderr)
        return 2
    parser.parse_args(argv)
    parser.error("the command comes first")


def _arguments(
    name: str, configure: Callable[[_Parser], None], argv: Sequence[str]
) -> argparse.Namespace:
    summary = _COMMANDS[name]
    parser = _Parser(
        prog=f"rome {name}",
        description=f"{summary[0].upper()}{summary[1:]}.",
        # Each option is formatted as it is added. To measure the terminal for that is slow.
        formatter_class=partial(argparse.HelpFormatter, width=80),
    )
    configure(parser)
    parser.formatter_class = argparse.HelpFormatter
    # Before Python 3.13, intermixed parsing loses what follows `--`.
    is_mixed = "--" not in argv and any(each.startswith("-") for each in argv)
    return parser.parse_intermixed_args(argv) if is_mixed else parser.parse_args(argv)


def _discard_output() -> None:
    """Python flushes standard output as it exits, which would fail once more."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
