import pytest

from rome_core import format_text, program_named
from tests.runtime.library_reference import LIBRARY, PROJECT

EXAMPLES = PROJECT / "examples"
SOURCES = sorted([*LIBRARY.glob("*.rome"), *EXAMPLES.rglob("*.rome")])

VALUES = {
    "tour.rome": {
        "greeting": '"Hello, Rome"',
        "description": '"Mars has 2 moons"',
        "saturn": "(#'moons := 274, #'name := \"Saturn\", #'rings := True)",
        "afterCapture": "(#'moons := 3, #'name := \"Mars\", #'rocky := True)",
        "mystery": "(#'moons := 2, #'rocky := True)",
        "totalArea": "9",
        "verdict": '"rock"',
        "fieldsOfMars": "3",
        "firstFactorials": '"1 1 2 6 24 120"',
        "main": "42",
    },
    "primes.rome": {
        "firstTwins": '"[{3, 5}, {5, 7}, {11, 13}, {17, 19}]"',
        "firstFibonacci": '"[0, 1, 1, 2, 3, 5, 8, 13, 21, 34]"',
        "main": '"[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]"',
    },
    "settings.rome": {"main": '"{host staging, port 8080, verbose True}"'},
    "interpreter/Main.rome": {
        "sugared": '"let x0 = 2 in (x0 + x0)"',
        "desugared": '"((fun x0 -> (x0 + x0)) 2)"',
        "mistake": '"wrong: expected a function"',
        "main": '"42"',
    },
}


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
def test_it_passes_the_kernel_without_warnings(workspace, source):
    assert [each.message for each in workspace.diagnostics(source)] == []


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
def test_it_is_formatted(source):
    text = source.read_text("utf-8")
    assert format_text(text) == text


@pytest.mark.parametrize("example", VALUES)
def test_it_runs(workspace, example):
    file, values = EXAMPLES / example, VALUES[example]
    assert {name: program_named(workspace, file, name).value().text for name in values} == values


def test_every_example_is_run_or_imported_by_one_that_is(workspace):
    run = [EXAMPLES / example for example in VALUES]
    reached = {*map(workspace.canonical, run), *workspace.imports(*run)}
    assert reached == set(workspace.files(EXAMPLES))
