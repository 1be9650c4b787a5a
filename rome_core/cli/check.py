"""`rome check`"""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter

from rome_core import Diagnostic, UnreadableFile
from rome_core.cli.options import add_format, add_include, files_named, shown_path, workspace_for
from rome_core.cli.report import errors_around, print_diagnostics
from rome_core.cli.terminal import complain, counted


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, or a folder to search")
    add_include(parser)
    add_format(parser)
    parser.add_argument(
        "--verify", action="store_true", help="put every accepted definition through the kernel"
    )


def run(arguments: Namespace) -> int:
    workspace = workspace_for(arguments, verify=arguments.verify)
    names = files_named(workspace, arguments.paths)
    own: list[Diagnostic] = []
    read = []
    for file, name in names.items():
        try:
            own += workspace.diagnostics(file)
            read.append(file)
        except UnreadableFile as error:
            complain(str(UnreadableFile(name, error.reason)))
    diagnostics = errors_around(workspace, read) + own
    counts = Counter(diagnostic.severity for diagnostic in diagnostics)
    if arguments.format == "json":
        print(json.dumps({"diagnostics": [_as_json(each, names) for each in diagnostics]}))
    elif read:
        print_diagnostics(workspace, diagnostics, sys.stdout, names)
        found = counted(counts["error"], "error") if counts["error"] else "no errors"
        if counts["warning"]:
            found += f", {counted(counts['warning'], 'warning')}"
        print(f"Checked {counted(len(read), 'file')}: {found}.")
    return 2 if len(read) < len(names) else 1 if counts["error"] else 0


def _as_json(diagnostic: Diagnostic, names: dict[str, str]) -> dict[str, object]:
    file, start, end = diagnostic.location
    return {
        "file": names.get(file) or shown_path(file),
        "line": start.line + 1,
        "column": start.column + 1,
        "end_line": end.line + 1,
        "end_column": end.column + 1,
        "severity": diagnostic.severity,
        "code": diagnostic.code,
        "message": diagnostic.message,
    }
