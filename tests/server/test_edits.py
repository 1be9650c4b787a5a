"""Edits that are computed late, need confirmation, or move files."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

ACTION, RENAME = types.TEXT_DOCUMENT_CODE_ACTION, types.TEXT_DOCUMENT_RENAME
UNSIGNED = "one = 1\nyes = True\n"
SIGNED = "one : Nat\none = 1\nyes : Bool\nyes = True\n"


def adding_signatures(buffer, **context):
    context = types.CodeActionContext([], **context)
    return [x for x in buffer.ask(ACTION, context=context) if x.kind.endswith("MissingSignatures")]


def test_a_source_action_is_resolved_for_the_version_that_it_was_offered_for(editor):
    main = editor.open("Main.rome", UNSIGNED)
    [action] = adding_signatures(main, only=["source"])
    assert action.edit is None
    editor.apply(editor.request(types.CODE_ACTION_RESOLVE, action).edit)
    assert main.text == SIGNED
    with pytest.raises(JsonRpcException) as failure:
        editor.request(types.CODE_ACTION_RESOLVE, action)
    assert failure.value.code == types.LSPErrorCodes.ContentModified


def test_a_client_that_cannot_resolve_gets_costly_edits_only_when_its_user_asks(new_editor):
    kinds = types.ClientCodeActionLiteralOptions(types.ClientCodeActionKindOptions([]))
    actions = types.CodeActionClientCapabilities(code_action_literal_support=kinds)
    document = types.TextDocumentClientCapabilities(code_action=actions)
    editor = new_editor(types.ClientCapabilities(text_document=document))
    main = editor.open("Main.rome", UNSIGNED)
    assert adding_signatures(main, trigger_kind=types.CodeActionTriggerKind.Automatic) == []
    editor.apply(adding_signatures(main, only=["source"])[0].edit)
    assert main.text == SIGNED


def test_a_hint_is_inserted(neovim, bare):
    for editor in (neovim, bare):
        main = editor.open("Main.rome", "f = \\n. succ n\n")
        [hint] = main.ask(types.TEXT_DOCUMENT_INLAY_HINT)
        if editor is neovim:
            assert hint.text_edits is None
            hint = editor.request(types.INLAY_HINT_RESOLVE, hint)
        main.apply(hint.text_edits)
        assert main.text == "f = \\n : Nat. succ n\n"


def test_moving_a_folder_rewrites_the_imports(vscode):
    filters = vscode.capabilities.workspace.file_operations.will_rename.filters
    assert [each.pattern.glob for each in filters] == ["**/*.rome", "**/*.ro", "**"]
    vscode.write("Old/Lib.rome", "flag = True\n")
    main = vscode.open("Main.rome", "import Old.Lib\na = flag\n")
    params = types.RenameFilesParams([types.FileRename(vscode.uri("Old"), vscode.uri("New"))])
    vscode.apply(vscode.request(types.WORKSPACE_WILL_RENAME_FILES, params))
    assert main.text == "import New.Lib\na = flag\n"


def test_renaming_a_module_in_an_import_moves_its_file(editor, bare):
    library = editor.write("Lib.rome", "flag = True\n")
    main = editor.open("Main.rome", "import $0Lib\na = flag\n")
    assert main.ask(types.TEXT_DOCUMENT_PREPARE_RENAME).placeholder == "Lib"
    change, move = main.ask(RENAME, new_name="Data.Flags").document_changes
    main.apply(change.edits)
    assert main.text == "import Data.Flags\na = flag\n"
    assert (move.old_uri, move.new_uri) == (library, editor.uri("Data/Flags.rome"))
    with pytest.raises(JsonRpcException, match="moves its file"):
        bare.open("Main.rome", "import $0Lib\na = flag\n").ask(RENAME, new_name="Flags")


FOLDED = """\
count : forall z : R[*]. Fold z => Pi z -> Nat
count r = fold (\\_ _. 1) add 0 r
two = count (#'$0a := "x", #'b := "y")
"""


def test_a_rename_that_reorders_a_fold_says_so_first(vscode, bare):
    edit = vscode.open("Main.rome", FOLDED).ask(RENAME, new_name="z")
    [(name, annotation)] = edit.change_annotations.items()
    assert annotation.needs_confirmation and "fold" in annotation.label
    assert {each.annotation_id for each in edit.document_changes[0].edits} == {name}
    assert bare.open("Main.rome", FOLDED).ask(RENAME, new_name="z").changes
    assert [each.message for each in bare.client.messages] == [annotation.label]
