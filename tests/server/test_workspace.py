import pytest
from lsprotocol import types

from tests.server.editor import eventually

IMPORTER = "import Lib\na = not flag\n"
LIBRARY = "flag = True\n"


def lacks_module(buffer):
    return "module-not-found" in buffer.codes()


def test_files_created_changed_and_deleted_on_disk(editor):
    main = editor.open("Main.rome", IMPORTER)
    assert lacks_module(main)
    editor.write("Lib.rome", LIBRARY)
    eventually(lambda: main.codes() == [])
    editor.write("Lib.rome", 'flag = "text"\n')
    eventually(lambda: main.codes())
    editor.delete("Lib.rome")
    eventually(lambda: lacks_module(main))


def test_a_renamed_file(editor):
    editor.write("Old.rome", LIBRARY)
    main, other = editor.open("Main.rome", IMPORTER), editor.open("Other.rome", "import Old\n")
    assert lacks_module(main) and not lacks_module(other)
    (editor.root / "Old.rome").rename(editor.root / "Lib.rome")
    editor.report("Old.rome", types.FileChangeType.Deleted)
    editor.report("Lib.rome", types.FileChangeType.Created)
    eventually(lambda: main.codes() == [] and lacks_module(other))


def test_an_unsaved_buffer_can_be_imported_and_an_untitled_one_can_import(editor):
    library = editor.open("Lib.rome", LIBRARY)
    main = editor.open("", IMPORTER, uri="untitled:Untitled-1")
    assert main.codes() == []
    library.close()
    eventually(lambda: lacks_module(main))


def test_a_renamed_folder(vscode):
    vscode.write("A/Lib.rome", LIBRARY)
    main = vscode.open("Main.rome", IMPORTER.replace("Lib", "B.Lib"))
    assert lacks_module(main)
    (vscode.root / "A").rename(vscode.root / "B")
    vscode.report("A", types.FileChangeType.Deleted)
    vscode.report("B", types.FileChangeType.Created)
    eventually(lambda: main.codes() == [])


def test_changes_of_files_and_settings_are_registered_for(vscode):
    eventually(lambda: len(vscode.registrations) == 2)
    options = {each.method: each.register_options for each in vscode.registrations}
    watchers = options[types.WORKSPACE_DID_CHANGE_WATCHED_FILES]["watchers"]
    assert {"**/*.rome", "**/*.ro", "**/rome.toml"} <= {each["globPattern"] for each in watchers}
    assert options[types.WORKSPACE_DID_CHANGE_CONFIGURATION] == {"section": "rome"}


def test_the_disk_is_followed_for_a_client_that_cannot_watch_it(bare):
    main = bare.open("Main.rome", IMPORTER)
    assert lacks_module(main)
    (bare.root / "Lib.rome").write_text(LIBRARY)
    eventually(lambda: main.codes() == [])
    assert bare.registrations == []


def test_a_changed_rome_toml(editor):
    editor.write("lib/Lib.rome", LIBRARY)
    toml = editor.write("rome.toml", "include = [\n")
    main = editor.open("Main.rome", IMPORTER)
    assert lacks_module(main)
    assert [d.code for d in eventually(lambda: editor.latest(toml)).diagnostics] == [
        "bad-configuration"
    ]
    editor.write("rome.toml", 'include = ["lib"]\n')
    eventually(lambda: main.codes() == [] and not editor.latest(toml).diagnostics)


def test_a_faulty_rome_toml_that_is_deleted_unannounced(vscode, capfd):
    toml = vscode.write("rome.toml", "include = [\n")
    main = vscode.open("Main.rome", "a = tt\n")
    eventually(lambda: vscode.codes(toml))
    (vscode.root / "rome.toml").unlink()
    main.type("\n")
    eventually(lambda: not vscode.codes(toml))
    assert "Traceback" not in capfd.readouterr().err


def test_a_tab_whose_file_was_deleted_is_no_module_until_it_is_saved(editor):
    editor.write("Lib.rome", LIBRARY)
    library, main = editor.open("Lib.rome", LIBRARY), editor.open("Main.rome", IMPORTER)
    assert main.codes() == []
    editor.delete("Lib.rome")
    eventually(lambda: lacks_module(main))
    library.type("a = nowhere\n")
    assert library.codes() == ["unbound-name"] and lacks_module(main)
    editor.write("Lib.rome", library.text)
    eventually(lambda: not lacks_module(main))


def test_a_copy_from_git_is_served_but_no_rename_reaches_it(neovim):
    library = neovim.write("Lib.rome", LIBRARY)
    copy = neovim.open("", IMPORTER, uri=f"fugitive://{neovim.root}/.git//0/Main.rome")
    main = neovim.open("Main.rome", IMPORTER.replace("flag", "$0flag"))
    assert copy.codes() == []
    assert set(main.ask(types.TEXT_DOCUMENT_RENAME, new_name="on").changes) == {library, main.uri}


def test_folders_added_and_removed(editor, tmp_path_factory):
    second = tmp_path_factory.mktemp("second root #1")
    (second / "Lib.rome").write_text(LIBRARY)
    main = editor.open("", IMPORTER, uri=(second / "inner" / "Main.rome").as_uri())
    assert lacks_module(main)
    editor.change_folders(added=[second])
    eventually(lambda: main.codes() == [])
    editor.change_folders(removed=[second])
    eventually(lambda: lacks_module(main))


def test_include_paths_changed_while_running(editor):
    editor.write("lib/Lib.rome", LIBRARY)
    main = editor.open("Main.rome", IMPORTER)
    assert lacks_module(main)
    editor.configure({"includePaths": ["lib"]})
    eventually(lambda: main.codes() == [])
    editor.configure({})
    eventually(lambda: lacks_module(main))


@pytest.mark.parametrize("variable", ["${workspaceFolder}", "${workspaceFolder:NAME}"])
def test_an_include_path_may_name_the_workspace_folder(vscode, variable):
    vscode.write("lib/Lib.rome", LIBRARY)
    vscode.configure({"includePaths": [variable.replace("NAME", vscode.root.name) + "/lib", "lbi"]})
    assert vscode.open("Main.rome", IMPORTER).codes() == []
    [warning] = vscode.client.messages
    assert warning.message == "The setting rome.includePaths names lbi, which is not a folder."


def test_settings_are_pulled_when_the_notification_has_none(vscode):
    vscode.write("lib/Lib.rome", LIBRARY)
    main = vscode.open("Main.rome", IMPORTER)
    assert lacks_module(main)
    vscode.client.set_configuration({"includePaths": ["lib"]}, section="rome")
    vscode.notify(
        types.WORKSPACE_DID_CHANGE_CONFIGURATION, types.DidChangeConfigurationParams(None)
    )
    eventually(lambda: main.codes() == [])


def test_a_bad_setting_gets_a_warning_and_the_others_hold(vscode):
    vscode.write("lib/Lib.rome", LIBRARY)
    vscode.configure({"includePaths": ["lib"], "inlayHints": {"kinds": "yes"}})
    assert vscode.open("Main.rome", IMPORTER).codes() == []
    [warning] = vscode.client.messages
    assert "rome.inlayHints.kinds" in warning.message


def test_hints_and_lenses_are_refreshed_after_a_change_of_settings(vscode):
    vscode.open("Main.rome", LIBRARY)
    vscode.configure({"codeLens": {"run": False}})
    eventually(lambda: types.WORKSPACE_CODE_LENS_REFRESH in vscode.refreshes)


def test_the_first_read_shows_progress_and_heeds_the_options_and_root_uri(new_editor, tmp_path):
    (tmp_path / "lib").mkdir()
    for name in ("Lib", "B", "C"):
        (tmp_path / "lib" / f"{name}.rome").write_text(LIBRARY)
    editor = new_editor(
        workspace_folders=None,
        root_uri=tmp_path.as_uri(),
        initialization_options={"includePaths": ["lib"]},
    )
    assert editor.open("Main.rome", IMPORTER).codes() == []
    [reports] = eventually(lambda: editor.client.progress_reports).values()
    eventually(lambda: reports and reports[-1].kind == "end")
    assert reports[0].title == "Reading Rome files"


def test_an_untitled_buffer_has_the_dialect_of_its_language(vscode):
    text = "import Data.Nat\n$0three  =  succ  2\n"
    main = vscode.open("", text, uri="untitled:Untitled-1", language="ro")
    assert main.codes() == []
    assert main.ask(types.TEXT_DOCUMENT_HOVER).contents.value.startswith("```ro\nthree : Nat")
    assert main.ask("rome/run")["text"] == "3"
    main.apply(main.ask(types.TEXT_DOCUMENT_FORMATTING, options=types.FormattingOptions(2, True)))
    assert main.text == "import Data.Nat\nthree = succ 2\n"


def test_a_definition_opens_by_its_path_in_the_workspace(vscode, tmp_path_factory):
    target = tmp_path_factory.mktemp("elsewhere") / "Real.rome"
    target.write_text(LIBRARY)
    (vscode.root / "Lib.rome").symlink_to(target)
    vscode.report("Lib.rome", types.FileChangeType.Created)
    main = vscode.open("Main.rome", IMPORTER.replace("flag", "$0flag"))
    [link] = main.ask(types.TEXT_DOCUMENT_DEFINITION)
    assert link.target_uri == vscode.uri("Lib.rome")
