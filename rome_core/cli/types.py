"""`rome types`"""

import json
import sys
from argparse import ArgumentParser, Namespace

from rome_core import DefinitionType, is_abridged
from rome_core.cli.options import add_format, add_include, all_errors, workspace_for
from rome_core.cli.report import print_diagnostics
from rome_core.cli.terminal import complain, printable

_COLUMNS = 100


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--normal", action="store_true", help="print normal forms")
    add_include(parser)
    add_format(parser)


def run(arguments: Namespace) -> int:
    workspace = workspace_for(arguments)
    file = arguments.file
    errors = all_errors(workspace, file)
    print_diagnostics(workspace, errors, sys.stderr, {workspace.canonical(file): file})
    is_whole = True
    if arguments.format == "json":
        is_whole = _print_json(workspace.types(file, normal=True))
    else:
        definitions = workspace.types(file, normal=arguments.normal, abridge=True)
        _print_signatures(definitions)
    return 0 if is_whole and not errors else 1


def _print_json(definitions: list[DefinitionType]) -> bool:
    """Whether every form could be printed."""
    print(json.dumps({"definitions": [each._asdict() for each in definitions]}))
    unprinted = [each for each in definitions if None in each]
    for definition in unprinted:
        complain(_too_large(definition))
    return not unprinted


def _print_signatures(definitions: list[DefinitionType]) -> None:
    for name, type_, normal in definitions:
        shown = normal or type_ or ""
        if is_abridged(shown):
            print("-- Abridged: too large to show whole.")
        print(printable(_signature(name, shown)))


def _signature(name: str, type_: str) -> str:
    line = f"{name} : {type_}"
    if "\n" not in line and len(line) <= _COLUMNS:
        return line
    return f"{name} :\n  " + type_.replace("\n", "\n  ")


def _too_large(definition: DefinitionType) -> str:
    what = "type" if definition.type is None else "normal form of the type"
    return f"the {what} of `{definition.name}` is too large to print"
