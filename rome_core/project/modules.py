"""A file as a list of declarations, each parsed only when needed and only once."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence, Set
from operator import attrgetter
from typing import TYPE_CHECKING, Any, Protocol

from rome_core import hir
from rome_core.base.budget import paced, poll
from rome_core.base.lines import LineIndex
from rome_core.base.locations import Location, locate
from rome_core.base.problems import Problem
from rome_core.base.records import NamedTuple, replace
from rome_core.base.spans import Sort, Span
from rome_core.hir import Namespace as Namespace
from rome_core.project.faults import problem_for
from rome_core.project.files import Source, is_within
from rome_core.project.names import RecordedNames
from rome_core.project.offsets import Blocks, Placed
from rome_core.project.outline import Outline, common_ends
from rome_core.project.search import LIBRARY
from rome_core.syntax.dialect import Dialect
from rome_core.syntax.layout import Chunk
from rome_core.syntax.lowering import Lowered
from rome_core.syntax.parser import Parsed, heading_of

if TYPE_CHECKING:
    from rome_core.project.documents import Document
    from rome_core.syntax.literate.listings import Listing

Name = tuple[Namespace, str]
Title = tuple[Sort, str]

HEADER: dict[Namespace, Sort] = {"term": "signature", "type": "kind"}
BODY: dict[Namespace, Sort] = {"term": "definition", "type": "type"}
NAMESPACE: dict[Sort | None, Namespace] = {
    sort: namespace for sorts in (HEADER, BODY) for namespace, sort in sorts.items()
}

# To sort a declaration among others takes as long as to pass over so many.
_COST_OF_SORTING = 10
_CORRECT = Parsed(None, ())
_START, _TITLE = attrgetter("start"), attrgetter("title")


class Resolver(Protocol):
    """What lowering needs of `scopes.Scopes`."""

    revision: int

    def declarer(self, place: Place, reference: hir.Reference) -> Module | None: ...


class Declaration(Placed):
    """It stays the same object while its text does, wherever in the file that moves."""

    __slots__ = (
        "__weakref__",
        "_indentation",
        "_leading",
        "_lowered",
        "_names",
        "_parsed",
        "module",
        "name",
        "sort",
        "text",
        "title",
    )

    def __init__(self, module: Module, chunk: Chunk) -> None:
        self.module, self.text = module, chunk.text
        self._move_to(chunk)
        self._parsed: Parsed | None = None
        self._lowered: Lowered[Any] | None = None
        # What its lowering asked, if it asked anything.
        self._names: RecordedNames | None = None
        parser = module.dialect.parser
        found = (
            (parser.plain_heading(self.text) or heading_of(self.parsed[0])) if self.text else None
        )
        self.title: Title | None = (found.sort, found.name) if found else None
        self.sort = found.sort if found else None
        self.name = found.name if found else ""

    def _move_to(self, chunk: Chunk) -> None:
        self.place_at(chunk.start)
        self._leading, self._indentation = chunk.leading, chunk.problems

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def chunk(self) -> Chunk:
        return Chunk(self.start, self.text, self._leading, self._indentation)

    @property
    def doc(self) -> str:
        return self.chunk.doc if self._leading.strip() else ""

    @property
    def position(self) -> float:
        """Where order matters, it sees what stands above this: where its name is first written."""
        if self.sort == "fixity":
            return math.inf
        namespace = NAMESPACE.get(self.sort)
        if namespace and self.module.declares(namespace, self.name):
            return self.module.position_of(namespace, self.name)
        return self.start

    @property
    def parsed(self) -> Parsed:
        """For its problems. The parse tree is let go once it has been lowered for good."""
        if self._parsed is None:
            try:
                parsed = self.module.dialect.parser.declaration(self.text)
            except Exception as fault:
                parsed = Parsed(None, (problem_for(fault, Span(0, 1)),))
            # A query made from a checkpoint may have been quicker.
            self._parsed = self._parsed or parsed
        return self._parsed

    @property
    def syntax_problems(self) -> tuple[Problem, ...]:
        """Where the text does not parse, a fault of indentation may be only a bad guess."""
        return self.parsed.problems or self._indentation

    @property
    def is_guessed(self) -> bool:
        """Whether recovery made its tree without being sure what was meant."""
        problems = self.parsed.problems
        if not problems:
            return False
        # Closing a bracket at the end gives a type, but often not the one that its users expect.
        marked = (self.text[slice(*problem.span)] for problem in problems)
        if self.sort != "definition" and not {"(", ")"}.isdisjoint(marked):
            return True
        return not all(problem.replacements for problem in problems)

    @property
    def lowered(self) -> Lowered[Any]:
        """The same object for as long as the names that lowering asked about mean the same."""
        if self._lowered is None or (self._names and not self._names.still_hold()):
            old, names, (tree, problems) = self._lowered, RecordedNames(self), self.parsed
            try:
                lowered = self.module.dialect.lower(tree, names) if tree else Lowered[Any](None, {})
                lowered = _with_primitive(lowered) if self.module.is_library else lowered
            except Exception as fault:
                lowered = Lowered[Any](None, {}, (problem_for(fault, self.name_span),))
            if self._lowered is None or self._lowered is old:
                self._lowered, self._names = lowered, names if names.asked else None
                if self._names is None:
                    self._parsed = Parsed(None, problems) if problems else _CORRECT
        return self._lowered

    @property
    def node(self) -> hir.Declaration | None:
        node: hir.Declaration | None = self.lowered.node
        return node

    @property
    def uses(self) -> dict[hir.Reference, hir.Node]:
        """The top-level names that it uses, each with the first node that does."""
        return self.lowered.uses

    def names_used(self, namespace: Namespace) -> list[str]:
        return [name for space, name, _ in self.uses if space == namespace]

    @property
    def asked(self) -> list[hir.Reference]:
        """The names whose meaning or absence decided how it was last lowered."""
        return self._names.asked if self._names else []

    @property
    def symbol(self) -> Symbol | None:
        namespace = NAMESPACE.get(self.sort)
        return Symbol(self.module, namespace, self.name) if namespace else None

    @property
    def is_duplicate(self) -> bool:
        return self.sort not in (None, "import") and self.module.first.get(self.title) is not self

    @property
    def is_parsed(self) -> bool:
        return self._parsed is not None

    @property
    def is_known_broken(self) -> bool:
        """Whether it has been parsed, and has a syntax error."""
        return self._parsed is not None and bool(self._parsed.problems)

    @property
    def is_malformed(self) -> bool:
        """Whether it has an error, whatever its types are."""
        has_errors = any(each.severity == "error" for each in self.syntax_problems)
        return has_errors or self._is_misplaced()

    def _is_misplaced(self) -> bool:
        """Whether it repeats another, or is about a name that has no definition."""
        namespace = "term" if self.sort == "fixity" else NAMESPACE.get(self.sort)
        is_undefined = namespace and (BODY[namespace], self.name) not in self.module.first
        return bool(is_undefined) or self.is_duplicate

    def vet(self) -> bool:
        """Whether its text has no fault. It then leaves its module's `doubtful`.

        It is lowered at once, so that the parse trees of a file are never all held together.
        """
        if self.syntax_problems or self._is_misplaced():
            return False
        _ = self.lowered
        self.module.doubtful.discard(self)
        return True

    @property
    def name_span(self) -> Span:
        node = self._lowered and self._lowered.node
        name: hir.Name | None = getattr(node or self.parsed.declaration, "name", None)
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
    # As a place, a module is its own end.
    position = math.inf

    def __init__(self, file: str, dialect: Dialect, scopes: Resolver) -> None:
        self.file, self.dialect, self.scopes = file, dialect, scopes
        self.is_library = is_within(file, LIBRARY)
        self.text = ""
        # The literate file, if the text is that of its listings.
        self.document: Document | None = None
        # What kept the file from being read whole. Its span is absolute.
        self.fault: Problem | None = None
        self.declarations: list[Declaration] = []
        self.imports: list[Declaration] = []
        # But for imports. Later declarations with the same title are duplicates.
        self.first: dict[Title | None, Declaration] = {}
        # Those not yet seen to be well formed, unique and defined. `structure` takes them out.
        self.doubtful: set[Declaration] = set()
        # Counts the edits that changed its names, their order or their fixities.
        self.renamings = 0
        self._titles: Counter[Title | None] = Counter()
        self._names: dict[Namespace, Iterable[str]] = {}
        self._blocks = Blocks()
        self._outline = Outline(self.dialect)
        self._lines: LineIndex | None = None

    def __repr__(self) -> str:
        return f"Module({self.file!r})"

    @property
    def module(self) -> Module:
        return self

    def update(self, source: Source) -> set[Title]:
        """Takes a new text, and returns the titles whose declarations came, went or changed.

        If it is cancelled, the module is of no further use.
        """
        titles = self._take(source.text) if source.text != self.text else set()
        self.fault, self.document = source.fault or self._outline.fault, source.document
        return titles

    def _take(self, text: str) -> set[Title]:
        old = self.declarations
        head, chunks, tail = self._outline.update(self.text, _Chunks(old), text)
        end = len(old) - tail
        removed, added = old[head:end], []
        reusable = {declaration.text: declaration for declaration in reversed(removed)}
        for chunk in paced(chunks):
            if new := reusable.pop(chunk.text, None):
                new._move_to(chunk)
            added.append(new := new or Declaration(self, chunk))
            if chunk.problems:
                self.doubtful.add(new)
        self.declarations = old.copy()
        self.declarations[head:end] = added
        shift = len(text) - len(self.text)
        self._blocks.replace(self.declarations, head, len(removed), len(added), shift)
        self.text, self._lines = text, None
        head, tail = common_ends(removed, added)
        return self._retitle(removed[head : len(removed) - tail], added[head : len(added) - tail])

    def _retitle(self, removed: list[Declaration], added: list[Declaration]) -> set[Title]:
        old, new = list(map(_TITLE, removed)), list(map(_TITLE, added))
        before = {title: self.first.get(title) for title in old + new}
        self._find_firsts(old, new, added)
        poll()
        changed = {
            title
            for title, was in before.items()
            if title and (title[0] == "import" or was is not self.first.get(title))
        }
        if ("import", "") in changed:
            self.imports = [each for each in self.declarations if each.sort == "import"]
        if old != new and self.dialect.is_ordered:
            changed |= _moved(old, new)
        if old != new:
            self._names = {}
        self.renamings += old != new or any(sort == "fixity" for sort, _ in changed)
        self.doubtful.update(filter(None, before.values()))
        self.doubtful.difference_update(removed)
        self.doubtful.update(added)
        for sort, name in paced(changed):
            if sort in NAMESPACE and (header := self.declared(HEADER[NAMESPACE[sort]], name)):
                self.doubtful.add(header)
            if sort in NAMESPACE and (fixity := self.declared("fixity", name)):
                self.doubtful.add(fixity)
        return changed

    def _find_firsts(
        self, old: list[Title | None], new: list[Title | None], added: list[Declaration]
    ) -> None:
        titles = self._titles
        titles.subtract(old)
        # Only a title that is also written outside the edit takes a search of the whole file.
        is_shared = any(titles.get(title) for title in old + new if title and title[0] != "import")
        titles.update(new)
        for title in old:
            if not titles.get(title):
                titles.pop(title, None)
                self.first.pop(title, None)
        latest_first = (self.declarations if is_shared else added)[::-1]
        self.first.update(zip(map(_TITLE, latest_first), latest_first, strict=True))
        self.first.pop(None, None)
        self.first.pop(("import", ""), None)

    @property
    def lines(self) -> LineIndex:
        if self._lines is None:
            self._lines = LineIndex(self.text)
        return self._lines

    def location(self, start: int, end: int) -> Location:
        if self.document:
            return self.document.location(start, end)
        return locate(self.file, self.lines, start, end)

    @property
    def meant_to_fail(self) -> Listing | None:
        """Its one listing, if that is so marked."""
        listings = self.document.parts[self.file].listings if self.document else []
        return listings[0] if listings and "fail" in listings[0].marks else None

    def is_prose(self, offset: int) -> bool:
        return self.document is not None and self.document.listing_at(offset) is None

    def declared(self, sort: Sort, name: str) -> Declaration | None:
        return self.first.get((sort, name))

    def declares(self, namespace: Namespace, name: str) -> bool:
        return (BODY[namespace], name) in self.first or (HEADER[namespace], name) in self.first

    def position_of(self, namespace: Namespace, name: str) -> int:
        """Where a name that it declares is first written."""
        header = self.first.get((HEADER[namespace], name))
        body = self.first.get((BODY[namespace], name), header)
        assert body is not None
        return min(body.start, header.start) if header else body.start

    def names(self, namespace: Namespace) -> Iterable[str]:
        if namespace not in self._names:
            sorts = HEADER[namespace], BODY[namespace]
            names = [each.name for each in self.declarations if each.sort in sorts]
            self._names[namespace] = dict.fromkeys(names).keys()
        return self._names[namespace]

    def in_order(self, own: Set[Declaration]) -> list[Declaration]:
        if len(own) * _COST_OF_SORTING < len(self.declarations):
            return sorted(own, key=_START)
        return list(filter(own.__contains__, self.declarations))

    def declaration_before(self, offset: int) -> Declaration | None:
        index = bisect_right(self.declarations, offset, key=_START)
        return self.declarations[index - 1] if index else None

    def declaration_after(self, offset: int) -> Declaration | None:
        index = bisect_right(self.declarations, offset, key=_START)
        return self.declarations[index] if index < len(self.declarations) else None

    def declaration_at(self, offset: int) -> Declaration | None:
        found = self.declaration_before(offset)
        return found if found and offset <= found.end else None


class _Chunks(Sequence[Chunk]):
    """Those of a module's declarations, each made when it is asked for."""

    def __init__(self, declarations: list[Declaration]) -> None:
        self._declarations = declarations

    def __len__(self) -> int:
        return len(self._declarations)

    def __getitem__(self, index: Any) -> Any:
        return self._declarations[index].chunk


# Where a name is looked up.
Place = Module | Declaration


def _moved(old: list[Title | None], new: list[Title | None]) -> set[Title]:
    """Both titles of each name that may now stand elsewhere among the others."""
    head, tail = common_ends(old, new)
    between = filter(None, old[head : len(old) - tail] + new[head : len(new) - tail])
    names = {(NAMESPACE[sort], name) for sort, name in between if sort in NAMESPACE}
    return {(sorts[namespace], name) for namespace, name in names for sorts in (HEADER, BODY)}


def _with_primitive(lowered: Lowered[Any]) -> Lowered[Any]:
    """In the library, `x = ?primitive` is the kernel's constant `x`, which has no syntax."""
    match lowered.node:
        case hir.Definition(name=name, body=hir.Hole(name="primitive") as hole):
            constant = hir.Constant(hole.start, hole.end, name.text)
            return lowered._replace(node=replace(lowered.node, body=constant))
    return lowered
