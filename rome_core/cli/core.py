"""`rome core`"""

from argparse import ArgumentParser, Namespace

from rome_core import Program
from rome_core.cli.options import add_include
from rome_core.cli.running import add_definition, add_detail, for_each_definition
from rome_core.cli.terminal import printable


def configure(parser: ArgumentParser) -> None:
    add_definition(parser)
    add_include(parser)
    add_detail(parser)


def run(arguments: Namespace) -> int:
    def show(name: str, program: Program) -> None:
        term = program.explicit_term(types=arguments.types, evidence=arguments.evidence)
        print(printable(f"{name} =\n  {term}" if "\n" in term else f"{name} = {term}"))

    return for_each_definition(arguments, [arguments.name], show)
