"""What must hold of any text at all, and the fault if it does not."""

import re
import sys
import traceback
from collections import Counter
from contextlib import contextmanager, suppress
from itertools import islice
from textwrap import indent
from typing import NamedTuple

import rome_core as rome
from rome_core.project.stack import deep
from rome_core.syntax.dialect import dialect_of
from tests.fuzz.corpus import PROJECT
from tests.fuzz.shrinking import shrunk
from tests.ro.test_formatting import checked_format as checked_ro
from tests.syntax.test_formatting import checked_format

# Calls of Python functions, for one text: hundreds of times what a usual mutant takes.
WORK = 30_000_000
LIMITS = rome.Limits(steps=20_000, depth=20)
STEPS = 10
CHECKED_FORMAT = {"rome": checked_format, "ro": checked_ro}
# A mutant is too small to deserve the last three: they mean that only a budget stopped a loop.
FAULTY_CODES = ("internal", "too-complex", "too-large", "too-deep")
# A value is printed with the prelude's names, which a file may define anew.
HIDING = re.compile(r"^\s*(con|True|False|zero|succ)\b", re.MULTILINE)
ABOUT_A_PLACE = (
    rome.hover, rome.completions, rome.definition, rome.type_definition, rome.highlights,
    rome.signature_help, rome.context_at, rome.selections, rome.signature_fix,
)  # fmt: skip
ABOUT_A_RANGE = (rome.semantic_tokens, rome.inlay_hints, rome.quick_fixes)
ABOUT_A_FILE = (rome.lenses, rome.document_symbols, rome.folds)


class Fault(NamedTuple):
    # The same for two texts that fail in the same way.
    kind: str
    detail: str


class Hang(BaseException):
    """No `Exception`, which the checker would catch."""


@contextmanager
def bounded_to(calls):
    """Counting calls needs no help from the code under test, and gives one verdict anywhere."""

    def count(*_):
        nonlocal calls
        calls -= 1
        if calls < 0:
            raise Hang

    outer = sys.gettrace()
    sys.settrace(count)
    try:
        yield
    finally:
        sys.settrace(outer)


class Trial:
    """With ROME_TRACEBACK set, internal faults are told apart by where they arise."""

    def __init__(self, work=WORK):
        self._work = work
        self._workspace = None
        # How far the texts got: a fuzzer whose mutants never check would prove little.
        self.reached = Counter()

    @deep
    def fault_in(self, mutant, folder):
        workspace = self._workspace or rome.Workspace([PROJECT], verify=True)
        # It is kept, so that the library is checked once, but not after a fault.
        self._workspace, file = None, folder / f"Mutant{mutant.dialect.suffix}"
        try:
            with bounded_to(self._work):
                self._try(workspace, file, mutant)
        except Hang:
            return Fault("hang", traceback.format_exc(limit=-20))
        except Exception as failure:
            place = traceback.extract_tb(failure.__traceback__)[-1]
            kind = f"{type(failure).__name__} in {place.name}, at `{place.line}`"
            return Fault(kind, traceback.format_exc(limit=-20))
        workspace.close(file)
        self._workspace = workspace
        return None

    def first_fault(self, lineage, generations, folder):
        """The first mutant that has a fault, made small, and its fault."""
        for _ in range(generations):
            mutant, accepted = lineage.mutant(), self.reached["accepted"]
            if fault := self.fault_in(mutant, folder):
                return self.smallest(mutant, folder, fault), fault
            if self.reached["accepted"] > accepted:
                lineage.breed_from(mutant)
        return None

    def smallest(self, mutant, folder, fault):
        """The mutant, cut down as far as it still has this kind of fault."""

        def still_fails(text):
            found = self.fault_in(mutant.cut_to(text), folder)
            return found is not None and found.kind == fault.kind

        # Each try that hangs takes the whole allowance of work.
        return mutant.cut_to(
            shrunk(mutant.text, mutant.dialect, still_fails, 20 if fault.kind == "hang" else 1000)
        )

    def _try(self, workspace, file, mutant):
        text, start, cursor, dialect = mutant
        CHECKED_FORMAT[dialect.name](text[start:])
        errors = _errors(workspace, file, text)
        self.reached[errors[0].code if errors else "accepted"] += 1
        if cursor is not None:
            _ask_as_an_editor(workspace, file, mutant)
        definitions = workspace.types(file, normal=True)
        if definitions and not errors and definitions[-1].normal is not None:
            self._use(workspace, file, text, definitions[-1])

    def _use(self, workspace, file, text, definition):
        """Runs an accepted definition. Its type and its value, as printed, must check again."""
        name, type_, normal = definition
        program = rome.program_named(workspace, file, name)
        program.explicit_term()
        with suppress(rome.RunFailed):
            list(islice(program.steps(), STEPS))
        _check_again(workspace, file, text, name, type_, "the printed type does not check")
        with suppress(rome.RunFailed):
            value = program.value(LIMITS)
            self.reached["value"] += 1
            # Under a predicate, a value is printed at one instance of its type.
            is_whole = not value.is_abridged and "<" not in value.text and "=>" not in normal
            if is_whole and not HIDING.search(text):
                _check_again(workspace, file, text, value.text, type_, "the value does not check")


def _check_again(workspace, file, text, term, type_, complaint):
    more = f"\nas'printed :\n{indent(type_, '  ')}\nas'printed = {term}\n"
    margin = " " * dialect_of(file.name).layout.margin_of(text)
    errors = _errors(workspace, file, text + indent(more, margin))
    # A hidden type of a top-level package has no name to print.
    if errors and "is hidden by" not in errors[0].message:
        raise AssertionError(f"{complaint}: {more}{errors[0].message}")


def _ask_as_an_editor(workspace, file, mutant):
    for question in ABOUT_A_PLACE:
        question(workspace, file, mutant.cursor)
    for question in ABOUT_A_RANGE:
        question(workspace, file, mutant.start, len(mutant.text))
    for question in ABOUT_A_FILE:
        question(workspace, file)


def _errors(workspace, file, text):
    """The kernel's rejection of what inference accepted is an internal fault."""
    workspace.open(file, text)
    found = workspace.diagnostics(file)
    assert [each.message for each in found if each.code in FAULTY_CODES] == []
    assert all(each.title and each.location.start <= each.location.end for each in found)
    return [each for each in found if each.severity == "error"]
