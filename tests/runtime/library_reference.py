"""Writes docs/library.md from the library's signatures and doc comments, when run as a module."""

from itertools import takewhile
from pathlib import Path
from textwrap import dedent

from rome_core.syntax.dialect import dialect_named

ROME = dialect_named("rome")
PROJECT = Path(__file__).parents[2]
LIBRARY = PROJECT / "rome_core" / "std"
PAGE = PROJECT / "docs" / "library.md"

INTRODUCTION = """\
# The library

<!-- rome-all: alone -->

The prelude is in scope in every file. The other modules need an import, such as `import List`.
Imports are transitive, so that one also brings `Maybe` and `Nat`. A file's own names shadow the
library's.

The modules are ordinary Rome, in [`rome_core/std`](../rome_core/std). The one exception is
`?primitive` in `Text`, which stands for the built-in constant with the name being defined, and
means that only in the library. The arithmetic is defined in unary, and
[runs on machine integers](commands.md#numbers).

This page is generated from the doc comments, by `python -m tests.runtime.library_reference`.
"""


def modules():
    return sorted(LIBRARY.glob("*.rome"), key=lambda path: (path.stem != "Prelude", path.stem))


def opening_comment(text):
    """A module's summary, and the example that is indented below it."""
    lines = takewhile(lambda line: line.startswith("--"), text.splitlines())
    summary, _, example = "\n".join(line[len("-- ") :] for line in lines).partition("\n\n")
    return summary.replace("\n", " "), dedent(example)


def entries(text, dialect=ROME):
    """The doc comment and the source of each signature, and of each type with its kind."""
    found = {}
    for chunk in dialect.layout.split(text):
        sort, name = dialect.parser.heading(chunk.text)
        if sort != "import":
            key = name, sort in ("kind", "type")
            doc, source = found.get(key, (chunk.doc, ""))
            doc = doc or chunk.doc
            found[key] = doc, source if sort == "definition" else f"{source}\n{chunk.text}".strip()
    return list(found.values())


def listing(text, dialect=ROME):
    imports = [line for line in text.splitlines() if line.startswith("import ")]
    listed = [
        "".join(f"-- {line}\n" for line in doc.splitlines()) + source
        for doc, source in entries(text, dialect)
    ]
    return "```text\n" + "\n\n".join(imports + listed) + "\n```\n"


def section(path):
    text = path.read_text("utf-8")
    summary, example = opening_comment(text)
    return f"## {path.stem}\n\n{summary}\n\n```rome\n{example}\n```\n\n{listing(text)}"


def row(path):
    first_sentence = opening_comment(path.read_text("utf-8"))[0].partition(".")[0]
    return f"| [`{path.stem}`](#{path.stem.lower()}) | {first_sentence} |\n"


def page():
    table = "| Module | Holds |\n| --- | --- |\n" + "".join(map(row, modules()))
    return "\n".join([INTRODUCTION, table, *map(section, modules())])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
