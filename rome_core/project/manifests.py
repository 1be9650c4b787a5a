"""`rome.toml`, which marks the root of a project and lists its include paths."""

from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING

from rome_core.base.errors import UnreadableFile
from rome_core.base.lines import LineIndex
from rome_core.base.locations import locate
from rome_core.base.problems import Severity
from rome_core.base.records import NamedTuple
from rome_core.project.files import read_source
from rome_core.project.hosts import Host

if TYPE_CHECKING:
    from rome_core.base.diagnostic import Diagnostic

MANIFEST = "rome.toml"

_EXAMPLE = 'Its one setting is a list of folders: `include = ["lib"]`.'
_TOML_PLACE = r" \(at (?:line (\d+), column (\d+)|end of document)\)$"


class Manifest(NamedTuple):
    root: str
    include: tuple[str, ...]
    faults: tuple[Diagnostic, ...]


def read_manifest(host: Host, root: str) -> Manifest:
    reader = _Reader(host, root)
    include = reader.include()
    return Manifest(root, include, tuple(reader.faults))


class _Reader:
    def __init__(self, host: Host, root: str) -> None:
        self._host, self._root, self._text = host, root, ""
        self._file = os.path.join(host.real(root), MANIFEST)
        self.faults: list[Diagnostic] = []

    def include(self) -> tuple[str, ...]:
        settings = self._settings()
        for key in settings:
            if key != "include":
                self._report(f"There is no setting `{key}`", key, "warning")
        listed = settings.get("include", [])
        if not isinstance(listed, list) or not all(isinstance(each, str) for each in listed):
            self._report("`include` must be a list of strings", "include")
            return ()
        folders = []
        for written in listed:
            path = os.path.join(self._root, written)
            if self._host.kind(path) == "folder":
                folders.append(self._host.real(path))
            else:
                self._report(f"The include path `{written}` is not a folder", written, "warning")
        return tuple(folders)

    def _settings(self) -> dict[str, object]:
        import tomllib

        try:
            self._text, fault, _ = read_source(self._host, self._file)
            if fault is None:
                return tomllib.loads(self._text)
            self._report_at(fault.title, *fault.span)
        except UnreadableFile as error:
            self._report_at(f"`{MANIFEST}` cannot be read: {error.reason}", 0, 0)
        except (ValueError, RecursionError) as error:
            start = len(self._text.rstrip())
            if (place := re.search(_TOML_PLACE, str(error))) and place[1]:
                start = LineIndex(self._text).offset(int(place[1]) - 1, int(place[2]) - 1)
            reason = re.sub(_TOML_PLACE, "", str(error))
            title = f"This is not valid TOML: {reason[:1].lower()}{reason[1:]}"
            self._report_at(title, start, start + 1)
        return {}

    def _report(self, title: str, written: str, severity: Severity = "error") -> None:
        found = re.search(rf"(?m)^[^#\n]*?({re.escape(written)})", self._text)
        start, end = found.span(1) if found else (0, 0)
        self._report_at(title, start, end, severity)

    def _report_at(self, title: str, start: int, end: int, severity: Severity = "error") -> None:
        from rome_core.base.diagnostic import Diagnostic

        location = locate(self._file, LineIndex(self._text), start, end)
        self.faults.append(Diagnostic(location, severity, "bad-configuration", title, (_EXAMPLE,)))
