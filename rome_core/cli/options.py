"""Options that several subcommands share, and the files that they name."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from rome_core import RomeError, UnreadableFile, Workspace, is_document

if TYPE_CHECKING:
    from rome_core import Diagnostic

STANDARD_INPUT = "standard input"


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


def add_literate(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--literate", action="store_true", help="also take the .md and .tex files of a folder"
    )


def add_dialect(parser: ArgumentParser, subject: str) -> None:
    parser.add_argument(
        "--dialect",
        choices=("rome", "ro"),
        default="rome",
        help=f"the dialect of {subject} (default: rome)",
    )


def standard_input() -> bytes:
    if sys.stdin is None:
        raise RomeError(f"{STANDARD_INPUT} is closed")
    return sys.stdin.buffer.read()


def workspace_for(arguments: Namespace, *, verify: bool = False) -> Workspace:
    return Workspace([os.curdir], arguments.include, verify=verify)


def files_named(
    workspace: Workspace, paths: Iterable[str], *, literate: bool = False
) -> dict[str, str]:
    """The files that these paths stand for, each once, with the name to show for it."""
    files: dict[str, str] = {}
    for path in (match for pattern in paths for match in _expanded(pattern)):
        if not os.path.isdir(path):
            files.setdefault(workspace.canonical(path), path)
            continue
        found = workspace.files(path, literate=literate)
        found = [file for file in found if not is_only_prose(workspace, file)]
        if not found:
            nor = ", and no documents with listings," if literate else ""
            raise RomeError(f"there are no .rome or .ro files{nor} in {path}")
        for file in found:
            files.setdefault(file, shown_path(file))
    return files


def is_only_prose(workspace: Workspace, file: str) -> bool:
    """Whether it is a document that has no listing, and no fault that could hide one."""
    if not is_document(file):
        return False
    from rome_core import listings

    try:
        return not listings(workspace, file) and not workspace.diagnostics(file)
    except UnreadableFile:
        return False


def errors_around(workspace: Workspace, files: Sequence[str]) -> list[Diagnostic]:
    """The errors in what these files rest on: their `rome.toml` and the modules they import."""
    imported = dict.fromkeys(workspace.imports(*files))
    for file in files:
        imported.pop(file, None)
    found = [diagnostic for module in imported for diagnostic in workspace.diagnostics(module)]
    errors = [diagnostic for diagnostic in found if diagnostic.severity == "error"]
    return workspace.configuration_diagnostics() + errors


def all_errors(workspace: Workspace, *files: str) -> list[Diagnostic]:
    """Those around the files, and then their own."""
    own = [e for file in files for e in workspace.diagnostics(file) if e.severity == "error"]
    return errors_around(workspace, [*map(workspace.canonical, files)]) + own


def _expanded(pattern: str) -> list[str]:
    """The shells of Windows leave `*` and `?` to the command. A file may have them in its name."""
    if not {"*", "?"} & set(pattern) or os.path.lexists(pattern):
        return [pattern]
    from glob import glob

    return sorted(glob(pattern.replace("[", "[[]"), recursive=True)) or [pattern]


def shown_path(file: str) -> str:
    """Relative to the current folder, if it lies there."""
    return file.removeprefix(os.path.join(os.path.realpath(os.curdir), ""))


def _folder(path: str) -> str:
    if not os.path.isdir(path):
        raise ArgumentTypeError(f"{path} is not a folder")
    return path
