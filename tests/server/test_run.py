from pathlib import Path

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcRequestCancelled
from pygls.uris import to_fs_path

from tests.server.editor import TIMEOUT, eventually

ENDLESS = "spin : Unit\n$0spin = fix (\\loop x. loop x) tt\n"


def run_lens(buffer):
    return types.ExecuteCommandParams("rome.lens.run", [buffer.params("rome/run")])


def test_a_run_sees_buffers_and_include_paths_and_ignores_other_errors(editor):
    editor.configure({"includePaths": ["lib"]})
    editor.write("lib/One.rome", "one = 1\n")
    editor.write("Two.rome", "two = 0\n")
    editor.write("json.py", "raise SystemExit(9)")
    editor.open("Two.rome", "two = 2\n")
    main = editor.open(
        "Main.rome", "import One, Two\nbad = nowhere\nsum : $0Nat\nsum = add one two"
    )
    assert main.ask("rome/run") == {"name": "sum", "text": "3"}


def test_the_explicit_term_and_the_steps(editor):
    main = editor.open("", "a = id $0tt\n", uri="untitled:Untitled-1")
    answers = [editor.send(m, main.params(m)) for m in ("rome/explicitTerm", "rome/steps")]
    explicit, steps = (answer.result(TIMEOUT) for answer in answers)
    assert explicit["name"] == steps["name"] == "a"
    assert "id [" in explicit["text"]
    assert steps["text"].rstrip().endswith("#'Unit")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("type $0T = Nat\n", "no definition"),
        ("a = $0nowhere\n", "nowhere"),
        ("a : Nat\na = $0?later\n", "later"),
    ],
)
def test_a_failure_says_why(vscode, text, reason):
    with pytest.raises(JsonRpcException, match=reason) as failure:
        vscode.open("Main.rome", text).ask("rome/run")
    assert failure.value.code == types.LSPErrorCodes.RequestFailed


def test_a_run_delays_no_diagnostics_and_can_be_cancelled(editor):
    main = editor.open("Main.rome", ENDLESS)
    assert main.diagnostics() == []
    answer = editor.send("rome/run", main.params("rome/run"), id="endless")
    main.replace("tt", "nowhere")
    assert main.diagnostics()
    assert not answer.done()
    editor.notify(types.CANCEL_REQUEST, types.CancelParams("endless"))
    with pytest.raises(JsonRpcRequestCancelled):
        answer.result(TIMEOUT)


def test_nothing_runs_until_it_is_asked_for(vscode):
    vscode.write("Endless.rome", ENDLESS.replace("$0", ""))
    main = vscode.open("Main.rome", "import Endless\n$0main = spin\n")
    assert main.diagnostics() == []
    assert "Run" in [lens.command.title for lens in main.ask(types.TEXT_DOCUMENT_CODE_LENS)]
    assert "Unit" in main.ask(types.TEXT_DOCUMENT_HOVER).contents.value
    assert vscode.client.messages == []


def test_the_lens_shows_the_value_as_text(editor):
    main = editor.open("Main.rome", '$0link = "[a](command:b)"\n')
    editor.request(types.WORKSPACE_EXECUTE_COMMAND, run_lens(main))
    [shown] = editor.client.messages
    assert shown.message == 'link = "[a]\N{ZERO WIDTH SPACE}(command:b)"'


@pytest.mark.parametrize("value", ['"a     b"', f'"{"long" * 500}"'], ids=["blanks", "long"])
def test_the_lens_opens_a_value_that_a_message_would_spoil(vscode, bare, value):
    for editor in (vscode, bare):
        editor.client.shown_documents.clear()
        main = editor.open("Main.rome", f"$0text = {value}\n")
        editor.request(types.WORKSPACE_EXECUTE_COMMAND, run_lens(main))
    [shown] = eventually(lambda: vscode.client.shown_documents)
    page = Path(to_fs_path(shown.uri))
    assert page.read_text() == value + "\n"
    assert bare.client.messages[-1].message.endswith(f"The whole value is in {page}")


def test_the_lens_shows_a_failure(vscode):
    vscode.request(types.WORKSPACE_EXECUTE_COMMAND, run_lens(vscode.open("M.rome", "a = nowhere")))
    assert [shown.type for shown in vscode.client.messages] == [types.MessageType.Error]


def test_the_lens_is_stopped_from_its_progress_item(editor):
    earlier = set(editor.client.progress_reports)

    def begun():
        for token, reports in list(editor.client.progress_reports.items()):
            if token not in earlier and reports and reports[0].title == "Running spin":
                return token

    main = editor.open("Main.rome", ENDLESS)
    answer = editor.send(types.WORKSPACE_EXECUTE_COMMAND, run_lens(main))
    token = eventually(begun)
    editor.notify(types.WINDOW_WORK_DONE_PROGRESS_CANCEL, types.WorkDoneProgressCancelParams(token))
    assert answer.result(TIMEOUT) is None
    assert editor.client.progress_reports[token][-1].kind == "end"
    assert editor.client.messages == []


def test_a_value_is_laid_out_as_a_person_would_write_it(vscode):
    main = vscode.open("Main.rome", "$0items = cons (pair 1 True) nil\n")
    assert main.ask("rome/run")["text"] == "cons (1, True) nil"


TESTED = """\
good = add 1 1 -- is 2
bad = add 2 2 -- is 5
fine = not True -- error type-mismatch
"""


def lenses_titled(buffer, title):
    lenses = buffer.ask(types.TEXT_DOCUMENT_CODE_LENS)
    return [lens.command for lens in lenses if lens.command.title == title]


def test_tests_run_from_a_lens_and_fail_at_their_comments(editor):
    main = editor.open("Main.rome", TESTED)
    good, bad, _ = lenses_titled(main, "Test")
    assert main.diagnostics() == [] and editor.client.messages == []
    editor.execute(bad)
    [failure] = eventually(main.diagnostics)
    assert (main.text_at(failure.range), failure.message) == ("-- is 5", "Expected 5\nGot 4")
    editor.execute(good)
    editor.execute(*lenses_titled(main, "Run all 3 tests"))
    assert [each.message for each in editor.client.messages] == [
        "0 passed, 1 failed",
        "1 passed, 0 failed",
        "1 passed, 2 failed",
    ]
    eventually(lambda: len(main.diagnostics()) == 2)
    assert main.diagnostics()[1].message == "Expected error[type-mismatch]\nGot none"
    main.replace("5", "4")
    assert main.diagnostics() == []
    editor.configure({"codeLens": {"tests": False}})
    eventually(lambda: not lenses_titled(main, "Test"))
