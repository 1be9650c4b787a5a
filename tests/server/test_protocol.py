"""The life cycle and bad messages, in bytes that no well-behaved client would send."""

import io
import json
import re
import subprocess
import sys

import pytest
from rome_server.rpc.framing import bodies

from rome_core import __version__
from tests.server.editor import COMMAND, ENVIRONMENT, TIMEOUT

DOCUMENT = {"uri": "untitled:1", "languageId": "rome", "version": 1, "text": "a  =  1\n"}
FORMATTING = {"textDocument": DOCUMENT, "options": {"tabSize": 2, "insertSpaces": True}}


def frame(body):
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def message(method, params=None, **id):
    return frame({"jsonrpc": "2.0", "method": method, "params": params, **id})


INITIALIZE = message("initialize", {"capabilities": {}}, id="start")
OPEN = message("textDocument/didOpen", {"textDocument": DOCUMENT})
SHUTDOWN, EXIT = message("shutdown", id="end"), message("exit")


def all_sent(*messages, command=COMMAND, cwd=None):
    """The exit status, and the server's messages."""
    process = subprocess.run(
        command,
        input=b"".join(messages),
        stdout=subprocess.PIPE,
        env=ENVIRONMENT,
        cwd=cwd,
        timeout=TIMEOUT,
    )
    found = list(bodies(io.BytesIO(process.stdout)))
    assert re.sub(rb"(Content-[^\r]+\r\n)+\r\n", b"", process.stdout) == b"".join(found)
    return process.returncode, [json.loads(body) for body in found]


def converse(*messages, **process):
    """The exit status, and each answer as its id and its error code or result."""
    status, sent = all_sent(*messages, **process)
    return status, [
        (answer["id"], answer["error"]["code"] if "error" in answer else answer["result"])
        for answer in sent
        if "method" not in answer
    ]


def test_the_life_cycle_is_enforced():
    status, answers = converse(
        OPEN,
        message("textDocument/formatting", FORMATTING, id="early"),
        INITIALIZE,
        message("initialize", {"capabilities": {}}, id="again"),
        OPEN,
        message("textDocument/formatting", FORMATTING, id="in time"),
        SHUTDOWN,
        message("textDocument/formatting", FORMATTING, id="late"),
        EXIT,
    )
    by_id = dict(answers)
    assert status == 0
    assert by_id.pop("start")["serverInfo"] == {"name": "rome", "version": __version__}
    assert isinstance(by_id.pop("in time"), list)
    assert by_id == {"early": -32002, "again": -32600, "end": None, "late": -32600}


def test_what_a_newer_client_knows_and_we_do_not_is_passed_over():
    capabilities = {
        "general": {"positionEncodings": ["utf-8"]},
        "textDocument": {
            "hover": {"contentFormat": ["html", "markdown"]},
            "documentSymbol": {"symbolKind": {"valueSet": [1, 99]}},
            "publishDiagnostics": {"tagSupport": True},
            "semanticTokens": {},
        },
    }
    position = {"textDocument": DOCUMENT, "position": {"line": 0, "character": 0}}
    _, answers = converse(
        message("initialize", {"trace": "compact"}, id="without capabilities"),
        message("initialize", {"capabilities": capabilities, "trace": "compact"}, id="start"),
        OPEN,
        message("textDocument/hover", position, id="hover"),
        SHUTDOWN,
    )
    by_id = dict(answers)
    assert by_id["without capabilities"] == -32602
    assert by_id["start"]["capabilities"]["positionEncoding"] == "utf-8"
    assert by_id["hover"]["contents"]["kind"] == "markdown"


@pytest.mark.parametrize("ending", [EXIT, b"", b"Content-Length: 9999999999\r\n\r\n{"])
def test_an_end_without_shutdown_has_status_1(ending):
    assert converse(INITIALIZE, ending)[0] == 1


def test_every_malformed_request_gets_one_answer():
    position = {"textDocument": DOCUMENT, "position": {"line": -1, "character": "x"}}
    cases = [
        (frame(b"{not json"), (None, -32700)),
        (frame(b'"\xff"'), (None, -32700)),
        (frame(b""), (None, -32700)),
        (frame(b"[" * 2_000_000), (None, -32700)),
        (frame([]), (None, -32600)),
        (message("shutdown", id=[1]), (None, -32600)),
        (frame({"id": 1, "method": "shutdown"}), (1, -32600)),
        (frame({"jsonrpc": "2.0", "id": 2}), (2, -32600)),
        (message(7, id=3), (3, -32600)),
        (message("rome/nothing", id=4), (4, -32601)),
        (message("$/nothing", id=5), (5, -32601)),
        (message("exit", id=6), (6, -32601)),
        (message("rome/run", id=7), (7, -32602)),
        (message("rome/run", position, id=8), (8, -32602)),
        (message("textDocument/formatting", [1], id=9), (9, -32602)),
        (message("workspace/executeCommand", {"command": "nothing"}, id=10), (10, -32602)),
        (message("workspace/executeCommand", {"command": "rome.lens.run"}, id=11), (11, -32602)),
        (b"no header\r\n\r\n{}" + message("rome/nothing", id=12).lower(), (12, -32601)),
    ]
    ignored = [
        message("textDocument/didOpen", {"textDocument": 1}),
        message("textDocument/didChange", {"textDocument": DOCUMENT, "contentChanges": []}),
        message("textDocument/didClose", {"textDocument": DOCUMENT}),
        message("$/cancelRequest", {"id": 99}),
        message("$/cancelRequest"),
        message("rome/nothing"),
        frame({"jsonrpc": "2.0", "id": 99, "result": None}),
    ]
    status, answers = converse(INITIALIZE, *ignored, *(sent for sent, _ in cases), SHUTDOWN, EXIT)
    assert (status, answers[1:]) == (0, [*(answer for _, answer in cases), ("end", None)])


FAULTY_SERVER = """
import os
from rome_server import main
from rome_server.registry import feature

@feature("test/crash")
def crash(request: object, params: dict):
    print("stray")
    os.write(1, b"Content-Length: 1\\r\\n\\r\\n?")
    raise KeyError

main()
"""


def test_a_handler_that_prints_and_crashes_harms_nothing_else():
    status, answers = converse(
        INITIALIZE,
        OPEN,
        message("test/crash", {}, id=1),
        message("textDocument/formatting", FORMATTING, id=2),
        SHUTDOWN,
        EXIT,
        command=[sys.executable, "-c", FAULTY_SERVER],
    )
    assert (status, answers[1]) == (0, (1, -32603))
    assert isinstance(dict(answers)[2], list)


def test_a_feature_that_fails_to_import_stops_the_start():
    script = "import sys, rome_server; sys.modules['rome_server.features.hover'] = None; "
    process = subprocess.run(
        [sys.executable, "-c", script + "rome_server.main()"],
        input=INITIALIZE,
        capture_output=True,
        env=ENVIRONMENT,
    )
    assert (process.returncode, process.stdout) == (1, b"")
    assert b"rome_server.features.hover" in process.stderr


FAULTY_CHECKER = """
import rome_core, rome_server
rome_core.Workspace.diagnostics = lambda *_, **__: 1 / 0
rome_server.main()
"""


def test_a_fault_that_escapes_the_checker_becomes_a_diagnostic():
    _, sent = all_sent(INITIALIZE, OPEN, SHUTDOWN, command=[sys.executable, "-c", FAULTY_CHECKER])
    [published] = [each["params"] for each in sent if "method" in each]
    assert published["version"] == DOCUMENT["version"]
    assert [diagnostic["code"] for diagnostic in published["diagnostics"]] == ["internal"]


def test_python_files_of_the_workspace_are_not_imported(tmp_path):
    for module in ("argparse", "json", "pygls", "rome_core"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit(9)")
    assert converse(INITIALIZE, SHUTDOWN, EXIT, cwd=tmp_path)[0] == 0


def test_a_client_process_that_was_never_visible_is_not_watched():
    initialize = message("initialize", {"capabilities": {}, "processId": 2**31 - 1}, id=1)
    process = subprocess.run(
        COMMAND, input=initialize + OPEN + SHUTDOWN + EXIT, capture_output=True, env=ENVIRONMENT
    )
    assert process.returncode == 0
    assert b"is not visible" in process.stderr


@pytest.mark.parametrize("by_flag", [False, True])
def test_the_server_ends_when_its_client_dies_with_the_pipe_still_open(by_flag):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "env": ENVIRONMENT}
    client = subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], **pipes)
    flags, process = ([f"--clientProcessId={client.pid}"], None) if by_flag else ([], client.pid)
    with subprocess.Popen([*COMMAND, *flags], **pipes) as server:
        server.stdin.write(message("initialize", {"capabilities": {}, "processId": process}, id=1))
        server.stdin.flush()
        assert "result" in json.loads(next(bodies(server.stdout)))
        client.stdin.close()
        # Where the server can tell, the client need not even have been waited for.
        if sys.platform != "linux":
            client.wait()
        with client:
            assert server.wait(TIMEOUT) == 1


@pytest.mark.parametrize(
    ("flag", "status", "output"),
    [("--version", 0, f"rome-lsp {__version__}\n"), ("--help", 0, "--stdio"), ("--tcp", 2, "")],
)
def test_flags(flag, status, output):
    process = subprocess.run([*COMMAND, flag], capture_output=True, text=True, env=ENVIRONMENT)
    assert process.returncode == status
    assert output in process.stdout
