"""Natural mistakes in `.ro`, a program to a paragraph, and what is said of each."""

import re
from pathlib import Path

import pytest

from rome_core import Workspace
from tests.errors.checking import shown

ATTEMPTS = (Path(__file__).parent / "first_attempts_ro.txt").read_text("utf-8").strip()
# So that the standard modules may change.
LINE_NUMBER = re.compile(r"^ *\d* (?=[|=])|^ *(?=-->|:::)|(?<=\.ro):\d+:\d+$", re.MULTILINE)
OF_ROME = re.compile(r"`(in|out|rcon|override)\b|/\\|\[t\]|(sel|con|case) \S* ?#'|fold\*")


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ro")
    workspace = Workspace([folder])

    def check(text):
        workspace.open(folder / "Main.ro", text + "\n")
        found = workspace.diagnostics(folder / "Main.ro")
        return workspace, [each for each in found if each.code != "unused-import"]

    return check


@pytest.mark.parametrize("text", ATTEMPTS.split("\n\n"), ids=lambda text: " ".join(text.split()))
def test_an_attempt_gets_one_message_in_its_own_dialect(check, text, snapshot):
    workspace, found = check(text)
    [problem] = [each for each in found if each.code != "hole"]
    assert not OF_ROME.search(" ".join(problem.notes))
    assert LINE_NUMBER.sub("", shown(workspace, found)) == snapshot
