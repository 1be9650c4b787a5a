import ctypes
import io
import json
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from rome_core.cli.terminal import Painter


def test_standard_input(rome, write):
    write("Lib.rome", "one = 1\n")
    good = "import Lib\nb = one\n".encode("utf-16")
    assert rome("check", "-", "Lib.rome", stdin=good) == (0, "Checked 2 files: no errors.\n", "")
    status, out, _ = rome("check", "--format", "json", "-", stdin=b"\na = nowhere")
    [error] = json.loads(out)["diagnostics"]
    assert (status, error["file"], error["line"]) == (1, "<stdin>", 2)
    status, _, err = rome("check", "-", stdin=b"-- caf\xe9")
    assert status == 2 and "cannot read standard input: line 1 is not valid UTF-8" in err
    assert rome("check", "--watch", "-").status == 2


def test_denying(rome, write):
    write("Warned.rome", "import List\na = 1\n")
    write("Holed.rome", "a : Nat\na = ?\n")
    statuses = [
        rome("check", *flags, file).status
        for flags in ([], ["--deny-warnings"], ["--deny-holes"])
        for file in ("Warned.rome", "Holed.rome")
    ]
    assert statuses == [0, 0, 1, 0, 0, 1]
    assert rome("check", "--deny-holes", "Holed.rome").out.endswith("no errors, 1 hole.\n")


def test_watching_reports_once_for_each_change(rome, write, monkeypatch):
    main = write("src/Main.rome", "import Lib\nb = succ one\n")
    write("Lib.rome", "one = 1\n")
    changes = [
        lambda: None,
        lambda: write("Lib.rome", "one = True\n"),
        lambda: write("Unrelated.rome", "x = nowhere\n"),
        lambda: write("src/Lib.rome", "one = 1\n"),
        main.unlink,
    ]

    def sleep(_):
        if not changes:
            raise KeyboardInterrupt
        changes.pop(0)()

    monkeypatch.setattr(time, "sleep", sleep)
    status, out, _ = rome("check", "--watch", "src")
    assert status == 130
    assert [line for line in out.splitlines() if line.startswith("Checked")] == [
        "Checked 1 file: no errors.",
        "Checked 1 file: 1 error.",
        "Checked 2 files: no errors.",
        "Checked 1 file: no errors.",
    ]


def test_a_pattern_that_the_shell_left_unexpanded(rome, write):
    for name in ("[a]/A.rome", "[a]/B.rome", "[a]/C.txt"):
        write(name, "a = 1\n")
    assert rome("check", "[a]/*.rome").out == "Checked 2 files: no errors.\n"
    status, _, err = rome("check", "*.rome")
    assert status == 2 and "cannot read *.rome" in err


@pytest.mark.parametrize("command", ["run", "step", "core", "types", "test"])
def test_a_malformed_manifest_is_reported(rome, write, command):
    write("app/rome.toml", 'include = ["lib"\n')
    write("app/lib/Lib.rome", "one = 1\n")
    write("app/Main.rome", "import Lib\nmain = one\n")
    status, _, err = rome(command, "app/Main.rome")
    assert status == 1 and err.startswith("error[bad-configuration]")


@pytest.mark.parametrize("is_capable", [True, False])
def test_a_windows_console_is_asked_for_colour_first(monkeypatch, is_capable):
    modes = []

    def get_mode(_, mode):
        mode._obj.value = 3
        return 1

    kernel = SimpleNamespace(
        GetConsoleMode=get_mode, SetConsoleMode=lambda _, mode: modes.append(mode) or is_capable
    )
    console = io.StringIO()
    console.isatty, console.fileno = lambda: True, lambda: 1
    with monkeypatch.context() as windows:
        windows.delenv("NO_COLOR", raising=False)
        windows.delenv("TERM", raising=False)
        windows.setattr(sys, "platform", "win32")
        windows.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
        windows.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=lambda _: 7))
        painted = Painter(console)("strong", "a")
    assert (modes, painted) == ([7], "\x1b[1ma\x1b[0m" if is_capable else "a")


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a POSIX shell")
@pytest.mark.parametrize(("text", "status"), [("a = 1\n", 0), ("a = b\n", 1)])
def test_the_status_stands_when_the_output_is_closed(tmp_path, text, status):
    (tmp_path / "Main.rome").write_text(text)
    command = ["sh", "-c", '"$0" -m rome_core check Main.rome >&- 2>&-', sys.executable]
    assert subprocess.run(command, cwd=tmp_path).returncode == status
