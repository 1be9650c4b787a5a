"""Realistic mistakes, one at a time, each with what is said of it."""

import re

import pytest

from rome_core import Workspace, quick_fixes
from tests.errors.checking import PROJECT, errors_in, shown
from tests.errors.mistakes import mistakes
from tests.syntax.programs import applied

pytestmark = pytest.mark.parametrize("mistake", [*mistakes()], ids=lambda each: each.description)

# These are told only where the edit is known to mend the declaration.
VERIFIED = (
    "missing-brackets",
    "missing-operator",
    "wrong-operator",
    "swapped-arguments",
    "unclosed",
)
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


def test_what_is_said_and_that_it_helps(workspace, file, snapshot):
    """Without line numbers, so that the rest of the program may change."""
    first, *rest = errors_in(workspace.diagnostics(file))
    text = re.sub(r"(?m)^ +(?=\S)", " ", _LINE_NUMBER.sub("", shown(workspace, [first])))
    assert "\n".join([text, *(f"and {each.code}" for each in rest)]) == snapshot
    if first.code in VERIFIED:
        start, end = first.location.start.offset, first.location.end.offset
        edits = quick_fixes(workspace, file, start, end)[0].edits
        workspace.open(file, applied(workspace.text(file), edits))
        left = [each.location.start.offset for each in errors_in(workspace.diagnostics(file))]
        mended = workspace.definition_at(file, start)
        assert mended not in [workspace.definition_at(file, offset) for offset in left]
