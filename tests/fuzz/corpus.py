"""The programs that are mutated, and the parts of a text that mutation and shrinking work on."""

from collections import defaultdict
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from rome_core.syntax import tree
from rome_core.syntax.dialect import dialect_of
from rome_core.syntax.ro.words import name_of
from tests.syntax.programs import descendants

PROJECT = Path(__file__).parents[2]
FOLDERS = (
    "examples",
    "rome_core/std",
    "tests/conformance/cases",
    "tests/infer/programs",
    "tests/ro/programs",
)
SORTS = (tree.Term, tree.Type, tree.Kind, tree.Predicate, tree.RowEntry, tree.Name)


class Part(NamedTuple):
    """A node, at its place in a whole text. Any part can stand for another of its sort."""

    sort: type
    node: tree.Node
    start: int
    end: int
    text: str

    def holds(self, other):
        return other is not self and self.start <= other.start and other.end <= self.end

    @property
    def enclosed(self):
        """Its text, in a form that parses wherever its sort does."""
        can_be_enclosed = self.sort in (tree.Term, tree.Type, tree.Kind)
        return f"({self.text})" if can_be_enclosed and " " in self.text else self.text


def parts_of(text, dialect):
    """The parts of the declarations that parse."""
    found = []
    for chunk in dialect.layout.split(text):
        root = dialect.parser.if_correct(chunk.text)
        for node in descendants(root) if root else ():
            start, end = chunk.start + node.start, chunk.start + node.end
            found += [
                Part(sort, node, start, end, text[start:end])
                for sort in SORTS
                if isinstance(node, sort)
            ]
    return found


def replaced(text, place, written):
    return text[: place.start] + written + text[place.end :]


def names_in(text, dialect):
    words = (token for token in dialect.scan(text) if token.kind in ("NAME", "OPERATOR"))
    return [name_of(word.text) if word.kind == "OPERATOR" else word.text for word in words]


class Original:
    def __init__(self, path):
        self.path, self.text = path, path.read_text("utf-8")
        self.dialect = dialect_of(path.name)
        self.name = path.relative_to(PROJECT).as_posix()

    @cached_property
    def parts(self):
        return parts_of(self.text, self.dialect)

    @cached_property
    def tokens(self):
        return [token for token in self.dialect.scan(self.text) if token.kind != "COMMENT"]

    @cached_property
    def declarations(self):
        """All that is declared of each name. The imports are under the empty name."""
        found = defaultdict(str)
        for chunk in self.dialect.layout.split(self.text):
            if title := self.dialect.parser.heading(chunk.text):
                found[title.name] += chunk.text + "\n"
        return dict(found)

    def users_of(self, name):
        """A user stands above the mutant, so in `.ro` it would not see it."""
        if self.dialect.is_ordered:
            return []
        return [
            user for user, text in self.declarations.items() if name in names_in(text, self.dialect)
        ]

    def needed_by(self, text, without):
        """The declarations that a text uses, directly or not. So a mutant is small, and quick."""
        needed, waiting = {without}, ["", *names_in(text, self.dialect)]
        while waiting:
            name = waiting.pop()
            if name in self.declarations and name not in needed:
                needed.add(name)
                waiting += names_in(self.declarations[name], self.dialect)
        needed.remove(without)
        return "".join(text for name, text in self.declarations.items() if name in needed)


@cache
def originals():
    paths = [path for folder in FOLDERS for path in sorted((PROJECT / folder).rglob("*.ro*"))]
    # The sugar in these two means their own definitions, which a mutant under another name lacks.
    paths = [path for path in paths if path.name not in ("Base.ro", "Nat.ro")]
    return [Original(path) for path in paths]
