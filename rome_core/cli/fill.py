"""`rome fill`"""

import json
import sys
from argparse import ArgumentParser, Namespace
from textwrap import indent
from typing import Any

from rome_core import Filling, fill_file, fillings
from rome_core.cli.options import add_format, add_include, workspace_for
from rome_core.cli.report import print_diagnostics
from rome_core.cli.terminal import Painter, printable


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_include(parser)
    add_format(parser)
    parser.add_argument(
        "--write", action="store_true", help="write each hole's first candidate into the file"
    )


def run(arguments: Namespace) -> int:
    workspace, file = workspace_for(arguments), arguments.file
    holes = (fill_file if arguments.write else fillings)(workspace, file)
    unfilled = [each for each in holes if not any(c.is_whole for c in each.candidates)]
    if arguments.format == "json":
        print(json.dumps({"holes": [*map(_as_json, holes)]}))
    else:
        shown = (_shown(file, each, is_written=arguments.write) for each in holes)
        print("\n\n".join(shown) or f"There are no holes in {printable(file)}")
    if unfilled or not holes:
        # An error can hide a hole, or its type.
        errors = [each for each in workspace.diagnostics(file) if each.severity == "error"]
        print_diagnostics(workspace, errors, sys.stderr, {workspace.canonical(file): file})
    return int(bool(unfilled))


def _shown(file: str, hole: Filling, *, is_written: bool) -> str:
    start, candidates = hole.location.start, hole.candidates
    place = Painter(sys.stdout)("strong", printable(f"{file}:{start.line + 1}:{start.column + 1}:"))
    lines = [f"?{hole.name} : {hole.type}" if hole.type else f"?{hole.name} has no type"]
    if not any(each.is_whole for each in candidates):
        lines.append(
            "  -- Only a partial term was found" if candidates else "  -- No term was found"
        )
    lines += (indent(each.text, "  ") for each in candidates[: 1 if is_written else None])
    return f"{place} " + "\n".join(map(printable, "\n".join(lines).split("\n")))


def _as_json(hole: Filling) -> dict[str, Any]:
    start = hole.location.start
    return {
        "name": hole.name,
        "line": start.line + 1,
        "column": start.column + 1,
        "type": hole.type,
        # Indented, so that each can be put into a declaration as it is.
        "candidates": [each.text.replace("\n", "\n  ") for each in hole.candidates],
    }
