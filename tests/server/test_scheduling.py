"""What happens during a long check. These test the order of events; the benchmark times them."""

import itertools
import time

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcRequestCancelled

from tests.server.editor import TIMEOUT, eventually

# Each definition needs the one before it, so a question about the last needs them all.
LONG = "d0 = \\r. sel r #'x\n" + "".join(
    f"d{index} = \\r. const (d{index - 1} r) (sel r #'x)\n" for index in range(1, 9000)
).replace("d8999", "$0d8999")
HOVER, ACTION = types.TEXT_DOCUMENT_HOVER, types.TEXT_DOCUMENT_CODE_ACTION


def test_a_checked_file_is_served_while_another_is_checked_and_asked_about(vscode):
    small = vscode.open("Small.rome", "a = $0True\n")
    small.diagnostics()
    long = vscode.open("Long.rome", LONG)
    slow = vscode.send(HOVER, long.params(HOVER), id="slow")
    assert "Bool" in small.ask(HOVER).contents.value
    small.replace("True", "nowhere")
    assert small.diagnostics()
    assert not slow.done()
    vscode.notify(types.CANCEL_REQUEST, types.CancelParams("slow"))
    with pytest.raises(JsonRpcRequestCancelled):
        slow.result(TIMEOUT)


WIDE = "record = ({}, #'bad := nowhere)\n".format(
    ", ".join(f"#'f{index} := not True" for index in range(8000))
)


@pytest.mark.parametrize("is_open", [True, False])
def test_one_long_definition_is_finished_under_a_stream_of_requests(vscode, is_open):
    small = vscode.open("Small.rome", "a = $0nto True\n")
    context = types.CodeActionContext(small.diagnostics())
    wide = vscode.write("Wide.rome", WIDE)
    if is_open:
        vscode.open("Wide.rome", WIDE)

    ids = itertools.count()

    def is_finished():
        # A fix is tried on the engine, which it cannot be while a check is paused.
        id = f"{is_open} {next(ids)}"
        vscode.send(ACTION, small.params(ACTION, context=context), id=id)
        small.ask(HOVER)
        time.sleep(0.03)
        vscode.notify(types.CANCEL_REQUEST, types.CancelParams(id))
        return vscode.codes(wide) == ["unbound-name"]

    eventually(is_finished)


def test_a_long_check_starts_where_the_user_is_and_shows_its_progress(vscode):
    independent = "".join(f"d{n} = \\r. const (sel r #'y) (sel r #'x)\n" for n in range(7500))
    long = vscode.open(
        "Long.rome", f"{independent}last = not $0tt\n".replace("d7000 =", "d7000 = 1")
    )
    long.type("t")
    first = eventually(lambda: (p := vscode.latest(long.uri)) and p.version == long.version and p)
    assert [long.text_at(each.range) for each in first.diagnostics] == ["ttt"]
    assert vscode.is_checking()
    assert len(long.diagnostics()) == 2


def test_an_error_is_shown_before_its_repair_is_tried(vscode):
    main = vscode.open("Main.rome", "f : Nat -> Bool -> Nat\nf = const\nn = f 1 True\n$0")
    main.diagnostics()
    main.replace("1 True", "True 1")
    eventually(lambda: vscode.codes(main.uri) == ["swapped-arguments"])
    assert vscode.published[-2].diagnostics[0].code == "type-mismatch"
    vscode.published.clear()
    main.splice(0, 0, "-- The repair is remembered.\n")
    main.diagnostics()
    assert [each.code for each in vscode.published[0].diagnostics] == ["swapped-arguments"]


def test_a_slow_request_about_an_old_text_delays_no_edit_and_ends_when_asked_anew(vscode):
    long = vscode.open("Long.rome", LONG)
    old = vscode.send(HOVER, long.params(HOVER))
    long.splice(0, len(long.text), "a = tt\n")
    assert long.diagnostics() == [] and not old.done()
    long.cursor = 0
    while not old.done():
        assert "a : Unit" in long.ask(HOVER).contents.value
        time.sleep(0.1)
    with pytest.raises(JsonRpcException) as failure:
        old.result(TIMEOUT)
    assert failure.value.code == types.LSPErrorCodes.ContentModified


def test_a_request_about_a_long_text_ends_when_many_edits_have_overtaken_it(vscode):
    long = vscode.open("Long.rome", LONG)
    old = vscode.send(HOVER, long.params(HOVER))
    long.splice(0, len(long.text), "a = tt\n")
    while not old.done():
        long.splice(0, 0, "\n")
        time.sleep(0.02)
    with pytest.raises(JsonRpcException) as failure:
        old.result(TIMEOUT)
    assert failure.value.code == types.LSPErrorCodes.ContentModified


def test_no_request_fails_for_an_edit_that_follows_it(vscode):
    text = "".join(f"d{index} = not True\n" for index in range(300))
    main = vscode.open("Main.rome", text)
    lenses, symbols = types.TEXT_DOCUMENT_CODE_LENS, types.TEXT_DOCUMENT_DOCUMENT_SYMBOL
    answers = [vscode.send(method, main.params(method)) for method in (lenses, symbols)]
    main.splice(0, len(text), "\n\nother = nowhere\n")
    lenses, symbols = (answer.result(TIMEOUT) for answer in answers)
    assert (len(lenses), len(symbols), symbols[0].range.start.line) == (600, 300, 0)
    assert main.codes() == ["unbound-name"]
    assert [each.name for each in main.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)] == ["other"]


def test_a_quick_request_is_answered_for_the_text_it_was_about(vscode):
    main = vscode.open("Main.rome", "a = $0True\n")
    main.ask(HOVER)
    answer = vscode.send(HOVER, main.params(HOVER))
    main.replace("True", '"text"')
    assert "Bool" in answer.result(TIMEOUT).contents.value
