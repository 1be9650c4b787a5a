"""Realistic mistakes, one at a time, each with what is said of it."""

import re

import pytest

from rome_core import Workspace
from tests.errors.checking import PROJECT, errors_in, shown
from tests.errors.mistakes import mistakes

pytestmark = pytest.mark.parametrize("mistake", [*mistakes()], ids=lambda each: each.description)

_LINE_NUMBER = re.compile(r"^ *\d* (?=[|=])|^ *(?=-->|:::)|(?<=\.rome):\d+:\d+$", re.MULTILINE)


@pytest.fixture(scope="module")
def workspace():
    return Workspace([PROJECT])


@pytest.fixture
def file(workspace, mistake):
    path = PROJECT / mistake.program
    workspace.open(path, mistake.made_in(workspace.text(path)))
    yield path
    workspace.close(path)


def test_what_is_said_first(workspace, file, snapshot):
    """Without line numbers, so that the rest of the program may change."""
    first, *rest = errors_in(workspace.diagnostics(file))
    text = re.sub(r"(?m)^ +(?=\S)", " ", _LINE_NUMBER.sub("", shown(workspace, [first])))
    assert "\n".join([text, *(f"and {each.code}" for each in rest)]) == snapshot
