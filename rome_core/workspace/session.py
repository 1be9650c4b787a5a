"""The state of a REPL.

Each input that declares something becomes a module which imports the one before it. So a name
that is declared again shadows the old one, and what used the old one keeps its meaning.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import count
from textwrap import dedent

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.reporting import diagnostic, reports
from rome_core.project import discovery
from rome_core.project.files import PATHLESS
from rome_core.project.modules import HEADER, Declaration, Module, Symbol, Title
from rome_core.syntax.rome.layout import split
from rome_core.syntax.rome.parser import heading
from rome_core.syntax.rome.tokens import canonical
from rome_core.types.kinds import show_kind
from rome_core.workspace import inputs
from rome_core.workspace.phrases import Answer, Phrase, typing
from rome_core.workspace.running import RunFailed
from rome_core.workspace.workspace import File, Workspace, workspace_query

_HEADER_OF = {"definition": HEADER["term"], "type": HEADER["type"]}
_sessions = count()


class Session:
    """Its inputs are buffers of the workspace, so diagnostics can show their text."""

    tokens = staticmethod(inputs.classified_tokens)
    is_unfinished = staticmethod(inputs.is_unfinished)
    continues = staticmethod(inputs.continues)

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._phrase = f"{PATHLESS}repl-{next(_sessions)}"
        # The loaded file, and then the inputs that were kept.
        self._files: list[str] = []
        # Signatures that await their definitions.
        self._headers: dict[Title, str] = {}
        # The last input, if it was `x : T` for a known `x`. A definition of `x` may yet follow.
        self._ascription: dict[Title, str] = {}

    def load(self, file: File) -> None:
        """Starts afresh with the file's names, unless it cannot be read."""
        self.reload()
        self._workspace.text(file)
        for earlier in self._files:
            if earlier.startswith(self._phrase):
                self._workspace.close(earlier)
        self._files, self._headers = [self._workspace.canonical(file)], {}

    def reload(self) -> None:
        self._workspace.rescan()

    def enter(self, text: str) -> Answer:
        """Keeps declarations and imports, if they check. A term is answered as by `program`."""
        tokens = inputs.code_of(text)
        if not tokens:
            return Answer()
        headers, self._ascription = self._headers | self._ascription, {}
        if not inputs.declares(tokens):
            return self.program(text)
        if inputs.is_signature(tokens) and len(split(text)) == 1:
            with suppress(RunFailed):
                if (ascribed := self.program(text)).program is not None:
                    self._ascription = {("signature", canonical(tokens[0].text)): dedent(text)}
                    return ascribed
        whole = "\n".join([*_headers_for(text, headers), dedent(text)])
        return workspace_query(self._declare)(self._workspace, whole)

    def undefined(self) -> list[str]:
        """The names whose signatures still await a definition."""
        return [name for _, name in self._headers]

    def program(self, term: str) -> Answer:
        return self._ask(term, Phrase.program)

    def type_of(self, term: str) -> Answer:
        return self._ask(term, Phrase.type)

    def kind_of(self, type: str) -> Answer:
        return self._ask(type, Phrase.kind)

    def normal_form(self, type: str) -> Answer:
        return self._ask(type, Phrase.normal_form)

    def derivation(self, entailment: str) -> Answer:
        return self._ask(entailment, Phrase.derivation)

    def completions(self, text: str, *, of_types: bool = False) -> tuple[int, list[str]]:
        """Where the word that ends the text starts, and the words that it could become."""
        start, before = inputs.last_word(text)

        def words(engine: Engine) -> list[str]:
            module = self._empty_module(engine)
            if before and before[0].kind == "import":
                return discovery.importable(engine.linker, module)
            if text[start:].startswith("'"):
                return inputs.labels_in(each.text for each in engine.visible_modules(module))
            if inputs.expects_type(before, at_first=of_types):
                return [*engine.in_scope(module, "type"), *inputs.TYPE_WORDS]
            return [*engine.in_scope(module, "term"), *inputs.TERM_WORDS]

        found = workspace_query(words)(self._workspace)
        return start, sorted({word for word in found if word.startswith(text[start:])})

    def _ask(self, text: str, question: Callable[[Phrase], Answer]) -> Answer:
        def ask(engine: Engine) -> Answer:
            return Phrase(engine, self._empty_module(engine), text).answer(question)

        return workspace_query(ask)(self._workspace)

    def _empty_module(self, engine: Engine) -> Module:
        return self._open(engine, self._phrase, "")

    def _open(self, engine: Engine, file: str, text: str) -> Module:
        engine.sources.open(file, text, tuple(self._files[-1:]))
        engine.settle()
        return engine.module(file)

    def _declare(self, engine: Engine, text: str) -> Answer:
        file = f"{self._phrase}-{len(self._files)}"
        # A rejected input had this name, and its imports must be looked for again.
        engine.sources.close(file)
        module = self._open(engine, file, text)
        headers = [each for each in module.declarations if each.symbol and not each.symbol.body]
        are_all_headers = len(headers) == len(module.declarations)
        found = tuple(
            diagnostic(engine, report)
            for report in reports(engine, module)
            if not (are_all_headers and report.problem.code == "missing-definition")
        )
        if any(each.severity == "error" for each in found):
            return Answer(diagnostics=found)
        if are_all_headers:
            self._headers.update({each.title: each.text for each in headers if each.title})
            return Answer("\n".join(self._awaiting(engine, each) for each in headers), found)
        self._files.append(file)
        for declaration in module.declarations:
            if declaration.symbol:
                self._headers.pop((HEADER[declaration.symbol.namespace], declaration.name), None)
        bodies = [each for each in module.declarations if each.sort in _HEADER_OF]
        return Answer("\n".join(_summary(engine, each) for each in bodies), found)

    def _awaiting(self, engine: Engine, header: Declaration) -> str:
        name = header.name
        if header.sort == "signature" and engine.resolve(self._empty_module(engine), "term", name):
            return f"-- `{name}` does not have this type, so this awaits a new definition of it"
        return f"-- `{name}` awaits its definition"


def _headers_for(text: str, headers: dict[Title, str]) -> list[str]:
    """The signatures of what the text defines without giving one itself."""
    titles = [title for chunk in split(text) if (title := heading(chunk.text))]
    wanted = [(_HEADER_OF[sort], name) for sort, name in titles if sort in _HEADER_OF]
    return [header for title, header in headers.items() if title in wanted and title not in titles]


def _summary(engine: Engine, declaration: Declaration) -> str:
    module, name = declaration.module, declaration.name
    if declaration.sort == "type":
        return f"type {name} : {show_kind(engine.synonym(Symbol(module, 'type', name)).kind)}"
    return typing(engine, module, f"{name} : ", engine.term(Symbol(module, "term", name)).type)
