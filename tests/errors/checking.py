"""Checks a text, and shows its diagnostics as the terminal does."""

import io
import re
from pathlib import Path

from rome_core import Workspace
from rome_core.cli.report import print_diagnostics

PROJECT = Path(__file__).parents[2]
_IN_THE_PRELUDE = re.compile(r"Prelude\.rome:\d+:\d+")


def errors_in(diagnostics):
    return [each for each in diagnostics if each.severity == "error"]


def shown(workspace, diagnostics):
    places = [each.location for found in diagnostics for each in (found, *found.related)]
    names = {place.file: Path(place.file).name for place in places}
    print_diagnostics(workspace, diagnostics, stream := io.StringIO(), names)
    return stream.getvalue().rstrip()


def without_library_lines(text):
    """So that a snapshot outlives a change to the prelude."""
    parts = _IN_THE_PRELUDE.split(text, maxsplit=1)
    return text if len(parts) == 1 else "Prelude.rome".join(map(_unnumbered, parts))


def _unnumbered(text):
    return re.sub(r"(?m)^ *\d* (?=[|=])|^ *(?=-->|:::)", "", text)


def spelt_out(example):
    """The bytes that an example of the catalogue stands for."""
    text = re.sub(r"⟦(\d+) times (.*?)⟧", lambda found: found[2] * int(found[1]), example)
    byte = re.compile("⟦byte (..)⟧".encode())
    return byte.sub(lambda found: bytes.fromhex(found[1].decode()), text.encode())


def check_example(folder, entry, example):
    (folder / "Main.rome").write_text(entry.main, "utf-8")
    (folder / (entry.file or "Main.rome")).write_bytes(spelt_out(example))
    workspace = Workspace([folder], verify=True)
    main = entry.file if entry.file in ("Main.ro", "paper.tex") else "Main.rome"
    own = workspace.diagnostics(folder / main, mark_imports=True)
    return workspace, workspace.configuration_diagnostics() + own
