"""Writes docs/errors.md from the catalogue of codes, when run as a module."""

from pathlib import Path
from tempfile import TemporaryDirectory

from rome_core.diagnostics.catalogue import ABBREVIATIONS, by_topic
from tests.errors.checking import PROJECT, check_example, shown

PAGE = PROJECT / "docs" / "errors.md"

INTRODUCTION = """\
# Errors

<!-- rome-all: alone -->

Each diagnostic has a code, the same in the terminal and in the editor, and `rome explain CODE`
prints its section of this page. In a message, `^` marks the fault and `-` marks what it clashes
with. Types and advice are in the file's own dialect; the examples here are `.rome` unless they name
a file. A `_` in a type is a part that is not known yet, and `…` a part that is left out.

One mistake gives one error. Where a declaration has errors, Rome tries likely edits, such as
brackets or a swap, and if one leaves no error it reports that mistake instead. It does so for the
first 20 faulty declarations of a file, if they are under 4,000 characters.

This page is generated from [`rome_core/diagnostics/codes`](../rome_core/diagnostics/codes), by
`python -m tests.errors.page`.
"""


def message_of(entry):
    with TemporaryDirectory() as folder:
        return shown(*check_example(Path(folder), entry, entry.example))


def section(entry, message_of):
    severity = {"error": "", "warning": "A warning. ", "info": "Information. "}[entry.severity]
    parts = [f"### {entry.code}", f"{severity}{entry.summary}", entry.details]
    if entry.example:
        language = entry.file.partition(".")[2] or "rome"
        # What needs another file, or is abbreviated, is left to the catalogue's own tests.
        is_whole = not entry.main and "⟦" not in entry.example and entry.file in ("", "Main.ro")
        marks = (f" fail={entry.code}", "") if is_whole else (" skip", " skip")
        failing, fixed = marks if language in ("rome", "ro") else ("", "")
        parts += [
            *([f"In `{entry.file}`:"] if entry.file else []),
            f"```{language}{failing}\n{entry.example}```",
            *([ABBREVIATIONS] if "⟦" in entry.example else []),
            f"```text\n{message_of(entry)}\n```",
            "Fixed:",
            f"```{language}{fixed}\n{entry.fix}```",
        ]
    return "\n\n".join(parts) + "\n"


def page(message_of=message_of):
    table, sections = "| Topic | Codes |\n| --- | --- |\n", []
    for topic, entries in by_topic().items():
        links = ", ".join(f"[`{entry.code}`](#{entry.code})" for entry in entries)
        table += f"| {topic} | {links} |\n"
        sections += [f"## {topic}\n", *(section(entry, message_of) for entry in entries)]
    return "\n".join([INTRODUCTION, table, *sections])


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
