"""What each diagnostic code means, with a failing example and its fix.

The TOML files beside this one are the one source of `rome explain` and of docs/errors.md.
"""

import tomllib
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from textwrap import fill, indent
from typing import NamedTuple

from rome_core.base.errors import RomeError
from rome_core.base.problems import Severity
from rome_core.base.spelling import listed

_TOPICS = ("text", "names", "kinds", "terms", "rows", "warnings", "limits")
_COLUMNS = 80

ABBREVIATIONS = "`⟦3 times ab⟧` stands for `ababab`, and `⟦byte E9⟧` for that one byte."


class Entry(NamedTuple):
    code: str
    topic: str
    summary: str
    details: str
    severity: Severity = "error"
    example: str = ""
    fix: str = ""
    # The file that the example is the text of, where its name matters.
    file: str = ""
    # The `Main.rome` to check beside it, where that is another file.
    main: str = ""


@cache
def entries() -> dict[str, Entry]:
    found = {}
    for name in _TOPICS:
        topic = tomllib.loads(files(__name__).joinpath(f"{name}.toml").read_text("utf-8"))
        for code, fields in topic["codes"].items():
            found[code] = Entry(code, topic["title"], **fields)
    return found


def by_topic() -> dict[str, list[Entry]]:
    topics: dict[str, list[Entry]] = {}
    for entry in entries().values():
        topics.setdefault(entry.topic, []).append(entry)
    return topics


def explain(code: str | None = None) -> str:
    """What a code means, as plain text. Without one, a list of them all."""
    if code is None:
        return _index()
    # It may be copied from a message, as `error[missing-field]`.
    name = code.rpartition("[")[2].strip("]: ").lower().replace("_", "-")
    if name not in entries():
        raise RomeError(f"there is no code `{code}`; {_alternatives(name)}")
    return _explanation(entries()[name])


def _index() -> str:
    width = max(map(len, entries()))
    return "\n\n".join(
        "\n".join([topic, *(f"  {entry.code:{width}}  {entry.summary}" for entry in members)])
        for topic, members in by_topic().items()
    )


def _alternatives(name: str) -> str:
    with_the_word = [code for code in entries() if name in code.split("-")]
    close = with_the_word or get_close_matches(name, entries(), cutoff=0.7)
    return f"did you mean {listed(close)}?" if close else "`rome explain` lists them all"


def _explanation(entry: Entry) -> str:
    parts = [
        f"{entry.severity}[{entry.code}]: {entry.summary}",
        fill(entry.details, _COLUMNS, break_on_hyphens=False),
    ]
    if entry.example:
        parts += [
            f"For example, in {entry.file}:" if entry.file else "For example:",
            indent(entry.example.rstrip(), "    "),
            *([ABBREVIATIONS] if "⟦" in entry.example else []),
            "Fixed:",
            indent(entry.fix.rstrip(), "    "),
        ]
    return "\n\n".join(parts)
