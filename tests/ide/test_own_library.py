"""A repository whose `rolib` holds its own copy of the library."""

import pytest

from rome_core import Workspace, completions, hover, quick_fixes
from rome_core.project.hosts.memory import MemoryHost

FILES = {
    "/r/rolib/Data/Num.ro": "type Num = Mu (\\n. Sigma {'S := n})\ntype Twice t = (t, t)\n",
    "/r/examples/EE/Types.ro": "import Data.Num\n",
    "/r/examples/EE/Other.ro": 'other = ""\n',
}
MAIN = "/r/examples/EE/Size.ro"


@pytest.fixture
def workspace():
    return Workspace(["/r"], host=MemoryHost(FILES))


@pytest.mark.parametrize(("typed", "first"), [("Data.Nu", "Data.Num"), ("EE.", "EE.Other")])
def test_an_import_is_not_completed_to_another_name_of_a_module_that_is_there(
    workspace, typed, first
):
    workspace.open(MAIN, text := f"import EE.Types\nimport {typed}")
    names = [each.label for each in completions(workspace, MAIN, len(text)).items]
    assert names[0] == first
    assert not [name for name in names if "rolib" in name or "Types" in name]


def test_its_data_types_are_left_to_the_normal_form(workspace):
    workspace.open(MAIN, text := "import EE.Types\nf : Twice Num -> Num\nf p = ?\n")
    shown = repr(hover(workspace, MAIN, text.index("f :")))
    assert "With Twice unfolded" in shown and "Num unfolded" not in shown


def test_a_neighbour_is_imported_by_its_name_from_the_folder_beside_the_library(workspace):
    workspace.open(MAIN, "x = other\n")
    assert quick_fixes(workspace, MAIN, 4, 4)[0].title == "Import `EE.Other`"
