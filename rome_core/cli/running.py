"""What `run`, `step`, `core` and `repl` share: their options, and how they report."""

import shutil
import sys
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Callable, Iterable, Mapping

from rome_core import Limits, PrintedValue, Program, RunFailed, Step, Workspace, program_named
from rome_core.cli.options import workspace_for
from rome_core.cli.report import print_diagnostics
from rome_core.cli.terminal import complain, printable

_USUAL_WIDTH, _LEAST_WIDTH = 100, 20
_RAISED_BY = {"steps": "--max-steps", "memory": "--max-memory"}
_NO_STEPS = "note: no step to show; a polymorphic term is a value until its types are chosen"


def positive(text: str) -> int:
    try:
        number = int(text.replace(",", ""))
    except ValueError:
        number = 0
    if number < 1:
        raise ArgumentTypeError(f"{text} is not a positive whole number")
    return number


def add_limits(parser: ArgumentParser) -> None:
    usual = Limits()
    for flag, unit, default, meaning in (
        ("--max-steps", "N", usual.steps, "stop a run after N steps of the evaluator"),
        ("--max-memory", "MB", usual.memory, "stop a run that holds more than MB megabytes"),
        ("--depth", "N", usual.depth, "print N layers of a recursive value"),
    ):
        parser.add_argument(
            flag, type=positive, default=default, metavar=unit, help=f"{meaning} ({default:,})"
        )


def limits_from(arguments: Namespace) -> Limits:
    return Limits(arguments.max_steps, arguments.max_memory, arguments.depth)


def add_layout(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--pretty",
        action=BooleanOptionalAction,
        help="lay values out to the width, with lists and tuples as such (default: at a terminal)",
    )


def width_from(arguments: Namespace) -> int | None:
    """The width to lay values out to, if they are to be."""
    if not (sys.stdout.isatty() if arguments.pretty is None else arguments.pretty):
        return None
    return max(shutil.get_terminal_size((_USUAL_WIDTH, 0)).columns, _LEAST_WIDTH)


def add_definition(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument(
        "name", nargs="?", default="main", metavar="NAME", help="a definition (default: main)"
    )


def add_detail(parser: ArgumentParser) -> None:
    for what in ("types", "evidence"):
        parser.add_argument(
            f"--{what}", action=BooleanOptionalAction, default=True, help=f"show or hide {what}"
        )


def for_each_definition(
    arguments: Namespace, names: Iterable[str], show: Callable[[str, Program], None]
) -> int:
    """The exit status. One definition's failure does not stop the others."""
    workspace, status = workspace_for(arguments), 0
    spelling = {workspace.canonical(arguments.file): arguments.file}
    # Reading the files finds each `rome.toml` over them.
    workspace.imports(arguments.file)
    print_diagnostics(workspace, workspace.configuration_diagnostics(), sys.stderr)
    for name in names:
        try:
            show(name, program_named(workspace, arguments.file, name))
        except RunFailed as failure:
            report_failure(workspace, failure, spelling, name)
            status = max(status, 2 if failure.code == "unknown" else 1)
    return status


def report_failure(
    workspace: Workspace, failure: RunFailed, spelling: Mapping[str, str], name: str = ""
) -> None:
    sys.stdout.flush()
    print_diagnostics(workspace, failure.diagnostics, sys.stderr, spelling)
    message = str(failure)
    if failure.is_at_limit:
        message += f"; {_RAISED_BY[failure.code]} raises it"
    complain(message if failure.code in ("unknown", "errors") or not name else f"{name}: {message}")


def print_value(line: str, value: PrintedValue) -> None:
    print(printable(line), flush=True)
    if value.is_abridged:
        print("note: `...` stands for what lies too deep; --depth shows more", file=sys.stderr)


def print_steps(steps: Iterable[Step]) -> None:
    has_reduced = False
    for step in steps:
        print(printable(str(step)), flush=True)
        has_reduced = bool(step.rule)
    if not has_reduced:
        print(_NO_STEPS, file=sys.stderr)
