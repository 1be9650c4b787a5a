"""Types into a real Helix under tmux, set up as the manual says. `make test-helix` runs this."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.editors.neovim import PROJECT, eventually, shows

INSTALL = Path(__file__).with_name("install")
# A colour for each scope, by its number.
SCOPES = ("keyword", "label", "type", "constant.numeric", "comment")


class Helix:
    def __init__(self, file):
        self.file = Path(file)
        self.tmux("new-session", "-d", "-x", "100", "-y", "40", "hx", file)

    def tmux(self, *arguments):
        command = ["tmux", "-u", "-f", os.devnull, "-S", "../tmux", *arguments]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

    def wait_for(self, text):
        shows(lambda: self.tmux("capture-pane", "-p"), re.escape(text))

    def type(self, keys):
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in keys.replace("\n", "\r").encode()))

    def escape(self):
        """Helix reads an escape with a key close behind it as Alt."""
        self.wait_for("INS")
        self.tmux("send-keys", "Escape")
        self.wait_for("NOR")

    def coloured(self, scope):
        screen = self.tmux("capture-pane", "-p", "-e")
        return re.findall(rf"\x1b\[38;5;{100 + SCOPES.index(scope)}m([^\x1b\n]*)", screen)


@pytest.fixture
def start(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.chdir(shutil.copytree(PROJECT / "tests/editors/workspace", tmp_path / "my résumé"))
    subprocess.run([INSTALL], check=True)
    (tmp_path / "helix/config.toml").write_text('theme = "scopes"\neditor.auto-completion = false')
    (tmp_path / "helix/themes").mkdir()
    colours = "".join(f'"{scope}" = "{n}"\n' for n, scope in enumerate(SCOPES, 100))
    (tmp_path / "helix/themes/scopes.toml").write_text(f'"ui.selection" = {{}}\n{colours}')
    started = []

    def start_one(file):
        started.append(Helix(file))
        started[-1].wait_for("NOR")
        return started[-1]

    yield start_one
    for each in started:
        each.tmux("kill-session")


@pytest.mark.parametrize(
    ("file", "name", "hover"),
    [("Main.rome", "corner", "corner : Point"), ("Sum.ro", "box", "box : Size")],
)
def test_diagnostics_and_hover(start, file, name, hover):
    helix = start(file)
    helix.type(f"geobad = add nope {name}")
    helix.escape()
    helix.wait_for("●")
    helix.type("b k")
    eventually(lambda: helix.tmux("capture-pane", "-p").count(hover), 2)
    helix.type("[d")
    helix.wait_for("`nope`")


@pytest.mark.parametrize(
    ("file", "text", "keywords"),
    [
        ("New.rome", "f : ∀ a. T\nf = let x = g #'l; 12 {- a {- b -} -}\n", ["∀", "let"]),
        (
            "New.ro",
            "f : exists a. T\nf = let x = g #'l in 12 {- a {- b -} -}\n",
            ["exists", "let", "in"],
        ),
    ],
)
def test_colours(start, file, text, keywords):
    Path(file).write_text(text, "utf-8")
    helix = start(file)
    eventually(lambda: helix.coloured("keyword"), keywords)
    assert [helix.coloured(scope) for scope in SCOPES[1:]] == [
        ["#'l"],
        ["a", "T"],
        ["12"],
        ["{- a {- b -} -}"],
    ]


@pytest.mark.parametrize(
    ("file", "wanted"),
    [
        ("New.rome", "x = (#'x := 1) {- note -}\ny : Nat ->\n  Nat\ny z =\n  let a = z;\n  a\n"),
        ("New.ro", "infixl 6 +\nx = ('x := a `f` 1)\ntype T =\n  U\ny =\n  let a = 1 in\n  a\n"),
    ],
)
def test_typing_leaves_what_was_typed_and_indents_it(start, file, wanted):
    helix = start(file)
    helix.type("i" + wanted.replace("\n  ", "\n").strip())
    helix.escape()
    helix.type(":write\n")
    helix.wait_for("written")
    assert helix.file.read_text() == wanted


def test_installing_keeps_the_languages_of_the_user(tmp_path):
    languages = tmp_path / "languages.toml"
    languages.write_text("# Mine.\n")
    result = subprocess.run([INSTALL, tmp_path], check=True, capture_output=True, text=True)
    assert languages.read_text() == "# Mine.\n"
    assert str(languages) in result.stdout
