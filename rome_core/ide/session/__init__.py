"""The state of a REPL.

Each input that declares something becomes a module which imports the one before it. So a name
that is declared again shadows the old one, and what used the old one keeps its meaning.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import count
from textwrap import dedent
from typing import TypeVar

from rome_core.analysis.engine import Engine
from rome_core.base.spans import Sort
from rome_core.diagnostics.reporting import diagnostic, reports
from rome_core.ide.session import browsing, inputs
from rome_core.project import discovery
from rome_core.project.files import PATHLESS
from rome_core.project.modules import HEADER, Declaration, Module, Title
from rome_core.syntax.tokens import canonical
from rome_core.workspace.formatting import known_dialect
from rome_core.workspace.phrases import Answer, Phrase
from rome_core.workspace.queries import workspace_query
from rome_core.workspace.running import RunFailed
from rome_core.workspace.workspace import File, Workspace

# What may be entered ahead of each sort of definition.
_HEADERS_OF: dict[Sort | None, tuple[Sort, ...]] = {
    "definition": (HEADER["term"], "fixity"),
    "type": (HEADER["type"],),
}
_sessions = count()

_T = TypeVar("_T")


class Session:
    """Its inputs are buffers of the workspace, so diagnostics can show their text."""

    tokens = staticmethod(inputs.classified_tokens)
    is_unfinished = staticmethod(inputs.is_unfinished)
    continues = staticmethod(inputs.continues)

    def __init__(self, workspace: Workspace, *, dialect: str = "rome") -> None:
        self._workspace, self._dialect = workspace, known_dialect(dialect)
        self._prefix = f"{PATHLESS}repl-{next(_sessions)}"
        # The loaded file, and then the inputs that were kept.
        self._files: list[str] = []
        # Signatures that await their definitions.
        self._headers: dict[Title, str] = {}
        # The last input, if it was `x : T` or a fixity for a known `x`. A definition may follow.
        self._ascription: dict[Title, str] = {}

    @property
    def dialect(self) -> str:
        return self._dialect.name

    def load(self, file: File) -> None:
        """Starts afresh with the file's names and its dialect, unless it cannot be read."""
        self.reload()
        self._workspace.text(file)
        for earlier in self._files:
            if earlier.startswith(self._prefix):
                self._workspace.close(earlier)
        self._files, self._headers = [self._workspace.canonical(file)], {}
        self._dialect = self._workspace._ask_about(file, lambda _, module: module.dialect)
        self._ascription = {}

    def reload(self) -> None:
        self._workspace.rescan()

    def enter(self, text: str) -> Answer:
        """Keeps declarations and imports, if they check. A term is answered as by `program`."""
        dialect = self._dialect
        tokens = inputs.code_of(dialect, text)
        if not tokens:
            return Answer()
        headers, self._ascription = self._headers | self._ascription, {}
        if not inputs.declares(dialect, text):
            return self.program(text)
        chunks = dialect.layout.split(text)
        if inputs.is_signature(dialect, text) and len(chunks) == 1:
            with suppress(RunFailed):
                if (ascribed := self.program(text)).program is not None:
                    self._ascription = {("signature", canonical(tokens[0].text)): dedent(text)}
                    return ascribed
        titles = [title for chunk in chunks if (title := dialect.parser.heading(chunk.text))]
        is_fixity = [sort for sort, _ in titles] == ["fixity"]
        if is_fixity and len(chunks) == 1 and dialect.parser.if_correct(chunks[0].text):
            return workspace_query(self._fixity)(self._workspace, titles[0], chunks[0].text)
        whole = "\n".join([*_headers_for(titles, headers), dedent(text)])
        return workspace_query(self._declare)(self._workspace, whole)

    def undefined(self) -> list[str]:
        """The names whose signatures still await a definition."""
        return [name for sort, name in self._headers if sort != "fixity"]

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

    def browse(self, module: str = "") -> Answer:
        """The signatures of a module's names; by default, of those loaded and entered."""
        if module:
            return self._about(browsing.listing, module)
        return self._about(browsing.own_listing, self._files)

    def info(self, name: str) -> Answer:
        return self._about(partial(browsing.description, with_doc=False), name)

    def doc(self, name: str) -> Answer:
        return self._about(partial(browsing.description, with_doc=True), name)

    def search(self, type: str) -> Answer:
        return self._ask(type, browsing.search)

    def fill(self, type: str) -> Answer:
        """The best terms of a type, as for a hole."""
        return self._ask(type, browsing.fill)

    def completions(self, text: str, *, of_types: bool = False) -> tuple[int, list[str]]:
        """Where the word that ends the text starts, and the words that it could become."""
        start, before = inputs.last_word(self._dialect, text)

        def words(engine: Engine) -> list[str]:
            module = self._empty_module(engine)
            if before and before[0].kind == "import":
                return discovery.importable(engine.linker, module)
            if text[start:].startswith("'"):
                return inputs.labels_in(engine.visible_modules(module))
            is_type = inputs.expects_type(before, at_first=of_types)
            names = engine.in_scope(module, "type" if is_type else "term")
            return [*names, *inputs.keywords(self._dialect, of_types=is_type)]

        found = workspace_query(words)(self._workspace)
        return start, sorted({word for word in found if word.startswith(text[start:])})

    def _ask(self, text: str, question: Callable[[Phrase], Answer]) -> Answer:
        return self._about(lambda *where: Phrase(*where).answer(question), text)

    def _about(self, question: Callable[[Engine, Module, _T], Answer], subject: _T) -> Answer:
        def ask(engine: Engine) -> Answer:
            return question(engine, self._empty_module(engine), subject)

        return workspace_query(ask)(self._workspace)

    def _empty_module(self, engine: Engine) -> Module:
        return self._open(engine, self._prefix + self._dialect.suffix, "")

    def _open(self, engine: Engine, file: str, text: str) -> Module:
        engine.sources.open(file, text, tuple(self._files[-1:]))
        engine.settle()
        return engine.module(file)

    def _fixity(self, engine: Engine, title: Title, text: str) -> Answer:
        """It belongs to a definition, so a name that has one already is defined again as itself."""
        name = title[1]
        is_known = engine.resolve(self._empty_module(engine), "term", name) is not None
        if is_known and ("signature", name) not in self._headers:
            self._ascription = {title: text}
            return self._declare(engine, f"{text}\n{name} = {name}")
        self._headers[title] = text
        return Answer(f"-- `{name}` awaits its definition")

    def _declare(self, engine: Engine, text: str) -> Answer:
        file = f"{self._prefix}-{len(self._files)}{self._dialect.suffix}"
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
        for title in _headers_of(filter(None, module.first)):
            self._headers.pop(title, None)
        symbols = (each.symbol for each in module.declarations if each.sort in _HEADERS_OF)
        summaries = (browsing.summary(engine, module, each) for each in symbols if each)
        return Answer("\n".join(summaries), found)

    def _awaiting(self, engine: Engine, header: Declaration) -> str:
        name = header.name
        if header.sort == "signature" and engine.resolve(self._empty_module(engine), "term", name):
            return f"-- `{name}` does not have this type, so this awaits a new definition of it"
        return f"-- `{name}` awaits its definition"


def _headers_of(titles: Iterable[Title]) -> list[Title]:
    return [(header, name) for sort, name in titles for header in _HEADERS_OF.get(sort, ())]


def _headers_for(titles: Sequence[Title], headers: dict[Title, str]) -> list[str]:
    """Those of what an input defines, but for any that it gives itself."""
    wanted = _headers_of(titles)
    return [header for title, header in headers.items() if title in wanted and title not in titles]
