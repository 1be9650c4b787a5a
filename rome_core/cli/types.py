"""`rome types`"""

import json
import sys
from argparse import ArgumentParser, Namespace

from rome_core import DefinitionType
from rome_core.cli.options import add_format, add_include, workspace_for
from rome_core.cli.report import errors_around, print_diagnostics
from rome_core.cli.terminal import complain, printable

_COLUMNS = 100


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--normal", action="store_true", help="print normal forms")
    add_include(parser)
    add_format(parser)


def run(arguments: Namespace) -> int:
    workspace = workspace_for(arguments)
    file, as_json = arguments.file, arguments.format == "json"
    own = [each for each in workspace.diagnostics(file) if each.severity == "error"]
    errors = errors_around(workspace, [workspace.canonical(file)]) + own
    print_diagnostics(workspace, errors, sys.stderr, {workspace.canonical(file): file})
    definitions = workspace.types(file, normal=arguments.normal or as_json)
    if as_json:
        print(json.dumps({"definitions": [each._asdict() for each in definitions]}))
    unprinted = False
    for definition in definitions:
        shown = definition.normal if arguments.normal else definition.type
        if shown is not None and not as_json:
            print(printable(_signature(definition.name, shown)))
        if shown is None or (as_json and None in definition):
            complain(_too_large(definition))
            unprinted = True
    return 1 if errors or unprinted else 0


def _signature(name: str, type_: str) -> str:
    line = f"{name} : {type_}"
    if "\n" not in line and len(line) <= _COLUMNS:
        return line
    return f"{name} :\n  " + type_.replace("\n", "\n  ")


def _too_large(definition: DefinitionType) -> str:
    what = "type" if definition.type is None else "normal form of the type"
    return f"the {what} of `{definition.name}` is too large to print"
