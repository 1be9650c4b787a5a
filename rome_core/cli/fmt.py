"""`rome fmt`"""

import sys
from argparse import ArgumentParser, Namespace

from rome_core import RomeError, Workspace, format_bytes, format_file
from rome_core.cli.options import files_named
from rome_core.cli.terminal import complain, printable


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="PATH",
        help="a file, a folder to search, or - to format standard input to standard output",
    )
    parser.add_argument(
        "--check",
        action="store_true",
        help="change nothing: list what is not formatted, and exit with status 1 if anything is",
    )


def run(arguments: Namespace) -> int:
    if "-" in arguments.paths:
        if len(arguments.paths) > 1:
            raise RomeError("`-` stands for standard input, and takes no other path beside it")
        return _format_standard_input(arguments.check)
    status = 0
    for name in files_named(Workspace(), arguments.paths).values():
        try:
            differs = format_file(name, write=not arguments.check)
        except RomeError as error:
            complain(str(error))
            status = 2
            continue
        if differs:
            print(f"{'Would format' if arguments.check else 'Formatted'} {printable(name)}")
            status = max(status, int(arguments.check))
    return status


def _format_standard_input(check: bool) -> int:
    original = sys.stdin.buffer.read()
    formatted = format_bytes(original, "standard input")
    if not check:
        sys.stdout.buffer.write(formatted)
    elif formatted != original:
        print("Would format standard input")
        return 1
    return 0
