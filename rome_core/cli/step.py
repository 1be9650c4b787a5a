"""`rome step`"""

from argparse import ArgumentParser, Namespace

from rome_core import Program
from rome_core.cli.options import add_include
from rome_core.cli.running import (
    add_definition,
    add_detail,
    for_each_definition,
    positive,
    print_steps,
)


def configure(parser: ArgumentParser) -> None:
    add_definition(parser)
    add_include(parser)
    parser.add_argument(
        "--max-steps",
        type=positive,
        default=Program.STEPS,
        metavar="N",
        help=f"stop after showing N steps ({Program.STEPS:,})",
    )
    add_detail(parser)


def run(arguments: Namespace) -> int:
    def show(_name: str, program: Program) -> None:
        types, evidence = arguments.types, arguments.evidence
        print_steps(program.steps(arguments.max_steps, types=types, evidence=evidence))

    return for_each_definition(arguments, [arguments.name], show)
