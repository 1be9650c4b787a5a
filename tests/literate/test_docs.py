"""The README and the docs are literate files, and pass `rome test`."""

from pathlib import Path

import pytest

from rome_core import Workspace, run_tests

PROJECT = Path(__file__).parents[2]
PAGES = sorted([*PROJECT.glob("*.md"), *PROJECT.glob("docs/*.md")])


@pytest.fixture(scope="module")
def workspace():
    return Workspace(verify=True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_does_what_it_says(workspace, page):
    assert [each for each in run_tests(workspace, page) if not each.passed] == []
