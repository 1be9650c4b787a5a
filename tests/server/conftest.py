import warnings

import pytest
from pytest_lsp import LspSpecificationWarning

from tests.server.editor import BARE, CLIENTS, Editor


@pytest.fixture(scope="session")
def shared_editor():
    """A process takes a second to start, so tests share one for each client."""
    running: dict[str, Editor] = {}

    def on(root, client):
        if client not in running or running[client].client.stopped:
            running[client] = Editor(None, client)
        running[client].move_to(root)
        return running[client]

    yield on
    for editor in running.values():
        editor.stop()


@pytest.fixture(params=CLIENTS)
def editor(request, shared_editor, tmp_path):
    """Each client in turn, on an empty workspace folder."""
    return shared_editor(tmp_path, request.param)


@pytest.fixture
def vscode(shared_editor, tmp_path):
    return shared_editor(tmp_path, "visual-studio-code")


@pytest.fixture
def neovim(shared_editor, tmp_path):
    return shared_editor(tmp_path, "neovim")


@pytest.fixture
def bare(shared_editor, tmp_path):
    return shared_editor(tmp_path, BARE)


@pytest.fixture
def new_editor(tmp_path):
    """Starts a process of the test's own; takes the arguments of `Editor` after `root`."""
    started = []

    def start(*arguments, root=tmp_path, **initialize):
        started.append(Editor(root, *arguments, **initialize))
        return started[-1]

    yield start
    for editor in started:
        editor.stop()


@pytest.fixture(autouse=True)
def _capabilities_are_respected():
    with warnings.catch_warnings():
        warnings.simplefilter("error", LspSpecificationWarning)
        yield
