"""The tests that a file's comments state: `-- is VALUE`, and `-- error` with an optional code."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from rome_core.analysis.documents import in_file
from rome_core.analysis.engine import Engine
from rome_core.base.diagnostic import Diagnostic
from rome_core.base.edits import Edit, Edits, edited
from rome_core.base.errors import RomeError
from rome_core.base.locations import Location
from rome_core.base.spans import Span
from rome_core.diagnostics import listings
from rome_core.diagnostics.codes import TOPIC_OF
from rome_core.diagnostics.reporting import diagnostics
from rome_core.project.documents import Document
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.runtime.evaluator import PrintedValue
from rome_core.runtime.limits import DEFAULT_LIMITS, Limits
from rome_core.syntax.literate.listings import Listing
from rome_core.workspace.formatting import rewrite_file
from rome_core.workspace.phrases import Phrase
from rome_core.workspace.queries import file_query
from rome_core.workspace.running import Program, RunFailed, bodies_of
from rome_core.workspace.workspace import File, Workspace

_MARKER = re.compile(r"--[ \t]*(is|error)(?![^\s:\[])")
_CODE = re.compile(r"[\s:\[]*([a-z][a-z-]*)(\]?\s*(?:--.*)?$)?")
# Such as `<function>`. Two values that print so need not be equal.
_OPAQUE = re.compile(r'"(?:[^"\\]|\\.)*"|(<[a-z]+>)')


class Expectation(NamedTuple):
    """A comment that is a test. `expected` is a value or an error's code, and may be empty."""

    location: Location
    sort: Literal["is", "error"]
    # Of the declaration that it is about.
    name: str
    expected: str


class Verdict(NamedTuple):
    """One of the sort "checks" is for a line that is rejected, though nothing says it should be."""

    location: Location
    sort: Literal["is", "error", "checks"]
    name: str
    expected: str
    # A value, or the code of an error. It is None if there was no such thing.
    got: str | None
    passed: bool
    # Why a definition gave no whole value.
    reason: str = ""
    diagnostics: tuple[Diagnostic, ...] = ()


def expectations(module: Module) -> list[Expectation]:
    near = (module.declaration_before(each.start()) for each in _MARKER.finditer(module.text))
    return [each for found in dict.fromkeys(near) if found for each in _expectations_of(found)]


def _expectations_of(declaration: Declaration) -> Iterator[Expectation]:
    module, start = declaration.module, declaration.start
    following = module.declaration_after(start)
    line_of = module.lines.position
    last_line, code_line = line_of(declaration.end)[0], -1
    for token in module.dialect.scan(module.text[start : following.start if following else None]):
        line = line_of(start + token.start)[0]
        if token.kind != "COMMENT":
            code_line = line
        elif marker := _MARKER.match(token.text):
            location = module.location(start + token.start, start + token.end)
            rest = token.text[marker.end() :]
            if marker[1] == "error" and line == code_line:
                yield Expectation(location, "error", declaration.name, _code_in(rest))
            is_after = line in (last_line, last_line + 1) and declaration.sort == "definition"
            if marker[1] == "is" and is_after:
                yield Expectation(location, "is", declaration.name, _value_in(module, rest))


def _code_in(text: str) -> str:
    """What follows `-- error` may be a remark instead. A lone word is meant as a code."""
    word = _CODE.match(text)
    return word[1] if word and (word[2] is not None or word[1] in TOPIC_OF) else ""


def _value_in(module: Module, text: str) -> str:
    tokens = module.dialect.scan(text := text.removeprefix(":"), "term")
    return text[: next((each.start for each in tokens if each.text.startswith("--")), None)].strip()


def verdict_on(engine: Engine, module: Module, test: Expectation, limits: Limits) -> Verdict:
    """Runs an `-- is`. Its value may be written as it prints, or as any term that prints alike."""
    symbol = Symbol(module, "term", test.name)
    if symbol.body is not module.declaration_before(test.location.start.offset):
        return Verdict(*test, None, False, f"`{test.name}` is defined twice")
    try:
        bodies = bodies_of(engine, [symbol], f"`{test.name}` cannot run")
        type_ = engine.term(symbol).type
        value = Program(engine, module, bodies[symbol], type_, bodies).value(limits)
    except RunFailed as failure:
        return Verdict(*test, None, False, str(failure), failure.diagnostics)
    passed = _words(module, value.text) == _words(module, test.expected)
    if not passed and _is_whole(value):
        with suppress(RunFailed):
            expected = Phrase(engine, module, test.expected).program_of_type(type_)
            passed = expected is not None and expected.value(limits) == value
    reason = "the value is too deep to print whole" if value.is_abridged and not passed else ""
    return Verdict(*test, value.text, passed, reason)


def _words(module: Module, text: str) -> list[str]:
    return [token.text for token in module.dialect.scan(text, "term")]


def _is_whole(value: PrintedValue) -> bool:
    return not value.is_abridged and not any(_OPAQUE.findall(value.text))


def _rejection(test: Expectation, errors: Iterable[Diagnostic]) -> Verdict:
    line = test.location.start.line
    found = tuple(e for e in errors if e.location.start.line <= line <= e.location.end.line)
    codes = [error.code for error in found]
    # A fault of the checker is no verdict on the program.
    passed = "internal" not in codes and (test.expected in codes if test.expected else bool(codes))
    got = test.expected if passed and test.expected else next(iter(codes), None)
    return Verdict(*test, got, passed, diagnostics=found)


def _failure(document: Document, listing: Listing, found: list[Diagnostic]) -> Verdict:
    """On a listing that is meant to fail."""
    meant = listings.failures(listing, found)
    shown = tuple(meant or (each for each in found if each.severity == "error"))
    location, got = document.location(*listing.opening), shown[0].code if shown else None
    return Verdict(location, "error", "", listing.marks["fail"], got, bool(meant), "", shown)


@file_query
def find_tests(_: Engine, module: Module) -> list[Expectation]:
    """The file's tests, in order. Nothing is checked or run."""
    return expectations(module)


@file_query
def run_tests(
    engine: Engine, module: Module, name: str | None = None, limits: Limits = DEFAULT_LIMITS
) -> list[Verdict]:
    """In order of position. With a `name`, only for that declaration."""
    found = diagnostics(engine, module)
    errors = [each for each in found if each.severity == "error"]
    verdicts = [
        verdict_on(engine, module, test, limits) if test.sort == "is" else _rejection(test, errors)
        for test in expectations(module)
        if name in (None, test.name)
    ]
    if (document := module.document) and (listing := module.meant_to_fail):
        verdicts += [_failure(document, listing, found)] if name is None else []
        errors = [each for each in errors if each.code == "internal"]
    if document and document.file == module.file:
        errors += listings.faults(document)
    accounted_for = {(e.location, e.code) for verdict in verdicts for e in verdict.diagnostics}
    for error in errors:
        declaration = module.declaration_at(error.location.start.offset)
        owner = declaration.name if declaration else ""
        if (error.location, error.code) not in accounted_for and name in (None, owner):
            verdicts.append(
                Verdict(error.location, "checks", owner, "", error.code, False, "", (error,))
            )
    return sorted(verdicts, key=lambda verdict: verdict.location.start)


def update_tests(workspace: Workspace, file: File, verdicts: Iterable[Verdict]) -> list[Verdict]:
    """Writes what failed tests got into their comments, on disk, and returns those changed."""
    text = workspace.text(file)
    updated = [
        each
        for each in verdicts
        if not each.passed and not each.reason and each.sort != "checks"
        if each.got not in (None, "internal") and _MARKER.match(text, each.location.start.offset)
    ]
    if updated:
        edits = tuple(_update(text, each) for each in updated)
        workspace._ask_about(file, lambda engine, module: _check_writable(engine, module, edits))
        rewrite_file(file, text, edited(text, edits))
        workspace.changed_on_disk(file)
    return updated


def _check_writable(engine: Engine, module: Module, edits: Edits) -> None:
    """A string may hold what ends a listing, or the comment that hides it."""
    for edit in edits if module.document else ():
        if in_file(engine.module_at(module, edit[0].start), (edit,)) is None:
            line = module.location(*edit[0]).start.line + 1
            raise RomeError(f"the value for line {line} of {module.file} would end its listing")


def _update(text: str, verdict: Verdict) -> Edit:
    _, start, end = verdict.location
    marker = _MARKER.match(text, start.offset)
    assert marker is not None
    if not verdict.expected:
        return Span(marker.end(), marker.end()), f" {verdict.got}"
    old = text.index(verdict.expected, marker.end(), end.offset)
    return Span(old, old + len(verdict.expected)), verdict.got or ""
