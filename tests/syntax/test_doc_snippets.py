"""Each `rome` or `ro` block of the README and the docs is a whole file, which passes `rome test`.

The examples of errors.md have tests of their own.
"""

import re
from textwrap import dedent

import pytest

from rome_core import Workspace, run_tests
from tests.syntax.programs import ROOT

_BLOCK = re.compile(r"^ *```(rome|ro)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
PAGES = [
    page for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]) if page.stem != "errors"
]
SNIPPETS = {
    f"{page.name}-{number}.{dialect}": dedent(block)
    for page in PAGES
    for number, (dialect, block) in enumerate(_BLOCK.findall(page.read_text("utf-8")), 1)
}


@pytest.fixture(scope="module")
def workspace():
    return Workspace(verify=True)


@pytest.mark.parametrize("name", SNIPPETS)
def test_a_snippet_does_what_it_says(workspace, name):
    file, text = f"untitled:{name}", SNIPPETS[name]
    workspace.open(file, text)
    assert [each for each in run_tests(workspace, file) if not each.passed] == []
