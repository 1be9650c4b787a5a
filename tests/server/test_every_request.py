"""Every registered request has a known answer, and a well-formed one anywhere in a file."""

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

# They start a process each time.
RUNS = {"rome/run", "rome/explicitTerm", "rome/steps", "rome/test"}
# It would stop the diagnostics that these tests wait for.
PULL = types.TEXT_DOCUMENT_DIAGNOSTIC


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
        if method not in (*RUNS, PULL) and given.keys() >= set(needed):
            yield method, feature.params(**{name: given[name] for name in needed})


def follow_ups(method, result):
    if method == types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY:
        for item in result or ():
            yield types.CALL_HIERARCHY_INCOMING_CALLS, types.CallHierarchyIncomingCallsParams(item)
            yield types.CALL_HIERARCHY_OUTGOING_CALLS, types.CallHierarchyOutgoingCallsParams(item)


def ranges_in(answer):
    if isinstance(answer, types.Range):
        yield answer
    elif isinstance(answer, list | tuple):
        for part in answer:
            yield from ranges_in(part)
    elif attrs.has(type(answer)):
        yield from ranges_in(attrs.astuple(answer, recurse=False))


MAY_BE_REFUSED = {types.TEXT_DOCUMENT_PREPARE_RENAME, types.TEXT_DOCUMENT_RENAME, "rome/normalForm"}


def faults(editor, requests, *, is_in_text=True):
    """Errors, but for a refusal with a reason, and ranges that cannot be right."""
    found = []
    for method, params, answer in [(*each, editor.send(*each)) for each in requests]:
        try:
            result = answer.result(TIMEOUT)
        except JsonRpcException as error:
            if error.code != types.LSPErrorCodes.RequestFailed or method not in MAY_BE_REFUSED:
                found.append((method, error.message))
            continue
        found += [(method, each) for each in ranges_in(result) if each.start > each.end]
        if is_in_text and result and method == types.TEXT_DOCUMENT_HOVER:
            assert result.range.start.line <= params.position.line <= result.range.end.line
        found += faults(editor, follow_ups(method, result))
    return found


KNOWN = """\
import Lib

-- Adds one
-- to x.
next : Point -> Nat
next p = succ (sel p #'x)

two  = let n = next $0origin; n
-- is 2
"""
ORIGIN = "origin : Point\norigin = (#'x := unit)\nunit = 1\n"


def texts(main, answer, field="range"):
    uri = "target_uri" if field.startswith("target") else "uri"
    return [main.editor.text_at(getattr(x, uri, main.uri), getattr(x, field)) for x in answer]


def edited(main, edit):
    main.editor.apply(edit) if isinstance(edit, types.WorkspaceEdit) else main.apply(edit)
    return main.text.splitlines()[-2]


# What to look at in the answer at the cursor of KNOWN, and what that must be.
ANSWERS = {
    "callHierarchy/incomingCalls": (lambda _, a: [each.from_.name for each in a], ["two"]),
    "callHierarchy/outgoingCalls": (lambda _, a: [each.to.name for each in a], ["unit"]),
    "codeAction/resolve": (lambda m, a: edited(m, a.edit) and "two : Nat" in m.text, True),
    "completionItem/resolve": (lambda _, a: a.detail, "Point"),
    "inlayHint/resolve": (lambda m, a: edited(m, a.text_edits).count("n : Nat ="), 1),
    "rome/context": (lambda _, a: a["expectedType"], "Point"),
    "rome/explicitTerm": (lambda _, a: a["text"].count("next origin"), 1),
    "rome/normalForm": (lambda _, a: a["text"].split()[0], "Pi"),
    "rome/run": (lambda _, a: a, {"name": "two", "text": "2"}),
    "rome/steps": (lambda _, a: a["text"].count("⟶") > 10, True),
    "rome/test": (lambda _, a: a, {"passed": 1, "failed": 0}),
    "textDocument/codeAction": (
        lambda _, a: a[0].edit.document_changes[0].edits[0].new_text,
        "two : Nat\n",
    ),
    "textDocument/codeLens": (
        lambda _, a: [x.command.title for x in a],
        ["two : Nat", "Run", "Test"],
    ),
    "textDocument/completion": (lambda _, a: a.items[0].label, "origin"),
    "textDocument/definition": (lambda m, a: texts(m, a, "target_selection_range"), ["origin"]),
    "textDocument/diagnostic": (lambda _, a: (a.kind, list(a.items)), ("full", [])),
    "textDocument/documentHighlight": (texts, ["origin"]),
    "textDocument/documentSymbol": (lambda _, a: [each.name for each in a], ["next", "two"]),
    "textDocument/foldingRange": (lambda _, a: (a[0].start_line, a[0].end_line), (2, 3)),
    "textDocument/formatting": (edited, "two = let n = next origin; n"),
    "textDocument/hover": (lambda _, a: a.contents.value.split("\n")[1], "origin : Point"),
    "textDocument/inlayHint": (lambda _, a: [each.label for each in a], [": Point", ": Nat"]),
    "textDocument/prepareCallHierarchy": (lambda _, a: [each.name for each in a], ["origin"]),
    "textDocument/prepareRename": (lambda m, a: m.text_at(a.range), "origin"),
    "textDocument/rangeFormatting": (edited, "two = let n = next origin; n"),
    "textDocument/references": (texts, ["origin"] * 3),
    "textDocument/rename": (edited, "two  = let n = next renamed; n"),
    "textDocument/selectionRange": (lambda m, a: m.text_at(a[0].parent.range), "next origin"),
    "textDocument/semanticTokens/full": (lambda _, a: list(a.data[:3]), [0, 7, 3]),
    "textDocument/semanticTokens/range": (lambda _, a: list(a.data[-3:-2]), [6]),
    "textDocument/signatureHelp": (lambda _, a: a.signatures[0].label, "next : Point -> Nat"),
    "textDocument/typeDefinition": (lambda m, a: texts(m, a, "target_selection_range"), ["Point"]),
    "workspace/diagnostic": (lambda _, a: [x.uri[-8:] for x in a.items], ["ain.rome", "Lib.rome"]),
    "workspace/willRenameFiles": (lambda m, a: edited(m, a) and m.text[:11], "import Base"),
    "workspace/symbol": (lambda _, a: a[0].name, "origin"),
}


def test_every_request_has_its_answer_below():
    load_features()
    assert ANSWERS.keys() == FEATURES.keys()


def params_at_cursor(main, method):
    if method in (*RUNS, PULL, types.TEXT_DOCUMENT_INLAY_HINT):
        return main.params(method)
    if method == types.TEXT_DOCUMENT_CODE_ACTION:
        main.cursor = main.text.index("two")
    if method == types.CODE_ACTION_RESOLVE:
        context = types.CodeActionContext([], only=["source.addMissingSignatures"])
        return main.ask(types.TEXT_DOCUMENT_CODE_ACTION, context=context)[0]
    if method == types.INLAY_HINT_RESOLVE:
        data = {"uri": main.uri, "version": main.version, "offset": main.text.index(" = next")}
        return types.InlayHint(main.position(data["offset"]), ": Nat", data=data)
    if method == types.WORKSPACE_WILL_RENAME_FILES:
        move = types.FileRename(main.editor.uri("Lib.rome"), main.editor.uri("Base.rome"))
        return types.RenameFilesParams([move])
    if method == types.WORKSPACE_DIAGNOSTIC:
        return types.WorkspaceDiagnosticParams([])
    if method == types.WORKSPACE_SYMBOL:
        return types.WorkspaceSymbolParams("orig")
    if method == types.COMPLETION_ITEM_RESOLVE:
        return types.CompletionItem("origin", data=main.editor.uri("Lib.rome"))
    prepare = types.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY
    return dict([*requests_at(main, main.cursor), *follow_ups(prepare, main.ask(prepare))])[method]


@pytest.mark.parametrize("method", ANSWERS)
def test_a_known_answer(vscode, method):
    vscode.write("Lib.rome", LIBRARY + ORIGIN)
    main = vscode.open("Main.rome", KNOWN)
    look, expected = ANSWERS[method]
    assert look(main, vscode.request(method, params_at_cursor(main, method))) == expected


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
        assert faults(editor, requests_at(main, offset), is_in_text=False) == []
