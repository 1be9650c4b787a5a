import pytest
from lsprotocol import types

OPTIONS = types.FormattingOptions(tab_size=8, insert_spaces=False)


def edits_for(buffer, method=types.TEXT_DOCUMENT_FORMATTING, **fields):
    return list(buffer.ask(method, options=OPTIONS, **fields))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_document_is_formatted_by_small_edits(editor, line_end):
    untidy = ["-- 😀", 'a   =  "😀"  ^ "é"', "", "tidy = True", "", "c =   (tt)", ""]
    tidy = ["-- 😀", 'a = "😀" ^ "é"', "", "tidy = True", "", "c = (tt)", ""]
    main = editor.open("Main.rome", line_end.join(untidy))
    edits = edits_for(main)
    assert not any("tidy" in main.text_at(edit.range) for edit in edits)
    main.apply(edits)
    assert main.text == line_end.join(tidy)
    assert edits_for(main) == []


def test_a_range_is_formatted_alone(editor):
    main = editor.open("Main.rome", "a  =  tt\n\nb  =  $0tt\n\nc  =  tt\n")
    selection = main.range(main.cursor, main.cursor + 2)
    main.apply(edits_for(main, types.TEXT_DOCUMENT_RANGE_FORMATTING, range=selection))
    assert main.text == "a  =  tt\n\nb = tt\n\nc  =  tt\n"


def test_a_declaration_with_a_syntax_error_is_left_alone(editor):
    main = editor.open("Main.rome", "a  =  (tt\n\nb  =  tt\n")
    main.apply(edits_for(main))
    assert main.text == "a  =  (tt\n\nb = tt\n"


def test_a_file_that_is_gone_has_no_edits(vscode):
    gone = types.TextDocumentIdentifier(vscode.uri("Gone.rome"))
    params = types.DocumentFormattingParams(gone, OPTIONS)
    assert vscode.request(types.TEXT_DOCUMENT_FORMATTING, params) is None
