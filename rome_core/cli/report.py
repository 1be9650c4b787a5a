"""Diagnostics for people: a title, source excerpts with their spans marked, and notes."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import TextIO

from rome_core import Diagnostic, UnreadableFile, Workspace
from rome_core.cli.excerpts import Mark, excerpt
from rome_core.cli.options import shown_path
from rome_core.cli.terminal import Painter, printable


def print_diagnostics(
    workspace: Workspace,
    diagnostics: Iterable[Diagnostic],
    stream: TextIO,
    names: Mapping[str, str] | None = None,
) -> None:
    """`names` has the user's own spelling of files."""
    paint = Painter(stream)

    @cache
    def text_of(file: str) -> str:
        try:
            return workspace.text(file)
        except UnreadableFile:
            return ""

    for diagnostic in diagnostics:
        severity = diagnostic.severity
        heading = paint(severity, f"{severity}[{diagnostic.code}]")
        lines = [heading + paint("strong", f": {printable(diagnostic.title)}")]
        marks = _marks_by_file(diagnostic)
        last_line = max(mark.end.line for group in marks.values() for mark in group)
        margin = " " * len(str(last_line + 1))
        for file, group in marks.items():
            arrow = "-->" if file == diagnostic.location.file else ":::"
            name, start = (names or {}).get(file) or shown_path(file), group[0].start
            place = f"{printable(name)}:{start.line + 1}:{start.column + 1}"
            lines.append(f"{margin}{paint('margin', arrow)} {place}")
            if text := text_of(file):
                lines += excerpt(text, group, len(margin), paint)
        for note in diagnostic.notes:
            indented = printable(note).replace("\n", f"\n{margin}   ")
            lines.append(f"{margin} {paint('margin', '=')} {indented}")
        print(*lines, "", sep="\n", file=stream)


def as_json(diagnostic: Diagnostic, names: Mapping[str, str]) -> dict[str, object]:
    file, start, end = diagnostic.location
    return {
        "file": names.get(file) or shown_path(file),
        "line": start.line + 1,
        "column": start.column + 1,
        "end_line": end.line + 1,
        "end_column": end.column + 1,
        "severity": diagnostic.severity,
        "code": diagnostic.code,
        "message": diagnostic.message,
    }


def _marks_by_file(diagnostic: Diagnostic) -> dict[str, list[Mark]]:
    file, start, end = diagnostic.location
    marks = {file: [Mark(start, end, "^", diagnostic.severity, "")]}
    for (file, start, end), message in diagnostic.related:
        marks.setdefault(file, []).append(Mark(start, end, "-", "margin", message))
    return marks
