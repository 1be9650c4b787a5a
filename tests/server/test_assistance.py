"""Hover, completion, signature help, hints, lenses and fixes, over the wire."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.server.editor import Editor, eventually

POINT = "type Point = Pi {'x := Nat, 'y := Bool}\n"


@pytest.fixture(scope="module")
def _plain_editor(tmp_path_factory):
    editor = Editor(tmp_path_factory.mktemp("plain"), types.ClientCapabilities())
    yield editor
    editor.stop()


@pytest.fixture
def plain(_plain_editor, tmp_path):
    """A client that has announced no capability."""
    _plain_editor.move_to(tmp_path)
    return _plain_editor


def hover_text(buffer):
    return buffer.ask(types.TEXT_DOCUMENT_HOVER).contents.value


def test_hover(editor):
    main = editor.open("Main.rome", '-- The *sum*.\nsum = add\nn = const "😀" (su$0m 1)\n')
    hover = main.ask(types.TEXT_DOCUMENT_HOVER)
    assert main.text_at(hover.range) == "sum"
    assert hover.contents.kind == types.MarkupKind.Markdown
    assert hover.contents.value.startswith(
        "```rome\nsum : Nat -> Nat -> Nat\n```\n\nThe \\*sum\\*."
    )


def test_hover_follows_its_setting(editor):
    main = editor.open("Main.rome", "$0yes = True\n")
    assert "'False" in hover_text(main)
    editor.configure({"hover": {"normalForms": False}})
    eventually(lambda: "'False" not in hover_text(main))


def test_hover_as_plain_text(plain):
    assert hover_text(plain.open("Main.rome", '-- *Hi*\n$0a = ""\n')) == "a : String\n\n*Hi*"


def test_a_comment_or_a_string_stays_text(vscode):
    comment = "-- [run](command:x) <b>bold</b>\n-- ```\n"
    main = vscode.open("Main.rome", f'{comment}$0a = ("```\x1b[2J")\n')
    assert "[run\\](command:x) \\<b>bold\\</b>\n\\`\\`\\`" in hover_text(main)
    main.cursor = main.text.index('("')
    assert hover_text(main) == '````rome\n("```\N{REPLACEMENT CHARACTER}[2J") : String\n````'


def test_context(editor):
    main = editor.open("Main.rome", "f : forall z. Fold z => Pi z -> Nat\nf r = succ $0?\n-- end\n")
    assert main.ask("rome/context") == {
        "expectedType": "Nat",
        "assumptions": ["Fold z"],
        "bindings": [{"name": "z", "type": "R[*]"}, {"name": "r", "type": "Pi z"}],
    }
    assert main.ask("rome/context", position=main.position(len(main.text))) is None


def test_normal_form(editor):
    main = editor.open("Main.rome", "type $0T = Id String\n-- end")
    assert main.ask("rome/normalForm") == {"name": "T", "text": "String"}
    with pytest.raises(JsonRpcException, match="no type") as failure:
        main.ask("rome/normalForm", position=main.position(len(main.text)))
    assert failure.value.code == types.LSPErrorCodes.RequestFailed


def offers(buffer, trigger=None):
    context = trigger and types.CompletionContext(
        types.CompletionTriggerKind.TriggerCharacter, trigger
    )
    items = buffer.ask(types.TEXT_DOCUMENT_COMPLETION, context=context).items
    return {item.label: item for item in sorted(items, key=lambda item: item.sort_text)}


@pytest.mark.parametrize("quote", "'’")
def test_complete_a_label_as_it_is_typed(editor, quote):
    main = editor.open("Main.rome", f'{POINT}f = \\p : Point. const "😀" (sel p $0)\n')
    main.type(f"#{quote}")
    offered = offers(main, quote)
    assert {label[1:]: item.detail for label, item in offered.items()} == {"x": "Nat", "y": "Bool"}
    main.apply([offered[f"{quote}y"].text_edit])
    assert main.text.endswith(f"#{quote}y)\n")
    assert main.diagnostics() == []


def test_complete_a_name_with_its_import(editor):
    main = editor.open("Main.rome", "f = leng$0\n")
    item = offers(main)["length"]
    assert item.detail == "forall a. List a -> Nat"
    main.apply([item.text_edit, *item.additional_text_edits])
    assert main.text == "import List\n\nf = length\n"


def test_a_detail_that_was_left_out_is_resolved(editor):
    main = editor.open("Main.rome", "".join(f"name{n} = {n}\n" for n in range(200)) + "n = nam$0")
    item = next(each for each in offers(main).values() if each.detail is None)
    assert editor.request(types.COMPLETION_ITEM_RESOLVE, item).detail == "Nat"


def test_what_fits_is_sorted_first(editor):
    assert (
        next(iter(offers(editor.open("Main.rome", "f : Bool -> Nat -> Bool\nf b n = $0")))) == "b"
    )


def test_a_name_typed_in_full_is_sorted_first(editor):
    main = editor.open("Main.rome", "one = True\nones = 1\nn = succ one$0")
    assert list(offers(main))[:2] == ["one", "ones"]


def test_the_dot_of_a_lambda_brings_up_nothing(editor):
    assert offers(editor.open("Main.rome", "f = \\x.$0"), ".") == {}


def test_snippets_only_for_a_client_that_has_them(vscode, plain):
    with_snippets = offers(vscode.open("Main.rome", "f = $0"))
    assert with_snippets["let"].insert_text_format == types.InsertTextFormat.Snippet
    assert "lambda" in with_snippets
    without = offers(plain.open("Main.rome", "f = $0"))
    assert without["let"].text_edit.new_text == "let"
    assert "lambda" not in without
    assert without["succ"].documentation.kind == types.MarkupKind.PlainText


def test_signature_help(editor):
    main = editor.open("Main.rome", "𝑓 : Nat -> Bool -> Nat\n𝑓 = const\nn = 𝑓 1 $0")
    help_ = main.ask(types.TEXT_DOCUMENT_SIGNATURE_HELP)
    [signature] = help_.signatures
    assert signature.active_parameter == help_.active_parameter
    start, end = signature.parameters[help_.active_parameter].label
    codec, unit = ("utf-8", 1) if editor.encoding == "utf-8" else (f"{editor.encoding}-le", 2)
    assert signature.label.encode(codec)[start * unit : end * unit].decode(codec) == "Bool"


def test_signature_help_without_offsets(plain):
    help_ = plain.open("Main.rome", "n = if $0").ask(types.TEXT_DOCUMENT_SIGNATURE_HELP)
    assert [each.label for each in help_.signatures[0].parameters] == ["Bool", "t", "t"]


def test_inlay_hints_follow_their_settings(editor):
    def labels():
        return [hint.label for hint in main.ask(types.TEXT_DOCUMENT_INLAY_HINT)]

    main = editor.open("Main.rome", "type T = Maybe\nf n = Just (succ n)\n")
    [hint] = main.ask(types.TEXT_DOCUMENT_INLAY_HINT)
    assert (hint.label, hint.position) == (": Nat", types.Position(1, 3))
    editor.configure({"inlayHints": {"types": False, "kinds": True, "typeArguments": True}})
    eventually(lambda: labels() == [": * -> *", "[Nat]"])


def test_the_lenses_insert_a_signature_and_run(editor):
    main = editor.open("Main.rome", "two = succ 1\n")
    signature, run = (lens.command for lens in main.ask(types.TEXT_DOCUMENT_CODE_LENS))
    assert (signature.title, run.title) == ("two : Nat", "Run")
    editor.execute(run)
    assert editor.client.messages[-1].message == "two = 2"
    editor.execute(signature)
    editor.apply(eventually(lambda: editor.applied_edits)[0])
    assert main.text == "two : Nat\ntwo = succ 1\n"
    editor.configure({"codeLens": {"run": False}})
    eventually(lambda: not main.ask(types.TEXT_DOCUMENT_CODE_LENS))


def test_a_lens_keeps_to_its_definition_when_a_line_is_added_above(editor):
    main = editor.open("Main.rome", "one = 1\ntwo = 2\n")
    *_, signature, run = (lens.command for lens in main.ask(types.TEXT_DOCUMENT_CODE_LENS))
    main.type("none = 0\n")
    editor.execute(run)
    assert editor.client.messages[-1].message == "two = 2"
    editor.execute(signature)
    editor.apply(eventually(lambda: editor.applied_edits)[0])
    assert main.text == "none = 0\none = 1\ntwo : Nat\ntwo = 2\n"
    main.text = "none = 0\none = 1\n"
    main.send_changes(types.TextDocumentContentChangeWholeDocument(main.text))
    editor.execute(run)
    assert editor.client.messages[-1].type == types.MessageType.Error


def actions(buffer, only=None):
    context = types.CodeActionContext(buffer.diagnostics(), only)
    cursor = buffer.range(buffer.cursor, buffer.cursor)
    return buffer.ask(types.TEXT_DOCUMENT_CODE_ACTION, range=cursor, context=context)


def test_a_quick_fix_names_its_diagnostic_and_fixes_it(editor):
    main = editor.open("Main.rome", 'f n = const ($0f n) "😀"\r\n')
    [action] = actions(main, ["quickfix"])
    assert action.kind == types.CodeActionKind.QuickFix
    assert [each.message for each in action.diagnostics] == [main.diagnostics()[0].message]
    editor.apply(action.edit)
    assert main.text == 'f = fix (\\f n. const (f n) "😀")\r\n'
    assert main.diagnostics() == []


def test_a_client_without_action_literals_gets_commands(new_editor):
    workspace = types.WorkspaceClientCapabilities(apply_edit=True)
    editor = new_editor(types.ClientCapabilities(workspace=workspace))
    main = editor.open("Main.rome", "a : Bool\na = $0nott True\n")
    first, *_ = actions(main)
    assert isinstance(first, types.Command)
    editor.execute(first)
    editor.apply(eventually(lambda: editor.applied_edits)[0])
    assert main.text == "a : Bool\na = not True\n"


def test_code_actions_of_the_kinds_asked_for(editor):
    main = editor.open("Main.rome", "f = \\x : $0Unit. x\n")
    kinds = ["quickfix", "refactor.rewrite", "source.addMissingSignatures"]
    assert [each.kind for each in actions(main)] == kinds
    refactorings = {each.kind for each in actions(main, ["refactor"])}
    assert "refactor.rewrite" in refactorings and "quickfix" not in refactorings
    assert not actions(main, ["source.organizeImports"])
