"""`rome fmt`"""

import sys
from argparse import ArgumentParser, Namespace
from functools import partial

from rome_core import RomeError, Workspace, format_bytes, format_file
from rome_core.cli.options import STANDARD_INPUT, add_dialect, files_named, standard_input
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
    add_dialect(parser, STANDARD_INPUT)


def run(arguments: Namespace) -> int:
    if "-" in arguments.paths:
        if len(arguments.paths) > 1:
            raise RomeError("`-` stands for standard input, and takes no other path beside it")
        return _format_standard_input(arguments.check, arguments.dialect)
    status = 0
    for name in files_named(Workspace(), arguments.paths).values():
        try:
            differs = format_file(name, write=not arguments.check, skipped=partial(_note, name))
        except RomeError as error:
            complain(str(error))
            status = 2
            continue
        if differs:
            print(f"{'Would format' if arguments.check else 'Formatted'} {printable(name)}")
            status = max(status, int(arguments.check))
    return status


def _note(name: str, line: int) -> None:
    note = "this declaration is left as it is, since it cannot be read; `rome check` says why"
    print(f"note: {printable(name)}:{line + 1}: {note}", file=sys.stderr)


def _format_standard_input(check: bool, dialect: str) -> int:
    original, note = standard_input(), partial(_note, "<stdin>")
    formatted = format_bytes(original, STANDARD_INPUT, dialect=dialect, skipped=note)
    if not check:
        sys.stdout.buffer.write(formatted)
    elif formatted != original:
        print("Would format standard input")
        return 1
    return 0
