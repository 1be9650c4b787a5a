"""Options that several subcommands share."""

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable

from rome_core import RomeError, Workspace


def add_include(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-i",
        "--include",
        action="append",
        default=[],
        type=_folder,
        metavar="DIR",
        help="also look for imported modules in DIR; may be repeated",
    )


def add_format(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", choices=("text", "json"), default="text", help="output format (default: text)"
    )


def workspace_for(arguments: Namespace, *, verify: bool = False) -> Workspace:
    return Workspace([os.curdir], arguments.include, verify=verify)


def files_named(workspace: Workspace, paths: Iterable[str]) -> dict[str, str]:
    """The files that these paths stand for, each once, with the name to show for it."""
    files: dict[str, str] = {}
    for path in paths:
        if not os.path.isdir(path):
            files.setdefault(workspace.canonical(path), path)
            continue
        found = workspace.files(path)
        if not found:
            raise RomeError(f"there are no .rome files in {path}")
        for file in found:
            files.setdefault(file, shown_path(file))
    return files


def shown_path(file: str) -> str:
    """Relative to the current folder, if it lies there."""
    return file.removeprefix(os.path.join(os.path.realpath(os.curdir), ""))


def _folder(path: str) -> str:
    if not os.path.isdir(path):
        raise ArgumentTypeError(f"{path} is not a folder")
    return path
