"""The standard modules of `.ro`. `programs/library.ro` has the values of their definitions."""

import pytest

from rome_core import Workspace, format_text
from tests.ro.library_reference import LIBRARY, MODULES, PAGE, page, path_of
from tests.ro.texts import RO
from tests.runtime.library_reference import entries


@pytest.fixture(scope="module")
def workspace():
    return Workspace(verify=True)


@pytest.mark.parametrize("module", MODULES)
def test_a_module_passes_the_kernel_and_is_formatted_and_documented(workspace, module):
    text = path_of(module).read_text("utf-8")
    # `upd` has its assumption only to determine a row.
    expected = ["unused-assumption"] if module == "Ro.Base" else []
    assert [each.code for each in workspace.diagnostics(path_of(module))] == expected
    assert format_text(text, dialect="ro") == text
    assert [source for doc, source in entries(text, RO) if not (doc and source)] == []


def test_the_page_has_every_module_as_it_is():
    assert set(LIBRARY.rglob("*.ro")) == set(map(path_of, MODULES))
    assert PAGE.read_text("utf-8") == page(), "run `python -m tests.ro.library_reference`"
