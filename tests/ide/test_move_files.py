"""Files are really moved, and then every module must check as it did."""

import os

import pytest

from rome_core import RenameRefused, Workspace, module_at, rename_files, rename_module
from rome_core.base.edits import edited

PROJECT = """
    import Geo.$0Shapes, {- kept -} Util (one)
    main = add area one
    -- file: Util.rome
    one = 1
    -- file: Geo/Units.rome
    unit = 2
    -- file: Geo/Shapes.rome
    import Units, Util
    area = add unit one
"""


def carried_out(at, edits, moves):
    """The first line of each file that changed, by its old name."""
    changed = {}
    for file, own in edits.items():
        text = edited(at.workspace.text(file), own)
        with open(file, "w") as written:
            written.write(text)
        changed[os.path.relpath(file, at.root)] = text.splitlines()[0]
    for old, new in moves.items():
        os.renames(old, new)
    after = Workspace([at.root])
    assert [each.title for file in after.files() for each in after.diagnostics(file)] == []
    return changed


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        (
            "Util.rome",
            "Lib/Tools.rome",
            {
                "Main.rome": "import Geo.Shapes, {- kept -} Lib.Tools (one)",
                "Geo/Shapes.rome": "import Units, Lib.Tools",
            },
        ),
        ("Geo", "Maps/Flat", {"Main.rome": "import Maps.Flat.Shapes, {- kept -} Util (one)"}),
        (
            "Geo/Shapes.rome",
            "Shapes.rome",
            {
                "Main.rome": "import Shapes, {- kept -} Util (one)",
                "Geo/Shapes.rome": "import Geo.Units, Util",
            },
        ),
        ("Main.rome", "App/Main.rome", {}),
    ],
)
def test_imports_follow_a_file_or_a_folder(marked, old, new, changed):
    at = marked(PROJECT)
    moves = {at.path(old): at.path(new)}
    assert carried_out(at, rename_files(at.workspace, moves), moves) == changed


@pytest.mark.parametrize("new", ["../Util.rome", "my tools.rome", "Util.ro"])
def test_a_move_out_of_reach_is_refused(marked, new):
    at = marked(PROJECT)
    with pytest.raises(RenameRefused, match="no name would find `Util`"):
        rename_files(at.workspace, {at.path("Util.rome"): at.path(new)})


def test_so_is_one_that_would_hide_another_module(marked):
    at = marked("import List\nn = length nil\n-- file: Mine.rome\nlength _ = 7\n")
    with pytest.raises(RenameRefused, match="`List` from Main"):
        rename_files(at.workspace, {at.path("Mine.rome"): at.path("List.rome")})


def test_a_module_is_renamed_from_an_import(marked):
    at = marked(PROJECT)
    assert at.text_at(at.ask(module_at)) == "Geo.Shapes"
    old, new, edits = at.ask(rename_module, "Geo.Figures")
    assert (old, new) == (at.path("Geo/Shapes.rome"), at.path("Geo/Figures.rome"))
    assert carried_out(at, edits, {old: new})["Main.rome"].startswith("import Geo.Figures,")


def test_qualifiers_follow_even_where_the_import_is_indirect(marked):
    at = marked("""
        -- file: Mid.ro
        import $0Low
        mid = Low.low
        -- file: Low.ro
        own = ""
        low = Low.own
        -- file: Top.ro
        import Mid
        top = Low.low ^ mid
    """)
    old, new, edits = at.ask(rename_module, "Deep.Down")
    assert set(carried_out(at, edits, {old: new})) == {"Mid.ro", "Low.ro", "Top.ro"}


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        (PROJECT, "Util", "already"),
        (PROJECT, "a b", "not a module's name"),
        (PROJECT, "../Up", "not a module's name"),
        (PROJECT, "", "not a module's name"),
        ("import $0List\n", "Lists", "not in the workspace"),
        ("import $0Gone\n", "Here", "no module"),
    ],
)
def test_a_refusal_has_its_reason(marked, text, name, reason):
    with pytest.raises(RenameRefused, match=reason):
        marked(text).ask(rename_module, name)
