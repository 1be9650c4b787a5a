"""Highlighting and completion of an input as it is typed."""

from collections.abc import Callable, Iterable

from prompt_toolkit import completion
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.styles import Style

from rome_core import Session
from rome_core.cli.repl.commands import COMMAND_AND_OPTIONS, COMMANDS, command_named

STYLE = Style.from_dict(
    {
        "rome.command": "bold",
        "rome.keyword": "ansimagenta",
        "rome.constant": "ansiblue",
        "rome.label": "ansicyan",
        "rome.numeral": "ansiyellow",
        "rome.string": "ansigreen",
        "rome.comment": "ansibrightblack",
        "rome.hole": "ansired bold",
    }
)


class Highlighting(Lexer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        command = COMMAND_AND_OPTIONS.match(document.text)
        source = document.text[command.end() :] if command else document.text
        pieces: StyleAndTextTuples = [("class:rome.command", command[0])] if command else []
        position = 0
        for kind, start, end in Session.tokens(source, dialect=self._session.dialect):
            style = f"class:rome.{kind}"
            pieces += ("", source[position:start]), (style, source[start:end])
            position = end
        lines = list(split_lines([*pieces, ("", source[position:])]))
        return lambda number: lines[number] if number < len(lines) else []


class Completion(completion.Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(
        self, document: Document, complete_event: completion.CompleteEvent
    ) -> Iterable[completion.Completion]:
        text = document.text_before_cursor
        written = COMMAND_AND_OPTIONS.match(text)
        if written is None:
            return self._names(text, of_types=False)
        if written.end(1) == len(text):
            return [
                completion.Completion(each.name, -len(written[1]), display_meta=each.summary)
                for each in COMMANDS
                if each.name.startswith(written[1])
            ]
        command, argument = command_named(written[1]), text[written.end() :]
        if command is None or not command.takes:
            return []
        if command.takes == "FILE":
            paths = completion.PathCompleter(expanduser=True)
            return paths.get_completions(Document(argument), complete_event)
        if command.takes == "[MODULE]":
            return self._names(f"import {argument}", of_types=False)
        if command.takes == "NAME":
            return [*self._names(argument, of_types=False), *self._names(argument, of_types=True)]
        return self._names(argument, of_types=command.takes != "TERM")

    def _names(self, text: str, *, of_types: bool) -> list[completion.Completion]:
        start, words = self._session.completions(text, of_types=of_types)
        return [completion.Completion(word, start - len(text)) for word in words]
