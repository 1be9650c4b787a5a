import pytest

from rome_core import find_tests, format_text
from tests.runtime.library_reference import LIBRARY, PROJECT

EXAMPLES = PROJECT / "examples"
SOURCES = sorted([*LIBRARY.glob("*.rome"), *EXAMPLES.rglob("*.ro*")])


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
def test_it_passes_the_kernel_without_warnings(workspace, source):
    assert [each.message for each in workspace.diagnostics(source)] == []


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
def test_it_is_formatted(source):
    text = source.read_text("utf-8")
    assert format_text(text, dialect=source.suffix[1:]) == text


def test_the_examples_pass_their_tests(rome):
    status, out, err = rome(f"test {EXAMPLES}")
    assert (status, err) == (0, "") and out.endswith(" passed, 0 failed\n"), out


def test_every_example_has_tests_or_is_imported_by_one_that_has(workspace):
    files = workspace.files(EXAMPLES)
    tested = [file for file in files if find_tests(workspace, file)]
    assert {*tested, *workspace.imports(*tested)} == set(files)
