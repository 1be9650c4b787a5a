"""An open Markdown or LaTeX file is served if the setting `literate` says so."""

import pytest
from lsprotocol import types

from tests.server.editor import eventually

NOTES = """\
# Notes 😀

> ```rome
> two = succ   1
> four = add two $0twoo
> ```
"""


@pytest.fixture
def notes(editor):
    editor.configure({"literate": True})
    editor.write("notes.md", NOTES.replace("$0", ""))
    buffer = editor.open("notes.md", NOTES, language="markdown")
    eventually(lambda: editor.codes(buffer.uri))
    return buffer


def test_it_is_left_alone_by_default(editor):
    notes = editor.open("notes.md", NOTES, language="markdown")
    assert notes.codes() == []
    assert notes.ask(types.TEXT_DOCUMENT_COMPLETION) is None


def test_errors_are_at_the_documents_places_and_go_with_the_setting(editor, notes):
    assert [notes.text_at(each.range) for each in notes.diagnostics()] == ["twoo"]
    editor.configure({"literate": False})
    eventually(lambda: not editor.codes(notes.uri))


def test_errors_go_when_it_is_closed(editor, notes):
    notes.close()
    eventually(lambda: not editor.codes(notes.uri))


def test_it_is_followed_as_it_is_edited(notes):
    notes.replace("twoo", "two")
    assert notes.codes() == []
    notes.replace("```rome", "```ro")
    assert set(notes.codes()) == {"unbound-name"}


def test_it_is_not_formatted(notes):
    options = types.FormattingOptions(2, True)
    assert not notes.ask(types.TEXT_DOCUMENT_FORMATTING, options=options)


def test_an_unsaved_one_is_known_by_its_language(vscode):
    vscode.configure({"literate": True})
    text = "Prose.\n\\begin{rome}\na = b\n\\end{rome}\n"
    paper = vscode.open("", text, uri="untitled:Untitled-1", language="latex")
    eventually(lambda: vscode.codes(paper.uri) == ["unbound-name"])
