"""What happens during a long check. These test the order of events; the benchmark times them."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcRequestCancelled

from tests.server.editor import TIMEOUT, eventually

# Each definition needs the one before it, so a question about the last needs them all.
LONG = "d0 = \\r. sel r #'x\n" + "".join(
    f"d{index} = \\r. const (d{index - 1} r) (sel r #'x)\n" for index in range(1, 3000)
).replace("d2999", "$0d2999")
HOVER = types.TEXT_DOCUMENT_HOVER


def test_a_checked_file_is_served_while_another_is_checked_and_asked_about(vscode):
    small = vscode.open("Small.rome", "a = $0True\n")
    small.diagnostics()
    long = vscode.open("Long.rome", LONG)
    slow = vscode.send(HOVER, long.params(HOVER), id="slow")
    assert "Bool" in small.ask(HOVER).contents.value
    small.replace("True", "nowhere")
    assert small.diagnostics()
    assert vscode.latest(long.uri) is None and not slow.done()
    vscode.notify(types.CANCEL_REQUEST, types.CancelParams("slow"))
    with pytest.raises(JsonRpcRequestCancelled):
        slow.result(TIMEOUT)


def test_one_long_definition_is_finished_under_a_stream_of_requests(vscode):
    small = vscode.open("Small.rome", "a = $0True\n")
    small.diagnostics()
    fields = ", ".join(f"#'f{index} := not True" for index in range(1000))
    wide = vscode.open("Wide.rome", f"record = ({fields})\n")
    eventually(lambda: small.ask(HOVER) and vscode.latest(wide.uri))
    assert wide.diagnostics() == []


def test_a_newer_edit_ends_stale_work(vscode):
    long = vscode.open("Long.rome", LONG)
    stale = vscode.send(HOVER, long.params(HOVER))
    long.splice(0, len(long.text), "a = tt\n")
    assert long.diagnostics() == []
    assert [p.version for p in vscode.published if p.uri == long.uri] == [long.version]
    with pytest.raises(JsonRpcException) as failure:
        stale.result(TIMEOUT)
    assert failure.value.code == types.LSPErrorCodes.ContentModified


def test_a_quick_request_is_answered_for_the_text_it_was_about(vscode):
    main = vscode.open("Main.rome", "a = $0True\n")
    main.ask(HOVER)
    answer = vscode.send(HOVER, main.params(HOVER))
    main.replace("True", '"text"')
    assert "Bool" in answer.result(TIMEOUT).contents.value
