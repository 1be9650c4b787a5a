"""Every request that is registered gets an answer anywhere in a file, and all through typing it."""

import re

import attrs
import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from rome_server.registry import FEATURES, load_features

from tests.server.editor import TIMEOUT

LIBRARY = "type Point = Pi {'x := Nat}\n"
SAMPLE = """\
import Lib
-- Doc 😀
type F t = Sigma {'A := t, 'B := Point}
f : ∀ z. {'x := Nat} < z => Pi z -> Nat
f = /\\ z. \\r. let n = sel r #'x; add n ?h
g = (case #'A (f [{}]) | case #'B id) (con #'B "é")
"""

# They take only a definition's name from the position, and start a process each time.
RUNS = {"rome/run", "rome/explicitTerm", "rome/steps"}


def requests_at(buffer, offset):
    """Each method with its params. Those that take an item from an answer follow that answer."""
    load_features()
    position = buffer.position(offset)
    arguments = {
        "text_document": buffer.identifier,
        "position": position,
        "positions": [position],
        "range": buffer.range(offset, min(offset + 3, len(buffer.text))),
        "new_name": "renamed",
        "query": buffer.text[offset - 2 : offset],
        "options": types.FormattingOptions(2, True),
    }
    contexts = {
        types.TEXT_DOCUMENT_REFERENCES: types.ReferenceContext(include_declaration=True),
        types.TEXT_DOCUMENT_CODE_ACTION: types.CodeActionContext(buffer.diagnostics()),
    }
    for method, feature in FEATURES.items():
        given = arguments | ({"context": contexts[method]} if method in contexts else {})
        needed = [f.name for f in attrs.fields(feature.params) if f.default is attrs.NOTHING]
        if method not in RUNS and given.keys() >= set(needed):
            yield method, feature.params(**{name: given[name] for name in needed})


def follow_ups(method, result):
    if method == types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY:
        for item in result or ():
            yield types.CALL_HIERARCHY_INCOMING_CALLS, types.CallHierarchyIncomingCallsParams(item)
            yield types.CALL_HIERARCHY_OUTGOING_CALLS, types.CallHierarchyOutgoingCallsParams(item)


def faults(editor, requests):
    """Any error but a refusal with a reason."""
    found = []
    for method, answer in [(method, editor.send(method, params)) for method, params in requests]:
        try:
            found += faults(editor, follow_ups(method, answer.result(TIMEOUT)))
        except JsonRpcException as error:
            if error.code != types.LSPErrorCodes.RequestFailed:
                found.append((method, error.message))
    return found


def is_about_a_place(params):
    return any(hasattr(params, field) for field in ("position", "positions", "range"))


def test_at_every_position(vscode):
    vscode.write("Lib.rome", LIBRARY)
    main = vscode.open("Main.rome", SAMPLE)
    for offset in range(len(SAMPLE) + 1):
        requests = [r for r in requests_at(main, offset) if not offset or is_about_a_place(r[1])]
        assert faults(vscode, requests) == [], SAMPLE[:offset]


def test_a_client_without_capabilities_is_answered_and_asked_nothing(bare):
    bare.write("Lib.rome", LIBRARY)
    main = bare.open("Main.rome", SAMPLE)
    for word in re.finditer(r"\w\w+", SAMPLE):
        assert faults(bare, requests_at(main, word.end())) == [], word
    main.cursor = SAMPLE.index("Point")
    assert main.ask(types.TEXT_DOCUMENT_HOVER).contents.kind == types.MarkupKind.PlainText
    assert [type(each) for each in main.ask(types.TEXT_DOCUMENT_DEFINITION)] == [types.Location]
    assert (bare.registrations, bare.refreshes, bare.client.progress_reports) == ([], [], {})


def test_after_every_prefix(neovim):
    neovim.write("Lib.rome", LIBRARY)
    main = neovim.open("Main.rome", "")
    for character in SAMPLE:
        main.type(character)
        assert "internal" not in main.codes(), main.text
        assert faults(neovim, requests_at(main, len(main.text))) == [], main.text


@pytest.mark.parametrize("text", ["", "\n", SAMPLE])
def test_past_the_end_of_the_text(editor, text):
    main = editor.open("Main.rome", text)
    main.diagnostics()
    # The client believes in a longer text than the server has.
    main.text += " more\n\nmore"
    for offset in (len(text) + 4, len(main.text)):
        assert faults(editor, requests_at(main, offset)) == []
