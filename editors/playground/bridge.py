"""Answers the page's requests with the public API. `src/protocol.ts` has their shapes."""

import json
import os
from bisect import bisect_left
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import rome_core as rome

Json = dict[str, Any]

# A browser does not tell how much memory a run takes, so the steps have to bound that too.
_LIMITS = rome.Limits(steps=5_000_000)
_MOST_STEPS = 300

_workspace = rome.Workspace()


class Offsets:
    """The core counts code points, and the page UTF-16 units."""

    def __init__(self, text: str) -> None:
        self._wide = [] if text.isascii() else [i for i, c in enumerate(text) if c > "\uffff"]
        self._wide_in_units = [offset + before for before, offset in enumerate(self._wide)]

    def points(self, units: int) -> int:
        return units - bisect_left(self._wide_in_units, units)

    def range(self, span: Iterable[int]) -> Json:
        start, end = (offset + bisect_left(self._wide, offset) for offset in span)
        return {"from": start, "to": end}


_offsets_in = lru_cache(maxsize=4)(Offsets)


class Request:
    """Each public method answers the request of its name."""

    def __init__(self, source: Json) -> None:
        self._dialect, self._text = source["dialect"], source["text"]
        self._program = _workspace.canonical(f"/playground/Main.{self._dialect}")
        self._file = source.get("library", self._program)
        if self._file == self._program:
            _workspace.open(self._file, self._text)
        self._offsets = _offsets_in(self._text)

    def check(self) -> list[Json]:
        return [self._problem(each) for each in _workspace.diagnostics(self._file)]

    def runnables(self) -> list[Json]:
        spans = [lens.span for lens in rome.lenses(_workspace, self._file) if lens.is_runnable]
        return [
            {**self._offsets.range(span), "name": _workspace.definition_at(self._file, span[0])}
            for span in spans
        ]

    def hover(self, at: int) -> Json | None:
        found = rome.hover(_workspace, self._file, self._offsets.points(at))
        return found and found._asdict() | self._offsets.range(found.span)

    def inspect(self, at: int) -> Json:
        offset = self._offsets.points(at)
        context = rome.context_at(_workspace, self._file, offset)
        return {
            "name": _workspace.definition_at(self._file, offset),
            "context": context and context._asdict(),
            "hover": self.hover(at),
            "definition": self.definition(at),
        }

    def definition(self, at: int) -> Json | None:
        links = rome.definition(_workspace, self._file, self._offsets.points(at))
        return self._place(links[0].location) if links else None

    def library(self, file: str) -> str:
        return _workspace.text(file)

    def complete(self, at: int, names: bool) -> Json | None:
        found = rome.completions(_workspace, self._file, self._offsets.points(at), names=names)
        return found and {
            **self._offsets.range(found.span),
            "isIncomplete": found.is_incomplete,
            "items": [
                item._asdict()
                | {"edits": self._edits(item.importing[1:] if item.importing else ())}
                for item in found.items
            ],
        }

    def detail(self, file: str, name: str) -> str:
        return rome.completion_detail(_workspace, file, name)

    def actions(self, start: int, end: int) -> list[Json]:
        span = self._offsets.points(start), self._offsets.points(end)
        return [
            {
                "title": title,
                "key": key,
                "refusal": refusal,
                "edits": None if edits is None else self._edits(edits.get(self._file, ())),
            }
            for title, _, edits, key, _, refusal in rome.actions(
                _workspace, self._file, *span, ["quickfix", "refactor", "source"]
            )
        ]

    def resolve(self, start: int, end: int, key: str) -> list[Json]:
        span = self._offsets.points(start), self._offsets.points(end)
        edits = rome.resolve_action(_workspace, self._file, *span, key)
        return self._edits(edits.get(self._file, ()))

    def format(self) -> list[Json]:
        return self._edits(rome.format_edits(self._text, dialect=self._dialect))

    def explain(self, code: str) -> str:
        return rome.explain(code)

    def run(self, name: str, width: int) -> Json:
        program = rome.program_named(_workspace, self._file, name)
        return program.value(_LIMITS, width=width)._asdict()

    def steps(self, name: str, types: bool, evidence: bool, library: bool) -> Json:
        program = rome.program_named(_workspace, self._file, name)
        steps: list[rome.Step] = []
        try:
            steps += program.steps(
                _MOST_STEPS, types=types, evidence=evidence, over_library=not library
            )
        except rome.RunFailed as failure:
            return {"steps": steps, "failure": str(failure)}
        return {"steps": steps, "failure": ""}

    def _edits(self, edits: Iterable[tuple[Iterable[int], str]]) -> list[Json]:
        return [{**self._offsets.range(span), "insert": text} for span, text in edits]

    def _place(self, location: rome.Location) -> Json:
        file, start, end = location
        place = _offsets_in(_workspace.text(file)).range((start.offset, end.offset))
        place |= {"name": os.path.basename(file), "line": start.line + 1}
        return place if file == self._program else place | {"library": file}

    def _problem(self, diagnostic: rome.Diagnostic) -> Json:
        return self._place(diagnostic.location) | {
            "severity": diagnostic.severity,
            "code": diagnostic.code,
            "title": diagnostic.title,
            "notes": diagnostic.notes,
            "related": [(self._place(where), message) for where, message in diagnostic.related],
        }


def answer(message: str, free: Callable[[], None]) -> str:
    """Any error but a `RomeError` gets through, and the page then starts a new worker.

    `free` gives back the memory of dead objects: see `src/freeing.ts`.
    """
    request = json.loads(message)
    try:
        method: Callable[..., object] = getattr(Request(request["source"]), request["method"])
        with _workspace.interruptible(free):
            return json.dumps({"result": method(**request["params"])})
    except rome.RomeError as error:
        return json.dumps({"refusal": str(error)})
