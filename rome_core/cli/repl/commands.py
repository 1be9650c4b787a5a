"""What the REPL does with one input."""

import os
import re
import sys
from argparse import ArgumentTypeError
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

from rome_core import Answer, Diagnostic, Limits, Program, RomeError, RunFailed, Session, Workspace
from rome_core.cli.options import all_errors
from rome_core.cli.report import print_diagnostics
from rome_core.cli.running import positive, print_steps, print_value, report_failure
from rome_core.cli.terminal import complain, counted, printable

_OPTION = re.compile(
    r"--(?:(?P<no>no-)?(?P<detail>types|evidence)|max-steps[ =]+(?P<limit>\S+)"
    r"|over-library|over[ =]+(?P<over>\S+))(?:\s+|\Z)"
)
# It would otherwise be read as a comment.
_UNKNOWN_OPTION = re.compile(r"--[a-z]\S*")
# Words that other prompts obey.
_COMMAND_MEANT_BY = {"quit": "quit", "exit": "quit", "help": "help"}
COMMAND = re.compile(r"\s*:([\w?]*)\s*")
COMMAND_AND_OPTIONS = re.compile(f"{COMMAND.pattern}(?:{_OPTION.pattern})*")


class Quit(Exception):
    pass


class Interpreter:
    def __init__(
        self,
        workspace: Workspace,
        limits: Limits,
        dialect: str = "rome",
        width: Callable[[], int | None] = lambda: None,
    ) -> None:
        """`width` gives that to which values are laid out, if they are. A window may change."""
        self._workspace, self._limits, self._width = workspace, limits, width
        self._file: str | None = None
        self.session = Session(workspace, dialect=dialect)
        self.has_failed = False

    def answer(self, text: str) -> None:
        """No failure ends the session: not even one of the checker itself."""
        try:
            if command := COMMAND.match(text):
                self._obey(command[1], text[command.end() :].rstrip())
            else:
                self._enter(text)
        except (Quit, OSError):
            raise
        except Exception as failure:
            self._report(failure)
        sys.stdout.flush()

    def finish(self) -> None:
        for name in self.session.undefined():
            self._report(RomeError(f"`{name}` has a signature but no definition"))

    def load(self, path: str) -> None:
        self.session.load(path)
        self._file = path
        self._report_on(path, "Loaded")

    def _obey(self, name: str, argument: str) -> None:
        command = command_named(name)
        if command is None:
            raise RomeError(f"there is no command :{name}; :help lists them")
        if command.takes and not command.takes.startswith("[") and not argument:
            raise RomeError(f"write :{command.name} {command.takes}")
        if not command.takes and any(kind != "comment" for kind, _, _ in Session.tokens(argument)):
            raise RomeError(f":{command.name} takes nothing after it")
        command.action(self, argument)

    def _report(self, failure: Exception) -> None:
        self.has_failed = True
        if isinstance(failure, RunFailed):
            report_failure(self._workspace, failure, self._spelling_in(failure.diagnostics))
        elif isinstance(failure, RomeError | ArgumentTypeError):
            complain(str(failure))
        elif os.environ.get("ROME_TRACEBACK"):
            raise failure
        else:
            complain(f"internal error: {failure!r}")

    def _print(self, diagnostics: Sequence[Diagnostic]) -> None:
        self.has_failed |= any(each.severity == "error" for each in diagnostics)
        shown = [each for each in diagnostics if not each.unnecessary]
        print_diagnostics(self._workspace, shown, sys.stderr, self._spelling_in(shown))

    def _spelling_in(self, diagnostics: Sequence[Diagnostic]) -> dict[str, str]:
        places = [each.location for each in diagnostics]
        places += [related.location for each in diagnostics for related in each.related]
        spelling = {file: "<input>" for file, _, _ in places if not os.path.isabs(file)}
        if self._file is not None:
            spelling[self._workspace.canonical(self._file)] = self._file
        return spelling

    def _show(self, answer: Answer) -> None:
        self._print(answer.diagnostics)
        if answer.text:
            print(printable(answer.text))

    def _program(self, text: str) -> Program | None:
        answer = self.session.program(text)
        self._print(answer.diagnostics)
        return answer.program

    def _report_on(self, path: str, verb: str) -> None:
        errors = all_errors(self._workspace, path)
        self._print(errors)
        found = counted(len(errors), "error") if errors else "no errors"
        print(f"{verb} {printable(path)}: {found}.", file=sys.stderr)

    def _enter(self, text: str) -> None:
        answer = self.session.enter(text)
        if answer.program is not None:
            self._print(answer.diagnostics)
            width = self._width()
            value = answer.program.value(self._limits, width=width)
            line = f"{value.text} : {answer.text}"
            if width and ("\n" in line or len(line) > width):
                line = f"{value.text}\n  : " + answer.text.replace("\n", "\n  ")
            print_value(line, value)
        elif meant := _COMMAND_MEANT_BY.get(text.strip()):
            raise RomeError(f"there is no term named `{text.strip()}`; the command is :{meant}")
        else:
            self._show(answer)

    def _core(self, text: str) -> None:
        text, options = _options(text, of_steps=False)
        if program := self._program(text):
            print(printable(program.explicit_term(**options)))

    def _step(self, text: str) -> None:
        text, options = _options(text, of_steps=True)
        if program := self._program(text):
            print_steps(program.steps(**options))

    def _load(self, text: str) -> None:
        path = text.splitlines()[0].strip()
        is_quoted = len(path) > 1 and path[0] == path[-1] == '"'
        self.load(os.path.expanduser(path[1:-1] if is_quoted else path))

    def _reload(self, _: str) -> None:
        self.session.reload()
        if self._file is not None:
            self._report_on(self._file, "Reloaded")

    def _help(self, _: str) -> None:
        print("Enter a term to see its value and type, or a declaration or an import to keep it.\n")
        for command in COMMANDS:
            print(f"  {f':{command.name} {command.takes}':<22}{command.summary}")
        print(
            "\nA command may be shortened, as in :t. Before their term, :step and :core take\n"
            "--no-types and --no-evidence, and :step takes --max-steps N, --over NAME\n"
            "and --over-library.\n"
            "Tab completes. Alt+Enter starts a new line, and an empty line ends a long input.\n"
            "Ctrl-C stops a run."
        )

    def _quit(self, _: str) -> None:
        raise Quit


def _showing(question: Callable[[Session, str], Answer]) -> Callable[[Interpreter, str], None]:
    return lambda interpreter, text: interpreter._show(question(interpreter.session, text))


def _of_a_name(question: Callable[[Session, str], Answer]) -> Callable[[Interpreter, str], None]:
    return _showing(lambda session, text: question(session, _without_remark(text)))


def _without_remark(text: str) -> str:
    return re.split(r"(?:\A|\s)(?:--|\{-)", text)[0].strip()


def _options(text: str, *, of_steps: bool) -> tuple[str, dict[str, Any]]:
    """The term, and what the options before it ask of the program's method."""
    asked: dict[str, Any] = {}
    steps: dict[str, Any] = {}
    while option := _OPTION.match(text):
        if option["detail"]:
            asked[option["detail"]] = not option["no"]
        elif option["limit"]:
            steps["limit"] = positive(option["limit"])
        elif option["over"]:
            steps.setdefault("over", []).append(option["over"])
        else:
            steps["over_library"] = True
        text = text[option.end() :]
    if unknown := _UNKNOWN_OPTION.match(text):
        known = "--no-types, --no-evidence, --max-steps N, --over NAME or --over-library"
        raise RomeError(f"expected {known}, not {unknown[0]}")
    return text, asked | steps if of_steps else asked


class Command(NamedTuple):
    name: str
    takes: Literal["", "TERM", "TYPE", "P, Q => R", "FILE", "NAME", "[MODULE]"]
    summary: str
    action: Callable[[Interpreter, str], None]

    @property
    def takes_code(self) -> bool:
        return self.takes in ("TERM", "TYPE", "P, Q => R")


COMMANDS = (
    Command("type", "TERM", "the most general type of a term", _showing(Session.type_of)),
    Command("kind", "TYPE", "the kind of a type", _showing(Session.kind_of)),
    Command(
        "normal", "TYPE", "the normal form of a type, or of a term's", _showing(Session.normal_form)
    ),
    Command(
        "entails", "P, Q => R", "the derivation, or why there is none", _showing(Session.derivation)
    ),
    Command("step", "TERM", "the reduction sequence of a term", Interpreter._step),
    Command("core", "TERM", "the explicit term, with types and evidence", Interpreter._core),
    Command("browse", "[MODULE]", "a module's names, or else your own", _of_a_name(Session.browse)),
    Command("info", "NAME", "what a name is, and where it is defined", _of_a_name(Session.info)),
    Command("doc", "NAME", "its signature and its doc comment", _of_a_name(Session.doc)),
    Command("search", "TYPE", "the names in scope that fit a type", _showing(Session.search)),
    Command("fill", "TYPE", "terms of a type, found by search", _showing(Session.fill)),
    Command("load", "FILE", "start afresh with the names of a file", Interpreter._load),
    Command("reload", "", "read the loaded and imported files again", Interpreter._reload),
    Command("help", "", "this list", Interpreter._help),
    Command("quit", "", "leave, as Ctrl-D does", Interpreter._quit),
)


def command_named(prefix: str) -> Command | None:
    prefix = "help" if prefix == "?" else prefix
    return next((each for each in COMMANDS if prefix and each.name.startswith(prefix)), None)
