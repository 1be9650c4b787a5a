"""Small workspaces written as one text, with marks.

`-- file: A/B.rome` starts a file; text before the first such line is `Main.rome`. `$0` is the
cursor, and `«...»` a place that an answer is expected to give.
"""

import re
from pathlib import Path
from textwrap import dedent

from rome_core import Workspace

CURSOR = "$0"
_HEADER = re.compile(r"^-- file: (.+)\n", re.MULTILINE)
_BRACKETS = re.compile("[«»]")


def files_of(source):
    first, *rest = _HEADER.split(dedent(source).lstrip("\n"))
    files = dict(zip(rest[::2], rest[1::2], strict=True))
    return {"Main.rome": first, **files} if first or not files else files


class Marked:
    """The file with the cursor, or else the first, is open. All are on disk."""

    def __init__(self, root, source):
        self.root = root.resolve()
        self.workspace = Workspace([str(self.root)])
        sources = files_of(source)
        # By name, with `«»` and without the cursor.
        self.expected = {name: text.replace(CURSOR, "") for name, text in sources.items()}
        self.texts = {name: _BRACKETS.sub("", text) for name, text in self.expected.items()}
        for name, text in self.texts.items():
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            (self.root / name).write_bytes(text.encode())
        name = next((name for name in sources if CURSOR in sources[name]), next(iter(sources)))
        self.file, self.text = self.path(name), self.texts[name]
        self.offset = max(_BRACKETS.sub("", sources[name]).find(CURSOR), 0)
        self.workspace.open(self.file, self.text)

    def path(self, name):
        return str(self.root / name)

    def ask(self, question, *arguments, **options):
        """Puts a question about the cursor."""
        return question(self.workspace, self.file, self.offset, *arguments, **options)

    def text_at(self, location):
        return self.workspace.text(location.file)[location.start.offset : location.end.offset]

    def line_at(self, location):
        """`File.rome: the line, with the «place» marked`, also for a place in the library."""
        text = _with_marks(self.workspace.text(location.file), [location])
        return f"{Path(location.file).name}: {text.splitlines()[location.start.line].strip()}"

    def assert_places(self, locations):
        """These are exactly the places marked with `«»`."""
        locations = list(locations)
        assert {each.file for each in locations} <= set(map(self.path, self.texts))
        assert {
            name: _with_marks(text, [each for each in locations if each.file == self.path(name)])
            for name, text in self.texts.items()
        } == self.expected

    def errors(self):
        return [
            diagnostic.title
            for name in self.texts
            for diagnostic in self.workspace.diagnostics(self.path(name))
            if diagnostic.severity == "error"
        ]


def _with_marks(text, locations):
    for _, start, end in sorted(locations, reverse=True):
        text = f"{text[: start.offset]}«{text[start.offset : end.offset]}»{text[end.offset :]}"
    return text
