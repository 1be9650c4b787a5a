"""`rome run`"""

import sys
from argparse import ArgumentParser, Namespace

from rome_core import Program
from rome_core.cli.options import add_include
from rome_core.cli.running import (
    add_layout,
    add_limits,
    for_each_definition,
    limits_from,
    print_value,
    width_from,
)
from rome_core.cli.terminal import printable

_INDENT = "  "


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "names", nargs="*", default=["main"], metavar="NAME", help="definitions (default: main)"
    )
    add_include(parser)
    add_limits(parser)
    add_layout(parser)
    parser.add_argument(
        "--raw", action="store_true", help="print a string's own text, with no name or quotes"
    )


def run(arguments: Namespace) -> int:
    limits, width = limits_from(arguments), width_from(arguments)

    def show(name: str, program: Program) -> None:
        if arguments.raw and (text := program.string(limits)) is not None:
            print(printable(text) if sys.stdout.isatty() else text, flush=True)
            return
        value = program.value(limits, width=width and width - len(_INDENT))
        line = f"{name} = {value.text}"
        if width and ("\n" in line or len(line) > width):
            line = f"{name} =\n{value.text}".replace("\n", f"\n{_INDENT}")
        print_value(line, value)

    return for_each_definition(arguments, arguments.names, show)
