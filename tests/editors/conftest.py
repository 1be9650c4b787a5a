import os
import shutil
import sys
from pathlib import Path

import pytest

from tests.editors.neovim import Neovim


@pytest.fixture(autouse=True)
def environment(monkeypatch, tmp_path):
    # `rome-lsp` and `nvim` are beside the Python that runs the tests.
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    assert shutil.which("nvim"), "`make neovim` installs the Neovim that these tests drive"
    for kind in ("CACHE", "CONFIG", "DATA", "STATE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(tmp_path / kind.lower()))


@pytest.fixture
def workspace(monkeypatch, tmp_path):
    folder = shutil.copytree(Path(__file__).parent / "workspace", tmp_path / "my résumé")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def start(environment, workspace):
    """Starts a Neovim in the workspace, with these arguments."""
    started = []

    def start_one(*arguments):
        started.append(Neovim(*arguments))
        return started[-1]

    yield start_one
    for each in started:
        each.close()


@pytest.fixture
def nvim(start):
    """Main.rome, with the server attached."""
    editor = start("Main.rome")
    editor.wait_for_server()
    return editor


@pytest.fixture
def offline(start):
    """An empty Rome file, with no server."""
    editor = start()
    editor.lua("vim.lsp.enable('rome', false)")
    editor.command("edit New.rome")
    return editor
