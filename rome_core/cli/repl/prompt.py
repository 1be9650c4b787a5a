"""The REPL at a terminal: history, inputs of several lines, and Ctrl-C."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from rome_core import Session, __version__
from rome_core.cli.repl.commands import COMMAND_AND_OPTIONS, Interpreter, Quit, command_named
from rome_core.cli.repl.editing import STYLE, Completion, Highlighting

_PROMPT = "rome> "
_CONTINUATION = "  ... "
_INDENT = "  "


def converse(interpreter: Interpreter) -> None:
    prompt = PromptSession[str](
        _PROMPT,
        multiline=True,
        prompt_continuation=_CONTINUATION,
        key_bindings=_keys(interpreter.session),
        history=_history(),
        lexer=Highlighting(interpreter.session),
        style=STYLE,
        completer=Completion(interpreter.session),
        complete_while_typing=False,
    )
    print(f"Rome {__version__}. :help lists the commands, and Ctrl-D leaves.")
    while True:
        try:
            _converse_once(prompt, interpreter)
        except KeyboardInterrupt:
            print("\nInterrupted.", file=sys.stderr)
        except (EOFError, Quit):
            return


def _converse_once(prompt: PromptSession[str], interpreter: Interpreter) -> None:
    try:
        text = prompt.prompt()
    except KeyboardInterrupt:
        return
    interpreter.answer(text)


def is_ready(text: str, dialect: str) -> bool:
    """Whether Enter sends the input. One of several lines is sent by an empty line."""
    if "\n" in text:
        return not text.rpartition("\n")[2].strip()
    if written := COMMAND_AND_OPTIONS.match(text):
        command = command_named(written[1])
        if command is None or not command.takes_code:
            return True
        text = text[written.end() :]
    return not Session.is_unfinished(text, dialect=dialect)


def _keys(session: Session) -> KeyBindings:
    keys = KeyBindings()

    @keys.add("escape", "enter")
    def new_line(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        buffer.insert_text("\n" + (buffer.document.leading_whitespace_in_current_line or _INDENT))

    @keys.add("enter")
    def send_or_go_on(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None
        elif is_ready(buffer.text, session.dialect):
            buffer.text = buffer.text.rstrip()
            buffer.validate_and_handle()
        else:
            new_line(event)

    return keys


class _KeptHistory(FileHistory):
    def store_string(self, string: str) -> None:
        """A full disk is no reason to refuse an input."""
        with suppress(OSError):
            super().store_string(string)


def _history() -> History:
    try:
        folder = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state", "rome")
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "history").open("a+b").close()
    except (OSError, RuntimeError):
        return InMemoryHistory()
    return _KeptHistory(folder / "history")
