from pathlib import Path

import pytest
from lsprotocol import types
from pygls.uris import to_fs_path

from rome_core import explain
from tests.server.editor import eventually

BROKEN = "a : Bool\na = nowhere\n"


def underlined(buffer):
    return [buffer.text_at(diagnostic.range) for diagnostic in buffer.diagnostics()]


def test_an_error_comes_and_goes_with_typing(editor):
    main = editor.open("Main.rome", BROKEN)
    [diagnostic] = main.diagnostics()
    assert main.text_at(diagnostic.range) == "nowhere"
    assert (diagnostic.severity, diagnostic.source) == (types.DiagnosticSeverity.Error, "rome")
    assert diagnostic.code and "nowhere" in diagnostic.message
    main.replace("nowhere", "True")
    assert main.diagnostics() == []


def test_a_code_links_to_its_explanation(vscode, bare):
    [diagnostic] = vscode.open("Main.rome", BROKEN).diagnostics()
    page = Path(to_fs_path(diagnostic.code_description.href))
    assert page.read_text(encoding="utf-8") == explain("unbound-name") + "\n"
    assert bare.open("Main.rome", BROKEN).diagnostics()[0].code_description is None


def test_typing_at_the_very_end(editor):
    main = editor.open("Main.rome", "a = True$0")
    main.type("\nb = not a\nc = nowhere")
    assert underlined(main) == ["nowhere"]


def test_versions_never_go_back(vscode):
    main = vscode.open("Main.rome", "$0")
    for index in range(20):
        main.type(f"a{index} = tt\n")
    main.diagnostics()
    versions = [params.version for params in vscode.published if params.uri == main.uri]
    assert versions == sorted(versions)


def test_changes_in_one_notification_apply_in_order(vscode):
    main = vscode.open("Main.rome", BROKEN)
    main.text = "b = tt\na = absent\n"
    main.send_changes(
        types.TextDocumentContentChangeWholeDocument("a = absent\n"),
        types.TextDocumentContentChangePartial(main.range(0, 0), "b = tt\n"),
    )
    assert underlined(main) == ["absent"]


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 15), ("utf-16", 12), ("utf-32", 11)])
def test_columns_after_an_emoji(new_editor, encoding, column):
    general = types.GeneralClientCapabilities(position_encodings=["utf-7", encoding])
    editor = new_editor(types.ClientCapabilities(general=general))
    main = editor.open("Main.rome", 'a = "😀é" ^ nowhere\n')
    assert editor.encoding == encoding
    assert [d.range.start for d in main.diagnostics()] == [types.Position(0, column)]
    main.replace("nowhere", '"∀" ^ absent')
    assert underlined(main) == ["absent"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_only_the_protocols_line_ends_end_a_line(editor, line_end):
    lines = ["\ufeff-- \f \u2028 \x85", "a =\f nowhere", "b = True", ""]
    main = editor.open("Main.rome", line_end.join(lines))
    assert [d.range.start for d in main.diagnostics()] == [types.Position(1, 5)]
    main.replace("True", "absent")
    main.replace("nowhere", "tt")
    assert [d.range.start for d in main.diagnostics()] == [types.Position(2, 4)]


def test_related_information_and_tags(vscode):
    vscode.write("Lib.rome", "unused = tt\n")
    main = vscode.open("Main.rome", "import Lib\na = tt\na = tt\n")
    unused, twice = main.diagnostics()
    assert unused.severity == types.DiagnosticSeverity.Warning
    assert list(unused.tags) == [types.DiagnosticTag.Unnecessary]
    [first] = twice.related_information
    assert (first.location.uri, first.location.range.start.line) == (main.uri, 1)


def test_an_open_importer_follows_the_buffer_and_then_the_disk(editor):
    editor.write("Lib.rome", "flag = True\n")
    main = editor.open("Main.rome", "import Lib\na = not flag\n")
    library = editor.open("Lib.rome", "flag = True\n")
    assert main.diagnostics() == []
    library.replace("True", '"text"')
    eventually(lambda: underlined(main) == ["flag"])
    library.close()
    eventually(lambda: main.diagnostics() == [])


def test_closing_clears(editor):
    main = editor.open("Main.rome", BROKEN)
    assert main.diagnostics()
    main.close()
    eventually(lambda: not editor.latest(main.uri).diagnostics)


def test_deleting_clears_until_the_next_edit(editor):
    editor.write("Main.rome", BROKEN)
    main = editor.open("Main.rome", BROKEN)
    assert main.diagnostics()
    editor.delete("Main.rome")
    eventually(lambda: main.diagnostics() == [])
    main.replace("nowhere", "absent")
    assert underlined(main) == ["absent"]


@pytest.mark.parametrize(
    "uri",
    [
        "untitled:Untitled-1",
        "git:/a.rome?ref",
        "file:///C%3A/a%20b/caf%c3%a9%25%23.rome",
        "file:///c:/a b/Main.rome",
    ],
)
def test_answers_use_the_clients_spelling(vscode, uri):
    [twice] = vscode.open("", "a = tt\na = tt\n", uri=uri).diagnostics()
    assert twice.related_information[0].location.uri == uri


def test_a_file_open_twice_through_a_link(vscode):
    vscode.write("Main.rome", BROKEN)
    (vscode.root / "Link.rome").symlink_to("Main.rome")
    main, link = vscode.open("Main.rome", BROKEN), vscode.open("Link.rome", BROKEN)
    assert underlined(main) == underlined(link) == ["nowhere"]
    main.replace("nowhere", "absent")
    assert underlined(main) == ["absent"]
    main.close()
    link.replace("nowhere", "missing")
    assert underlined(link) == ["missing"]
