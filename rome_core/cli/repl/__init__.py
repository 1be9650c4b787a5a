"""`rome repl`"""

import sys
from argparse import ArgumentParser, Namespace
from functools import partial

from rome_core import RomeError
from rome_core.cli.options import add_dialect, add_include, workspace_for
from rome_core.cli.repl.commands import Interpreter, Quit
from rome_core.cli.report import print_diagnostics
from rome_core.cli.running import add_layout, add_limits, limits_from, width_from


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="a file to load first")
    add_include(parser)
    add_limits(parser)
    add_layout(parser)
    add_dialect(parser, "the inputs, until a file is loaded")


def run(arguments: Namespace) -> int:
    if sys.stdin is None:
        raise RomeError("standard input is closed")
    limits, width = limits_from(arguments), partial(width_from, arguments)
    workspace = workspace_for(arguments)
    interpreter = Interpreter(workspace, limits, arguments.dialect, width)
    if arguments.file is not None:
        interpreter.load(arguments.file)
    else:
        print_diagnostics(workspace, workspace.configuration_diagnostics(), sys.stderr)
    if sys.stdin.isatty():
        from rome_core.cli.repl.prompt import converse

        converse(interpreter)
        return 0
    from rome_core.cli.repl.pipe import inputs

    try:
        for text in inputs(sys.stdin.fileno(), interpreter.session):
            interpreter.answer(text)
    except Quit:
        pass
    interpreter.finish()
    return int(interpreter.has_failed)
