"""docs/commands.md says what the commands do."""

import re

import pytest

from rome_core import Limits
from rome_core.cli.repl.commands import COMMANDS, Interpreter
from tests.runtime.library_reference import PROJECT

PAGE = (PROJECT / "docs" / "commands.md").read_text("utf-8")
TRANSCRIPTS = re.findall(r"```console\n\$ rome (.*)\n((?s:.*?))```", PAGE)


@pytest.mark.parametrize(("line", "output"), [each for each in TRANSCRIPTS if each[0] != "repl"])
def test_a_command_prints_what_the_page_shows(rome, monkeypatch, line, output):
    monkeypatch.chdir(PROJECT)
    assert rome(line) == (0, output, "")


def test_the_repl_answers_as_the_page_shows(workspace, capsys):
    interpreter = Interpreter(workspace, Limits())
    for exchange in dict(TRANSCRIPTS)["repl"].split("rome> ")[1:]:
        text, _, answer = exchange.partition("\n")
        interpreter.answer(text)
        assert capsys.readouterr() == (answer, "")


def test_every_command_and_option_is_on_the_page(rome):
    commands = re.findall(r"^    (\w+) ", rome("--help").out, re.MULTILINE)
    assert sorted(commands) == sorted(re.findall(r"^## rome (\w+)", PAGE, re.MULTILINE))
    options = {
        flag for name in commands for flag in re.findall(r"--[\w-]+", rome(f"{name} -h").out)
    }
    names = [*options, *(f":{command.name}" for command in COMMANDS)]
    assert [name for name in names if name not in PAGE] == []


def test_the_default_limits_are_on_the_page():
    assert all(f"| {limit:,} |" in PAGE for limit in Limits())
