"""`rome run`"""

from argparse import ArgumentParser, Namespace

from rome_core import Program
from rome_core.cli.options import add_include
from rome_core.cli.running import add_limits, for_each_definition, limits_from, print_value


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "names", nargs="*", default=["main"], metavar="NAME", help="definitions (default: main)"
    )
    add_include(parser)
    add_limits(parser)


def run(arguments: Namespace) -> int:
    def show(name: str, program: Program) -> None:
        value = program.value(limits_from(arguments))
        print_value(f"{name} = {value.text}", value)

    return for_each_definition(arguments, arguments.names, show)
