from typing import NamedTuple

import pytest

from rome_core import Limits, Workspace, program_named
from rome_core.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def workspace():
    """One for all tests, so that the library is checked once."""
    return Workspace(verify=True)


@pytest.fixture
def errors_in(workspace):
    def errors_in(source):
        workspace.open("untitled:main", source)
        found = workspace.diagnostics("untitled:main")
        return [each.message for each in found if each.severity == "error"]

    return errors_in


@pytest.fixture
def value_of(workspace, errors_in):
    def value_of(source, **limits):
        assert errors_in(source) == []
        return program_named(workspace, "untitled:main", "main").value(Limits(**limits)).text

    return value_of


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def rome(folder, capsys):
    """Runs a command line, with `source` as Main.rome."""

    def rome(line, source=None):
        if source is not None:
            (folder / "Main.rome").write_text(source, "utf-8")
        try:
            status = main(line.split())
        except SystemExit as exit:
            status = exit.code
        return Outcome(status, *capsys.readouterr())

    return rome
