"""Diagnostics of the whole workspace, pushed and pulled."""

from lsprotocol import types

from tests.server.editor import eventually

BROKEN = "twice x = add x nope\n"
LIBRARY = "twice x = add x x\n"
IMPORTER = "import Lib\nmain = twice 1\n"
PULL = types.TEXT_DOCUMENT_DIAGNOSTIC


def test_a_closed_file_is_reported_until_it_is_fixed_or_gone(editor):
    library, clean = editor.write("Lib.rome", BROKEN), editor.write("Clean.rome", LIBRARY)
    eventually(lambda: editor.codes(library) == ["unbound-name"])
    editor.write("Lib.rome", LIBRARY)
    eventually(lambda: editor.codes(library) == [])
    editor.write("Lib.rome", BROKEN)
    eventually(lambda: editor.codes(library))
    editor.delete("Lib.rome")
    eventually(lambda: editor.codes(library) == [])
    assert editor.latest(clean) is None


def test_an_import_of_a_faulty_module_is_marked_from_the_start(editor):
    editor.write("Lib.rome", BROKEN)
    main = editor.open("Main.rome", IMPORTER)
    assert [main.text_at(each.range) for each in main.diagnostics()] == ["Lib"]
    editor.write("Lib.rome", LIBRARY)
    eventually(lambda: main.diagnostics() == [])


def test_an_edit_breaks_a_closed_importer_and_is_reported_first(editor):
    editor.write("Lib.rome", LIBRARY)
    main, library = editor.write("Main.rome", IMPORTER), editor.open("Lib.rome", LIBRARY)
    library.replace("twice", "thrice")
    eventually(lambda: "unbound-name" in editor.codes(main))
    assert editor.published[-2].version == library.version
    library.close()
    eventually(lambda: editor.codes(main) == [])


def test_closing_a_faulty_file_never_shows_it_as_faultless(editor):
    uri = editor.write("Lib.rome", BROKEN)
    library = editor.open("Lib.rome", BROKEN)
    library.diagnostics()
    library.close()
    eventually(lambda: editor.latest(uri).version is None)
    assert all(params.diagnostics for params in editor.published if params.uri == uri)


def test_an_import_from_outside_is_reported_while_it_is_used(vscode, tmp_path_factory):
    library = tmp_path_factory.mktemp("outside") / "Lib.rome"
    library.write_text(BROKEN)
    vscode.configure({"includePaths": [str(library.parent)]})
    main = vscode.open("Main.rome", IMPORTER)
    eventually(lambda: vscode.codes(library.as_uri()) == ["unbound-name"])
    main.close()
    eventually(lambda: vscode.codes(library.as_uri()) == [])


def test_a_setting_limits_it_to_open_files(vscode):
    library = vscode.write("Lib.rome", BROKEN)
    eventually(lambda: vscode.codes(library))
    vscode.configure({"diagnostics": {"scope": "openFiles"}})
    eventually(lambda: not vscode.codes(library))
    opened = vscode.open("Lib.rome", BROKEN)
    assert opened.codes() == ["unbound-name"]
    opened.close()
    eventually(lambda: not vscode.codes(library))


def test_a_document_that_is_pulled_is_not_pushed_as_well(new_editor):
    refreshing = types.WorkspaceClientCapabilities(
        diagnostics=types.DiagnosticWorkspaceClientCapabilities(refresh_support=True)
    )
    editor = new_editor(types.ClientCapabilities(workspace=refreshing))
    assert editor.capabilities.diagnostic_provider.inter_file_dependencies
    main = editor.open("Main.rome", BROKEN)
    main.diagnostics()
    report = main.ask(PULL)
    assert [main.text_at(each.range) for each in report.items] == ["nope"]
    assert main.ask(PULL, previous_result_id=report.result_id).kind == "unchanged"
    main.type("\n")
    moved = main.ask(PULL, previous_result_id=report.result_id)
    assert [main.text_at(each.range) for each in moved.items] == ["nope"]
    editor.write("Other.rome", LIBRARY)
    eventually(lambda: types.WORKSPACE_DIAGNOSTIC_REFRESH in editor.refreshes)
    assert editor.codes(main.uri) == []


def test_the_workspace_is_pulled(vscode):
    def pull(*previous):
        known = [types.PreviousResultId(each.uri, each.result_id) for each in previous]
        params = types.WorkspaceDiagnosticParams(known)
        return {each.uri: each for each in vscode.request(types.WORKSPACE_DIAGNOSTIC, params).items}

    library, other = vscode.write("Lib.rome", BROKEN), vscode.write("Other.rome", BROKEN)
    first = pull()
    assert [each.code for each in first[library].items] == ["unbound-name"]
    vscode.delete("Other.rome")
    second = pull(*first.values())
    assert (second[library].kind, list(second[other].items)) == ("unchanged", [])
