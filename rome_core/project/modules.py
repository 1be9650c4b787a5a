"""A file as a list of declarations, each parsed only when needed and only once."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property
from itertools import compress
from operator import attrgetter
from typing import Literal, NamedTuple

from rome_core import hir
from rome_core.base.lines import LineIndex
from rome_core.base.locations import Location, locate
from rome_core.base.problems import Problem
from rome_core.base.spans import Sort, Span
from rome_core.project.faults import problem_for
from rome_core.project.files import Source, is_within
from rome_core.project.outline import Checkpoint, Outline, paced
from rome_core.project.search import LIBRARY
from rome_core.syntax import tree as surface
from rome_core.syntax.dialect import dialect_of
from rome_core.syntax.layout import Chunk
from rome_core.syntax.lowering import Lowered
from rome_core.syntax.rome.lowering import lower
from rome_core.syntax.rome.parser import Parsed, heading_of, parse_declaration, plain_heading

Namespace = Literal["term", "type"]
Name = tuple[Namespace, str]
Title = tuple[Sort, str]

HEADER: dict[Namespace, Sort] = {"term": "signature", "type": "kind"}
BODY: dict[Namespace, Sort] = {"term": "definition", "type": "type"}
NAMESPACE: dict[Sort | None, Namespace] = {
    sort: namespace for sorts in (HEADER, BODY) for namespace, sort in sorts.items()
}

_START, _PROBLEMS = attrgetter("start"), attrgetter("problems")


class Uses(NamedTuple):
    terms: tuple[str, ...]
    types: tuple[str, ...]

    def of(self, namespace: Namespace) -> tuple[str, ...]:
        return self.terms if namespace == "term" else self.types


class Declaration:
    """It stays the same object while its text does, wherever in the file that moves."""

    def __init__(self, module: Module, chunk: Chunk) -> None:
        self.module, self.chunk, self.text = module, chunk, chunk.text
        found = (plain_heading(self.text) or heading_of(self.tree)) if self.text else None
        self.title: Title | None = (found.sort, found.name) if found else None
        self.sort = found.sort if found else None
        self.name = found.name if found else ""

    @property
    def start(self) -> int:
        return self.chunk.start

    @property
    def end(self) -> int:
        return self.chunk.end

    @property
    def doc(self) -> str:
        return self.chunk.doc

    @cached_property
    def parsed(self) -> Parsed:
        try:
            return parse_declaration(self.text)
        except Exception as fault:
            return Parsed(None, (problem_for(fault, Span(0, 1)),))

    @property
    def tree(self) -> surface.Declaration | None:
        return self.parsed.declaration

    @property
    def syntax_problems(self) -> tuple[Problem, ...]:
        """Where the text does not parse, a fault of indentation may be only a bad guess."""
        return self.parsed.problems or self.chunk.problems

    @property
    def is_guessed(self) -> bool:
        """Whether recovery made its tree without being sure what was meant."""
        problems = self.parsed.problems
        # Closing a bracket at the end gives a type, but often not the one that its users expect.
        marked = (self.text[slice(*problem.span)] for problem in problems)
        if self.sort != "definition" and not {"(", ")"}.isdisjoint(marked):
            return True
        return bool(problems) and not all(problem.replacements for problem in problems)

    @cached_property
    def lowered(self) -> Lowered[hir.Declaration] | None:
        return None if self.tree is None else lower(self.tree)

    @property
    def node(self) -> hir.Declaration | None:
        return self.lowered and self.lowered.node

    @cached_property
    def uses(self) -> Uses:
        used = self.lowered.uses if self.lowered else {}
        terms = [name for namespace, name, _ in used if namespace == "term"]
        types = [name for namespace, name, _ in used if namespace == "type"]
        return Uses(tuple(terms), tuple(types))

    @property
    def symbol(self) -> Symbol | None:
        namespace = NAMESPACE.get(self.sort)
        return Symbol(self.module, namespace, self.name) if namespace else None

    @property
    def is_duplicate(self) -> bool:
        return self.sort in NAMESPACE and self.module.first.get(self.title) is not self

    @property
    def name_span(self) -> Span:
        name: surface.Name | None = getattr(self.tree, "name", None)
        return name.span if name else Span(0, len(self.text))

    def location(self, span: Span | None = None) -> Location:
        start, end = span or self.name_span
        return self.module.location(self.start + start, self.start + end)


class Symbol(NamedTuple):
    """A top-level name of a module."""

    module: Module
    namespace: Namespace
    name: str

    @property
    def header(self) -> Declaration | None:
        return self.module.declared(HEADER[self.namespace], self.name)

    @property
    def body(self) -> Declaration | None:
        return self.module.declared(BODY[self.namespace], self.name)

    @property
    def declaration(self) -> Declaration:
        found = self.body or self.header
        assert found is not None
        return found

    @property
    def doc(self) -> str:
        return next((each.doc for each in (self.header, self.body) if each and each.doc), "")


class Module:
    def __init__(self, file: str) -> None:
        self.file = file
        self.dialect = dialect_of(file)
        self.is_library = is_within(file, LIBRARY)
        self.text = ""
        # What kept the file from being read whole. Its span is absolute.
        self.fault: Problem | None = None
        self.declarations: list[Declaration] = []
        # Later declarations with the same title are duplicates.
        self.first: dict[Title | None, Declaration] = {}
        # Those not yet seen to be well formed, unique and defined. `structure` takes them out.
        self.doubtful: set[Declaration] = set()
        self._outline = Outline()
        self._lines: LineIndex | None = None

    def __repr__(self) -> str:
        return f"Module({self.file!r})"

    def update(self, source: Source, checkpoint: Checkpoint = lambda: None) -> set[Title]:
        """Takes a new text, and returns the titles whose declarations came, went or changed.

        If `checkpoint` raises, the module is of no further use.
        """
        titles = self._take(source.text, checkpoint) if source.text != self.text else set()
        self.fault = source.fault or self._outline.fault
        return titles

    def _take(self, text: str, checkpoint: Checkpoint) -> set[Title]:
        old = self.declarations
        head, tail = self._outline.update(text, checkpoint)
        chunks = self._outline.chunks
        removed = old[head : len(old) - tail]
        reusable = {declaration.text: declaration for declaration in reversed(removed)}
        added = [
            reusable.pop(chunk.text) if chunk.text in reusable else Declaration(self, chunk)
            for chunk in paced(chunks[head : len(chunks) - tail], checkpoint)
        ]
        self.declarations = old[:head] + added + old[len(old) - tail :]
        for declaration, chunk in zip(self.declarations, chunks, strict=True):
            declaration.chunk = chunk
        self.text, self._lines = text, None
        return self._retitle(removed, added)

    def _retitle(self, removed: list[Declaration], added: list[Declaration]) -> set[Title]:
        before = {each.title: self.first.get(each.title) for each in removed + added}
        if [each.title for each in removed] == [each.title for each in added]:
            for old, new in zip(removed, added, strict=True):
                if before[old.title] is old:
                    self.first[old.title] = new
        else:
            self.first = {each.title: each for each in reversed(self.declarations)}
        changed = {
            title
            for title, was in before.items()
            if title and (title[0] == "import" or was is not self.first.get(title))
        }
        self.doubtful.update(filter(None, before.values()))
        self.doubtful.difference_update(removed)
        misplaced = compress(self.declarations, map(_PROBLEMS, self._outline.chunks))
        self.doubtful.update(added, misplaced)
        for sort, name in changed:
            if sort in NAMESPACE and (header := self.declared(HEADER[NAMESPACE[sort]], name)):
                self.doubtful.add(header)
        return changed

    @property
    def lines(self) -> LineIndex:
        if self._lines is None:
            self._lines = LineIndex(self.text)
        return self._lines

    def location(self, start: int, end: int) -> Location:
        return locate(self.file, self.lines, start, end)

    def declared(self, sort: Sort, name: str) -> Declaration | None:
        return self.first.get((sort, name))

    def declares(self, namespace: Namespace, name: str) -> bool:
        return (BODY[namespace], name) in self.first or (HEADER[namespace], name) in self.first

    def names(self, namespace: Namespace) -> Iterable[str]:
        sorts = HEADER[namespace], BODY[namespace]
        return dict.fromkeys([each.name for each in self.declarations if each.sort in sorts])

    def declaration_before(self, offset: int) -> Declaration | None:
        index = bisect_right(self._outline.chunks, offset, key=_START)
        return self.declarations[index - 1] if index else None

    def declaration_after(self, offset: int) -> Declaration | None:
        index = bisect_right(self._outline.chunks, offset, key=_START)
        return self.declarations[index] if index < len(self.declarations) else None

    def declaration_at(self, offset: int) -> Declaration | None:
        found = self.declaration_before(offset)
        return found if found and offset <= found.end else None
