"""The REPL at a terminal, and as a process that is kept waiting."""

import os
import select
import signal
import subprocess
import sys

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from rome_core import Limits, Session, Workspace
from rome_core.cli.repl.commands import Interpreter
from rome_core.cli.repl.editing import Completion, Highlighting
from rome_core.cli.repl.prompt import converse

ROME = [sys.executable, "-m", "rome_core"]
ENDLESS = "fix (\\f x. f x) tt : Nat"
PATIENCE = 60

on_posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


@pytest.fixture(autouse=True)
def history(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    return tmp_path / "rome" / "history"


@pytest.fixture
def typed(workspace, capsys):
    def typed(keys):
        with create_pipe_input() as keyboard, create_app_session(keyboard, DummyOutput()):
            keyboard.send_text(f"{keys}\x04")
            converse(Interpreter(workspace, Limits()))
        return capsys.readouterr().out.splitlines()[1:]

    return typed


def test_an_unfinished_input_goes_on_until_an_empty_line(typed):
    assert typed("add (succ\r1)\r3\r\r1\r") == ["5 : Nat", "1 : Nat"]


def test_alt_enter_starts_a_line_and_ctrl_c_drops_an_input(typed):
    assert typed("nonsense\x03succ\x1b\r1\r\r") == ["2 : Nat"]


def test_a_signature_for_a_known_name_holds_for_the_definition_that_follows(typed):
    assert typed("id : Nat -> Nat\rid n = n\r")[-1] == "id : Nat -> Nat"


def test_history_is_kept(typed, history):
    typed("add 1 1\r")
    assert "+add 1 1" in history.read_text()


@pytest.mark.parametrize(
    ("text", "completed"),
    [
        ("not (isZ", ["not (isZero"]),
        ("\\x : Na", ["\\x : Nat", "\\x : NatF"]),
        ("\\x : Nat. Tr", ["\\x : Nat. True"]),
        (":kind Tr", [":kind Triple"]),
        (":step --no-types fol", [":step --no-types fold"]),
        ("con #'Ju", ["con #'Just"]),
        ("import List, Rec", ["import List, Record", "import List, Recursion"]),
        (":browse Rec", [":browse Record", ":browse Recursion"]),
        (":doc Tr", [":doc True", ":doc Triple"]),
        ("\\r. r.'Ju", ["\\r. r.'Just"]),
        (":e", [":entails"]),
        (":load Ma", [":load Main.rome"]),
    ],
)
def test_completion(workspace, folder, text, completed):
    (folder / "Main.rome").touch()
    found = Completion(Session(workspace)).get_completions(Document(text), CompleteEvent())
    assert [text[: len(text) + each.start_position] + each.text for each in found] == completed


def test_highlighting(workspace):
    line_of = Highlighting(Session(workspace)).lex_document(Document(':t in #\'a {- b\nc -} "d"'))
    styled = [
        (text, style) for number in (0, 1) for style, text in line_of(number) if style and text
    ]
    assert [(text, style.removeprefix("class:rome.")) for text, style in styled] == [
        (":t ", "command"),
        ("in", "constant"),
        ("#", "symbol"),
        ("'a", "label"),
        ("{- b", "comment"),
        ("c -}", "comment"),
        ('"d"', "string"),
    ]


def test_reload_reads_the_file_again_and_keeps_what_was_entered(folder, capsys):
    (folder / "Main.rome").write_text("x = 1\n")
    interpreter = Interpreter(Workspace([folder]), Limits())
    interpreter.load("Main.rome")
    interpreter.answer("y = succ x")
    (folder / "Main.rome").write_text("x = 41\n")
    interpreter.answer(":reload")
    interpreter.answer("y")
    assert capsys.readouterr().out == "y : Nat\n42 : Nat\n"


def read_until(descriptor, wanted):
    seen = b""
    while wanted not in seen:
        assert select.select([descriptor], [], [], PATIENCE)[0], seen
        seen += (more := os.read(descriptor, 4096))
        assert more, seen
    return seen


@pytest.fixture
def start():
    started = []

    def start(*arguments, **streams):
        started.append(subprocess.Popen([*ROME, *arguments, "--max-steps", str(10**12)], **streams))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


@on_posix
def test_a_pipe_is_answered_before_it_closes(start):
    process = start("repl", stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
    process.stdin.write(b"add 1 2\n")
    assert read_until(process.stdout.fileno(), b"\n") == b"3 : Nat\n"


@on_posix
def test_ctrl_c_ends_a_run_quietly(start, tmp_path):
    (tmp_path / "Main.rome").write_text(f"one = 1\nmain = {ENDLESS}\n")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = start("run", tmp_path / "Main.rome", "one", "main", **pipes)
    read_until(process.stdout.fileno(), b"one = 1\n")
    process.send_signal(signal.SIGINT)
    assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")


@on_posix
def test_ctrl_c_returns_to_the_prompt(start):
    keyboard, terminal = os.openpty()
    process = start("repl", stdin=terminal, stdout=terminal, stderr=terminal)
    read_until(keyboard, b"rome>")
    # The hole is reported just before the run starts.
    os.write(keyboard, f"kept = 7\rconst ({ENDLESS}) ?unused\r".encode())
    read_until(keyboard, b"<input>")
    process.send_signal(signal.SIGINT)
    read_until(keyboard, b"Interrupted.")
    os.write(keyboard, b"succ kept\r")
    read_until(keyboard, b"8 : Nat")
    os.write(keyboard, b":quit\r")
    assert process.wait(PATIENCE) == 0
    os.close(keyboard)
    os.close(terminal)
