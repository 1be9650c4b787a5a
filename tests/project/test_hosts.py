"""The core with no disk, no threads and a shallow stack, as in a browser."""

import subprocess
import sys
from pathlib import Path

import pytest

from rome_core import RomeError, Workspace, hover, quick_fixes
from rome_core.project.hosts.memory import MemoryHost
from rome_core.workspace.queries import query
from tests.syntax.programs import applied

ROOT = Path(__file__).parents[2]

IN_A_BROWSER = """
import sys, threading
from rome_core import *
from rome_core.project.hosts.memory import MemoryHost

tour = sys.stdin.read()
host = MemoryHost({"/w/Tour.rome": tour, "/w/Main.rome": "import Tour, List\\nx = 2\\n"})

def refuse(*_, **__):
    raise RuntimeError("can't start new thread")

def no_disk(event, arguments):
    if event in ("open", "os.listdir") and str(arguments[0]).endswith((".rome", "/w", "/std")):
        raise SystemExit(f"{event} {arguments[0]}")

threading.Thread.start = refuse
sys.modules["resource"] = None
sys.addaudithook(no_disk)
workspace = Workspace(["/w"], verify=True, host=host)
assert workspace.files() == ["/w/Main.rome", "/w/Tour.rome"]
assert [d for d in workspace.diagnostics("/w/Tour.rome") if d.severity == "error"] == []
assert "Nat" in hover(workspace, "/w/Main.rome", 18).heading
assert format_text("a  =  1\\n") == "a = 1\\n"
print(program_named(workspace, "/w/Main.rome", "x").value().text)
deep = "a  = " + "f (" * 3000 + "x" + ")" * 3000 + "\\n"
assert format_text(deep).split() == deep.split()
assert sys.getrecursionlimit() == 1000
"""


def test_the_whole_core_runs_without_disk_threads_or_resource():
    done = subprocess.run(
        [sys.executable, "-c", IN_A_BROWSER],
        input=(ROOT / "examples/tour.rome").read_text("utf-8"),
        capture_output=True,
        encoding="utf-8",
        cwd=ROOT,
    )
    assert (done.stdout, done.stderr) == ("2\n", "")


def test_files_in_memory_change_as_those_on_a_disk_do():
    host = MemoryHost({"/w/rome.toml": 'include = ["lib"]', "/w/lib/A.rome": "a = 1\n"})
    workspace = Workspace(host=host)
    workspace.open("/w/Main.rome", "import A\nb = a\n")
    assert workspace.types("/w/Main.rome")[0].type == "Nat"
    host.files[workspace.canonical("/w/lib/A.rome")] = 'a = ""\n'
    assert workspace.rescan()
    assert workspace.types("/w/Main.rome")[0].type == "String"


@pytest.mark.parametrize(
    "deep",
    [
        "deep = " + "succ (" * 2000 + "zero" + ")" * 2000,
        "deep = " + "\\x. " * 150 + "x",
        "deep = " + "let x = zero; " * 2000 + "x",
        "type Deep = " + "Nat -> " * 2000 + "Nat",
    ],
    ids=["calls", "lambdas", "lets", "arrows"],
)
def test_a_shallow_stack_refuses_a_deep_declaration_and_checks_the_rest(deep):
    workspace = Workspace(host=MemoryHost(frames=500))
    workspace.open("untitled:1", f"wrong = not 1\n{deep}\n")
    found = workspace.diagnostics("untitled:1")
    assert [each.location.start.line for each in found] == [0, 1]
    assert found[1].code == "too-deep"
    try:
        hover(workspace, "untitled:1", 14 + len(deep) - 1)
    except RomeError as error:
        assert "nested too deeply" in str(error)


class IgnoringCase(MemoryHost):
    def _stored(self, path):
        folded = self.absolute(path).lower()
        below = (each for each in self.files if f"{each}/".lower().startswith(f"{folded}/"))
        return next(below, path)[: len(folded)]

    def status(self, path):
        return super().status(self._stored(path))

    def read(self, path, limit):
        return super().read(self._stored(path), limit)

    def names(self, folder):
        return super().names(self._stored(folder))


@query
def miscased(engine, module):
    return [link.name.text for link in engine.imports(module) if link.edge.is_miscased]


def test_where_case_is_ignored_an_exact_spelling_anywhere_wins():
    workspace = Workspace(["/w"], host=IgnoringCase({"/w/list.rome": "import List\nn = length\n"}))
    assert workspace.diagnostics("/w/list.rome") == []
    assert miscased(workspace, "/w/list.rome") == []


def test_where_case_is_ignored_one_file_is_one_module():
    files = {"/w/geo/shapes.rome": "side = 1\n", "/w/Main.rome": "import Geo.Shapes\ns = side\n"}
    workspace = Workspace(["/W"], host=IgnoringCase(files))
    assert workspace.imports("/w/main.ROME") == ["/w/geo/shapes.rome"]
    assert miscased(workspace, "/w/Main.rome") == ["Geo.Shapes"]
    workspace.open("/W/GEO/Shapes.rome", 'side = ""\n')
    assert workspace.types("/w/Main.rome")[0].type == "String"
    assert workspace.files() == ["/w/Main.rome", "/w/geo/shapes.rome"]


@pytest.mark.parametrize("suffix", [".rome", ".ro"])
def test_a_miscased_import_is_warned_of_and_respelt(suffix):
    text, main = "import Geo.Shapes\ns = side\n", f"/w/Main{suffix}"
    host = IgnoringCase({f"/w/Geo/SHAPES{suffix}": 'side = ""\n', main: text})
    workspace = Workspace(["/w"], host=host)
    [warning] = workspace.diagnostics(main)
    assert (warning.severity, warning.code) == ("warning", "miscased-import")
    assert warning.title == "The module is `Geo.SHAPES`, not `Geo.Shapes`"
    fix, *_ = quick_fixes(workspace, main, 8, 8)
    assert applied(text, fix.edits) == text.replace("Shapes", "SHAPES")
