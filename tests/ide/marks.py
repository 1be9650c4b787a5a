"""Small workspaces written as one text, with marks.

`-- file: A/B.rome` starts a file; text before the first such line is `Main.rome`. `$0` is the
cursor, and `«...»` a place that an answer is expected to give.
"""

import re
from pathlib import Path
from textwrap import dedent

from rome_core import (
    Workspace,
    completions,
    hover,
    inlay_hints,
    rename_edits,
    semantic_tokens,
    signature_help,
)
from rome_core.base.edits import edited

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

    def card(self, **options):
        """The hover's parts by their titles, with the text that it is on."""
        found = self.ask(hover, **options)
        on = found and {"on": self.text[slice(*found.span)], "heading": found.heading}
        return found and {**on, "doc": found.doc, **dict(found.sections)}

    def offers(self, **options):
        found = self.ask(completions, **options)
        return {item.label: item for item in found.items} if found else {}

    def signature(self):
        """The label of the signature help, with the active parameter in «»."""
        found = self.ask(signature_help)
        if found is None or found.active is None:
            return found and found.label
        label, (start, end) = found.label, found.parameters[found.active]
        return f"{label[:start]}«{label[start:end]}»{label[end:]}"

    def with_hints(self, **sorts):
        text = self.workspace.text(self.file)
        for hint in reversed(inlay_hints(self.workspace, self.file, 0, len(text), **sorts)):
            text = f"{text[: hint.offset]}«{hint.label}»{text[hint.offset :]}"
        return text

    def coloured(self, *span):
        """Each semantic token with its sort; `!` if it declares, and `*` if it is standard."""
        text = self.workspace.text(self.file)
        return " ".join(
            f"{text[token.start : token.end]}:{token.sort}"
            + "!" * token.is_declaration
            + "*" * token.is_standard
            for token in semantic_tokens(self.workspace, self.file, *span)
        )

    def renamed(self, new):
        """Makes the edits in the buffers, and gives the text of the file with the cursor."""
        for file, edits in self.ask(rename_edits, new).edits.items():
            self.workspace.open(file, edited(self.workspace.text(file), edits))
        return self.workspace.text(self.file)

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
