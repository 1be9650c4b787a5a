"""What each diagnostic code means, with a failing example and its fix.

The modules of `codes` are the one source of `rome explain` and of docs/errors.md.
"""

from functools import cache
from importlib import import_module
from textwrap import fill, indent
from typing import NamedTuple

from rome_core.base.errors import RomeError
from rome_core.base.problems import Severity
from rome_core.base.spelling import closest, listed
from rome_core.diagnostics.codes import TOPIC_OF, module_of

_COLUMNS = 80

ABBREVIATIONS = "`⟦3 times ab⟧` stands for `ababab`, and `⟦byte E9⟧` for that one byte."


class Entry(NamedTuple):
    code: str
    topic: str
    summary: str
    details: str
    severity: Severity
    example: str
    fix: str
    file: str
    main: str


@cache
def entries() -> dict[str, Entry]:
    return {code: _entry(code) for code in TOPIC_OF}


def _entry(code: str) -> Entry:
    module = module_of(code)
    topic = import_module(module.__name__.rpartition(".")[0]).__doc__ or ""
    summary, _, details = (module.__doc__ or "").strip().partition("\n\n")
    texts = (getattr(module, name, "").lstrip() for name in ("EXAMPLE", "FIXED", "FILE", "MAIN"))
    return Entry(code, topic, summary, details, getattr(module, "SEVERITY", "error"), *texts)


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
    close = with_the_word or closest(name, entries())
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
