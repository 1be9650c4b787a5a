"""`rome test`"""

import json
import sys
from argparse import ArgumentParser, Namespace
from typing import Any

from rome_core import RomeError, UnreadableFile, Verdict, Workspace, run_tests, update_tests
from rome_core.cli.options import add_format, add_include, add_literate, files_named, workspace_for
from rome_core.cli.report import as_json, print_diagnostics
from rome_core.cli.running import add_limits, limits_from
from rome_core.cli.terminal import Painter, complain, counted, printable


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, or a folder to search")
    add_include(parser)
    add_literate(parser)
    add_format(parser)
    parser.add_argument(
        "--update", action="store_true", help="write what a failing test got into its comment"
    )
    add_limits(parser)


def run(arguments: Namespace) -> int:
    workspace = workspace_for(arguments)
    names = files_named(workspace, arguments.paths, literate=arguments.literate)
    is_json = arguments.format == "json"
    verdicts: list[Verdict] = []
    status = updated = 0
    for file, name in names.items():
        try:
            found = run_tests(workspace, file, limits=limits_from(arguments))
            if arguments.update and (changed := update_tests(workspace, file, found)):
                updated += len(changed)
                if not is_json:
                    print(f"Updated {counted(len(changed), 'test')} in {printable(name)}")
                found = run_tests(workspace, file, limits=limits_from(arguments))
        except RomeError as error:
            if isinstance(error, UnreadableFile) and error.file == file:
                error = UnreadableFile(name, error.reason)
            complain(str(error))
            status = 2
            continue
        verdicts += found
        for verdict in found:
            if not verdict.passed and not is_json:
                _print_failure(workspace, verdict, names)
    faults = workspace.configuration_diagnostics()
    print_diagnostics(workspace, faults, sys.stderr)
    passed = sum(verdict.passed for verdict in verdicts)
    failed = len(verdicts) - passed
    if is_json:
        tests = [_as_json(verdict, names) for verdict in verdicts]
        print(json.dumps({"tests": tests, "passed": passed, "failed": failed, "updated": updated}))
    else:
        print(f"{passed} passed, {failed} failed")
    return status or int(failed > 0 or any(each.severity == "error" for each in faults))


def _print_failure(workspace: Workspace, verdict: Verdict, names: dict[str, str]) -> None:
    paint, (file, start, _) = Painter(sys.stdout), verdict.location
    expected, got = verdict.expected, verdict.got
    if verdict.sort == "is":
        got = got or f"no value: {verdict.reason}"
    else:
        wanted = f"error[{expected}]" if expected else "an error"
        expected = "no error" if verdict.sort == "checks" else wanted
        got = f"error[{got}]" if got else "no error"
    place = f"{names[file]}:{start.line + 1}{verdict.name and ': '}{verdict.name}"
    print(paint("error", "FAILED"), paint("strong", printable(place)))
    print(printable(f"  expected: {expected}".rstrip()))
    print(printable(f"       got: {got}"), end="\n\n")
    print_diagnostics(workspace, verdict.diagnostics, sys.stdout, names)
    sys.stdout.flush()


def _as_json(verdict: Verdict, names: dict[str, str]) -> dict[str, Any]:
    file, start, _ = verdict.location
    fields = verdict._asdict()
    del fields["location"]
    fields["diagnostics"] = [as_json(each, names) for each in verdict.diagnostics]
    return {"file": names[file], "line": start.line + 1, "column": start.column + 1, **fields}
