"""Running a document's `-- is` and `-- error` comments. A failure is shown at its comment."""

from concurrent.futures import Future
from functools import partial
from typing import Any

import attrs
from lsprotocol import types

from rome_server.evaluation import runs
from rome_server.evaluation.runner import Verdict
from rome_server.markup import printable
from rome_server.registry import Later, command, feature
from rome_server.request import Request

TEST_COMMAND = "rome.lens.test"


@attrs.define
class TestParams:
    text_document: types.TextDocumentIdentifier
    # Of the one declaration whose tests are wanted.
    name: str | None = None


@feature("rome/test")
def test(request: Request, params: TestParams) -> Later:
    verdicts = runs.start(request, "tests", params.name)
    return Later(verdicts, partial(_report, request, request.text.content, verdicts))


@command(TEST_COMMAND)
def test_and_show(request: Request, params: TestParams) -> Later:
    client, text = request.client, request.text.content
    verdicts = runs.start(request, "tests", params.name)

    def show() -> None:
        counts = _report(request, text, verdicts)
        level = types.MessageType.Warning if counts["failed"] else types.MessageType.Info
        client.show("{passed} passed, {failed} failed".format(**counts), level)

    return runs.with_progress(client, "Running tests", verdicts, show)


def _report(request: Request, text: str, outcome: Future[Any]) -> dict[str, int]:
    verdicts: list[Verdict] = outcome.result()

    def keep_failures() -> None:
        document = request.documents.of(request.file)
        if document is None or document.text.content != text:
            return
        for verdict in verdicts:
            document.test_failures.pop(verdict["start"], None)
            # A line that is rejected though it should not be has its own error already.
            if not verdict["passed"] and verdict["sort"] != "checks":
                document.test_failures[verdict["start"]] = types.Diagnostic(
                    range=document.text.range((verdict["start"], verdict["end"])),
                    message=printable(_message(verdict)),
                    severity=types.DiagnosticSeverity.Error,
                    code="test-failed",
                    source="rome test",
                )

    request.submit_change(keep_failures)
    passed = sum(verdict["passed"] for verdict in verdicts)
    return {"passed": passed, "failed": len(verdicts) - passed}


def _message(verdict: Verdict) -> str:
    expected, got = verdict["expected"], verdict["got"]
    if verdict["sort"] == "error":
        expected, got = f"error[{expected}]" if expected else "an error", got and f"error[{got}]"
    lines = [f"Expected {expected or 'no value yet'}", f"Got {got or 'none'}", verdict["reason"]]
    return "\n".join(filter(None, lines))
