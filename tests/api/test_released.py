"""What programs written against version 0.1.0 rely on: add to it, but change none of it.

`released.txt` has that version's signatures. New names, flags, keys and optional parameters pass.
"""

import inspect
import json
import re
from pathlib import Path

import pytest

import rome_core
from tests.api.signatures import signatures
from tests.server.editor import Editor, eventually

ROOT = Path(__file__).parents[2]
RELEASED = dict(
    re.findall(r"([\w.]+)\((.*)\)", Path(__file__).with_name("released.txt").read_text())
)
CURRENT = signatures()
PROGRAM = (
    "type T = Id String\n"
    "main = succ 1\n"
    "items = cons (pair 1 True) nil\n"
    'text = "a" ^ "\\n"\n'
    "same = id True\n"
)


def parameters(written):
    return inspect.signature(eval(f"lambda {written}: None")).parameters


def is_positional(parameter):
    return parameter.kind < parameter.KEYWORD_ONLY


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_call_still_means_the_same(name):
    old, new = parameters(RELEASED[name]), parameters(str(CURRENT[name])[1:-1])
    by_position = [key for key, each in old.items() if is_positional(each)]
    assert list(new)[: len(by_position)] == by_position
    for key, each in new.items():
        if key not in old:
            assert each.default is not each.empty, f"the new parameter {key} must be optional"
    for key, each in old.items():
        assert new[key].kind in (each.kind, each.POSITIONAL_OR_KEYWORD)
        assert each.default in (each.empty, new[key].default)


def test_no_result_tuple_gains_a_field():
    tuples = [name for name in RELEASED if name.isalpha() and name[0].isupper()]
    for name in set(tuples) - {"Diagnostic", "Session", "Workspace"}:
        assert getattr(rome_core, name)._fields == tuple(parameters(RELEASED[name]))


def test_exceptions_and_attributes():
    for name in ("UnreadableFile", "RunFailed", "RenameRefused"):
        assert issubclass(getattr(rome_core, name), rome_core.RomeError)
    assert issubclass(rome_core.Cancelled, BaseException)
    assert not issubclass(rome_core.Cancelled, Exception)
    assert rome_core.Program.STEPS == 1000
    workspace = rome_core.Workspace()
    with pytest.raises(rome_core.UnreadableFile) as unreadable:
        workspace.diagnostics("absent.rome")
    assert unreadable.value.file.endswith("absent.rome") and unreadable.value.reason
    workspace.open("untitled:1", "a = nowhere")
    with pytest.raises(rome_core.RunFailed) as failed:
        rome_core.program_named(workspace, "untitled:1", "a")
    [error] = failed.value.diagnostics
    assert failed.value.code == "errors"
    assert error.message.startswith(error.title) and error.unnecessary is False


LIMITS = "--max-steps 100000 --max-memory 100 --depth 10"


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("--version", "rome "),
        ("check -i . --include . --verify --format text M.rome", "Checked 1 file: no errors.\n"),
        ("types -i . --include . --format text M.rome", "main : Nat\n"),
        ("types --normal M.rome", "main : Mu "),
        (f"run -i . --include . {LIMITS} M.rome", "main = 2\n"),
        (
            "run M.rome items text",
            "items = in (con #'Cons (#'1 := (#'1 := 1, #'2 := True), "
            "#'2 := in (con #'Nil #'Unit)))\n"
            'text = "a\\n"\n',
        ),
        ("step -i . --include . --max-steps 500 --types --evidence M.rome same", " " * 15 + "id ["),
        ("step --no-types --no-evidence M.rome same", " " * 15 + "id True\n⟶ δdef"),
        ("core -i . --include . --types --evidence M.rome same", "same = id [Bool] True\n"),
        ("core --no-types --no-evidence M.rome same", "same = id True\n"),
        ("fmt M.rome", ""),
        ("fmt --check M.rome", ""),
        ("explain missing-field", "error[missing-field]"),
    ],
)
def test_commands_and_flags(rome, write, line, start):
    write("M.rome", PROGRAM)
    done = rome(*line.split())
    assert (done.status, done.out[: len(start)]) == (0, start)


def test_the_repl_from_a_pipe(rome, write, monkeypatch):
    write("M.rome", PROGRAM)
    answers = {
        "pair 1 nil": "(#'1 := 1, #'2 := in (con #'Nil #'Unit)) : forall t. Pair Nat (List t)",
        ":t main": "main : Nat",
        ":k T": "T : *",
        ":n T": "String",
        ":e x < x": "n-refl  x < x",
        ":c --no-types id 1": "id 1",
        ":s --no-evidence --max-steps 5 #'a": " " * 15 + "#'a",
    }
    script = write("script", "\n".join([":l M.rome", ":r", *answers, ":q", "1"]))
    with script.open() as stream:
        monkeypatch.setattr("sys.stdin", stream)
        done = rome("repl", "-i", ".", *LIMITS.split(), "M.rome", stdin=None)
    assert (done.status, done.out.splitlines()) == (0, list(answers.values()))


def test_json_keys(rome, write):
    write("M.rome", "one = 1\nbad = nowhere\n")
    done = rome("check", "--format", "json", "M.rome")
    [found] = json.loads(done.out)["diagnostics"]
    place = {"file": "M.rome", "line": 2, "column": 7, "end_line": 2, "end_column": 14}
    assert done.status == 1 and "nowhere" in found["message"]
    assert found.items() >= (place | {"severity": "error", "code": "unbound-name"}).items()
    [one] = json.loads(rome("types", "--format", "json", "M.rome").out)["definitions"]
    assert (one["name"], one["type"], one["normal"][:3]) == ("one", "Nat", "Mu ")


SERVER_SETTINGS = {
    "includePaths": [],
    "inlayHints.types": True,
    "inlayHints.kinds": False,
    "inlayHints.typeArguments": False,
    "codeLens.signatures": True,
    "codeLens.run": True,
    "hover.normalForms": True,
}


def test_the_extensions_settings_and_commands():
    offered = json.loads((ROOT / "editors/vscode/package.json").read_text("utf-8"))["contributes"]
    defaults = {
        key: each["default"] for key, each in offered["configuration"]["properties"].items()
    }
    own = {"server.path": "", "server.python": "", "trace.server": "messages"}
    assert defaults.items() >= {f"rome.{k}": v for k, v in (SERVER_SETTINGS | own).items()}.items()
    commands = "run openNormalForm openExplicitTerm openSteps showContext restartServer showOutput"
    assert {each["command"] for each in offered["commands"]} >= {
        f"rome.{name}" for name in commands.split()
    }


@pytest.fixture
def editor(tmp_path):
    editor = Editor(tmp_path)
    yield editor
    editor.stop()


def test_the_servers_settings_and_custom_requests(editor):
    commands = editor.capabilities.execute_command_provider.commands
    assert set(commands) >= {"rome.lens.run", "rome.lens.insertSignature"}
    main = editor.open("Main.rome", "same : Bool\nsame = id $0True\n")
    assert main.ask("rome/run").items() >= {"name": "same", "text": "True"}.items()
    assert main.ask("rome/explicitTerm")["text"] == "id [Bool] True"
    assert "δdef" in main.ask("rome/steps")["text"]
    assert main.ask("rome/normalForm")["text"].startswith("Sigma {'False")
    context = {"expectedType": "Bool", "assumptions": [], "bindings": []}
    assert main.ask("rome/context").items() >= context.items()

    # A setting that the server reads is one whose bad value it warns of.
    bad = {}
    for *section, key in (name.split(".") for name in SERVER_SETTINGS):
        (bad.setdefault(section[0], {}) if section else bad)[key] = 42
    editor.configure(bad)
    for name in SERVER_SETTINGS:
        eventually(lambda name=name: any(name in m.message for m in editor.client.messages))
