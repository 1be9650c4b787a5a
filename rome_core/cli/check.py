"""`rome check`"""

from __future__ import annotations

import json
import os
import sys
import time
from argparse import ArgumentParser, Namespace
from collections import Counter
from typing import TYPE_CHECKING, NoReturn

from rome_core import RomeError, UnreadableFile, Workspace
from rome_core.cli.options import (
    STANDARD_INPUT,
    add_dialect,
    add_format,
    add_include,
    add_literate,
    errors_around,
    files_named,
    is_only_prose,
    standard_input,
    workspace_for,
)
from rome_core.cli.terminal import clear_screen, complain, counted, printable

if TYPE_CHECKING:
    from rome_core import Diagnostic

_SECONDS_BETWEEN_LOOKS = 0.25


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="PATH",
        help="a file, a folder to search, or - for standard input",
    )
    add_include(parser)
    add_literate(parser)
    add_format(parser)
    add_dialect(parser, "standard input")
    for flag, meaning in (
        ("--verify", "put every accepted definition through the kernel"),
        ("--watch", "check again whenever a file changes, until Ctrl-C"),
        ("--deny-warnings", "exit with status 1 if there is a warning"),
        ("--deny-holes", "exit with status 1 if there is a hole"),
    ):
        parser.add_argument(flag, action="store_true", help=meaning)


def run(arguments: Namespace) -> int:
    workspace = workspace_for(arguments, verify=arguments.verify)
    if arguments.watch:
        _watch(workspace, arguments)
    paths = [path for path in arguments.paths if path != "-"]
    names = files_named(workspace, paths, literate=arguments.literate)
    if "-" in arguments.paths:
        from rome_core import decode_source

        buffer = f"untitled:stdin.{arguments.dialect}"
        workspace.open(buffer, decode_source(standard_input(), STANDARD_INPUT))
        names[buffer] = "<stdin>"
    return _check(workspace, names, arguments)


def _check(workspace: Workspace, names: dict[str, str], arguments: Namespace) -> int:
    own: list[Diagnostic] = []
    read = []
    for file, name in names.items():
        try:
            own += workspace.diagnostics(file)
            read.append(file)
            if is_only_prose(workspace, file):
                print(f"note: {printable(name)} has no listing of Rome", file=sys.stderr)
        except UnreadableFile as error:
            complain(str(UnreadableFile(name, error.reason)))
    diagnostics = errors_around(workspace, read) + own
    counts = Counter("hole" if each.code == "hole" else each.severity for each in diagnostics)
    denied = ["error", *["warning"] * arguments.deny_warnings, *["hole"] * arguments.deny_holes]
    if arguments.format == "json":
        from rome_core.cli.report import as_json

        print(json.dumps({"diagnostics": [as_json(each, names) for each in diagnostics]}))
    elif read:
        if diagnostics:
            from rome_core.cli.report import print_diagnostics

            print_diagnostics(workspace, diagnostics, sys.stdout, names)
        found = [counted(counts["error"], "error") if counts["error"] else "no errors"]
        shown = ["warning", *["hole"] * arguments.deny_holes]
        found += [counted(counts[sort], sort) for sort in shown if counts[sort]]
        print(f"Checked {counted(len(read), 'file')}: {', '.join(found)}.")
    return 2 if len(read) < len(names) else int(any(counts[sort] for sort in denied))


def _watch(workspace: Workspace, arguments: Namespace) -> NoReturn:
    if "-" in arguments.paths:
        raise RomeError("standard input cannot be watched")
    last = None
    while True:
        has_changed = workspace.rescan()
        names: dict[str, str] = {}
        complaint = ""
        try:
            names = files_named(workspace, arguments.paths, literate=arguments.literate)
        except RomeError as error:
            complaint = str(error)
        # The workspace follows only the files that it could read.
        state = complaint, [(file, os.access(file, os.R_OK)) for file in names]
        if has_changed or state != last:
            if arguments.format == "text":
                clear_screen()
            if complaint:
                complain(complaint)
            else:
                _check(workspace, names, arguments)
            sys.stdout.flush()
            if sys.stderr.isatty():
                print("Watching for changes. Ctrl-C stops.", file=sys.stderr)
        last = state
        time.sleep(_SECONDS_BETWEEN_LOOKS)
