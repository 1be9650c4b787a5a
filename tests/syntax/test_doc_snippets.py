"""Each `rome` block of the README and the docs is a whole file.

A line that ends with `-- error` is rejected, and no other is. A definition that ends with
`-- is VALUE` has that value. The examples of errors.md have tests of their own.
"""

import re
from textwrap import dedent

import pytest

from rome_core import Workspace, program_named
from tests.syntax.programs import ROOT

_BLOCK = re.compile(r"^ *```rome\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
_VALUE = re.compile(r"^(\S+) = .* -- is (.*)$", re.MULTILINE)
PAGES = [
    page for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]) if page.stem != "errors"
]
SNIPPETS = {
    f"{page.name}-{number}": dedent(block)
    for page in PAGES
    for number, block in enumerate(_BLOCK.findall(page.read_text("utf-8")), 1)
}


@pytest.fixture(scope="module")
def workspace():
    return Workspace(verify=True)


@pytest.mark.parametrize("name", SNIPPETS)
def test_a_snippet_does_what_it_says(workspace, name):
    file, text = f"untitled:{name}", SNIPPETS[name]
    workspace.open(file, text)
    errors = [each for each in workspace.diagnostics(file) if each.severity == "error"]
    marked = [number for number, line in enumerate(text.split("\n")) if line.endswith("-- error")]
    assert [error.location.start.line for error in errors] == marked, errors
    assert "internal" not in [error.code for error in errors]
    for definition, value in _VALUE.findall(text):
        assert program_named(workspace, file, definition).value().text == value
