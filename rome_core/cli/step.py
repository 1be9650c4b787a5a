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
    parser.add_argument(
        "--over-library", action="store_true", help="take each call of the library in one step"
    )
    parser.add_argument(
        "--over",
        action="append",
        default=[],
        metavar="NAME",
        help="take each call of this definition in one step; may be repeated",
    )


def run(arguments: Namespace) -> int:
    def show(_name: str, program: Program) -> None:
        steps = program.steps(
            arguments.max_steps,
            types=arguments.types,
            evidence=arguments.evidence,
            over=arguments.over,
            over_library=arguments.over_library,
        )
        print_steps(steps)

    return for_each_definition(arguments, [arguments.name], show)
