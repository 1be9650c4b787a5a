"""`rome export`"""

import os
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import rome_core
from rome_core import RomeError, Workspace
from rome_core.cli.options import (
    add_include,
    add_literate,
    all_errors,
    files_named,
    workspace_for,
)
from rome_core.cli.report import print_diagnostics
from rome_core.cli.terminal import counted, printable

# It stands near the top of all that is exported.
_SIGNATURE = b"Written by rome export."


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, or a folder to search")
    parser.add_argument(
        "--format", choices=("html", "latex"), default="html", help="output format (default: html)"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="DIR",
        help="write a file for each module into DIR (default: one file, to standard output)",
    )
    add_include(parser)
    add_literate(parser)
    parser.add_argument(
        "--fragment", action="store_true", help="LaTeX: write a file to \\input, not a document"
    )
    parser.add_argument(
        "--only",
        action="append",
        default=[],
        metavar="NAME",
        help="LaTeX: write just this definition and its signature; may be repeated",
    )


def run(arguments: Namespace) -> int:
    workspace = workspace_for(arguments)
    names = files_named(workspace, arguments.paths, literate=arguments.literate)
    if arguments.format == "html" and (arguments.only or arguments.fragment):
        raise RomeError("--only and --fragment are for --format latex")
    if arguments.output is None and len(names) > 1:
        raise RomeError(f"there are {len(names)} files: name a folder for them with --output DIR")
    errors = all_errors(workspace, *names)
    if arguments.format == "html":
        written = rome_core.export_html(workspace, names, imports=arguments.output is not None)
    else:
        written = _latex(workspace, list(names), arguments)
    if arguments.output is None:
        print(*written.values(), end="")
    else:
        _write(Path(arguments.output), written)
        print(f"Wrote {counted(len(written), 'file')} in {printable(arguments.output)}")
    print_diagnostics(workspace, errors, sys.stderr, names)
    return int(any(each.severity == "error" for each in errors))


def _latex(workspace: Workspace, files: list[str], arguments: Namespace) -> dict[str, str]:
    """A name keeps its suffix, as in `Main.rome.tex`, so that none is taken twice."""
    root = os.path.commonpath(list(map(os.path.dirname, files)))
    return {
        f"{os.path.relpath(file, root)}.tex": rome_core.export_latex(
            workspace, file, only=arguments.only, fragment=arguments.fragment
        )
        for file in files
    }


def _write(folder: Path, texts: dict[str, str]) -> None:
    """Nothing is written if that would replace a file of the user's own."""
    path = folder
    try:
        for path in (folder / name for name in texts):
            if os.path.lexists(path) and not _is_exported(path):
                raise RomeError(f"{path} is in the way: `rome export` did not write it")
        for name, text in texts.items():
            path = folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
    except OSError as error:
        raise RomeError(f"cannot write {path}: {error.strerror}") from None


def _is_exported(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        start = stream.read(100)
    return _SIGNATURE in start or not start
