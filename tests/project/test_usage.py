"""An import is unused only if no name anywhere depends on it."""

import random

import pytest

from rome_core import Workspace
from rome_core.analysis import imports
from rome_core.project.hosts.memory import MemoryHost
from rome_core.workspace.queries import query

unused = query(lambda engine, module: [link.name.text for link in imports.unused(engine, module)])


@query
def meanings(engine, module):
    found = [engine.resolve(each, *use) for each in module.declarations for use in each.uses]
    return [symbol and symbol.module.file for symbol in found]


def workspace_of(files):
    host = MemoryHost({f"/w/{name}.rome": text for name, text in files.items()})
    return Workspace(["/w"], host=host)


@pytest.mark.parametrize(
    ("others", "main", "expected"),
    [
        ({}, "import L\none = 1", ["L"]),
        ({"M": "import Main\nm = twice one"}, "import L\none = 1", []),
        ({"M": "import Main\nm = one"}, "import L\none = 1", ["L"]),
        ({"M": "import Main, L\nm = twice one"}, "import L\none = 1", ["L"]),
        ({"M": "import N\nm = twice", "N": "import\n  A,\n-- Why.\n  Main"}, "import L\no = 1", []),
        ({"U": "import B\nu = 1"}, "import U, A, B\nw = v", ["B"]),
        ({"U": "import B\nu = 1"}, "import U, B, A\nw = v", ["U", "B"]),
        ({"M": "import Main, A, B\nm = v"}, "import B\none = 1", []),
        (
            {"M": "import Main\nm = twice", "P": "import L", "Q": "import L"},
            "import P, Q\none = 1",
            ["P"],
        ),
    ],
)
def test_unused(others, main, expected):
    files = {"L": "twice x = add x x", "A": "v = 1", "B": "v = 2", "Main": main, **others}
    assert unused(workspace_of(files), "/w/Main.rome") == expected


def test_an_edit_of_an_importer_counts_at_once():
    workspace = workspace_of({"L": "twice = 1", "Mid": "import L\none = 1"})
    for text, expected in [
        ("", ["L"]),
        ("import Mid\nm = twice", []),
        ("import Mid\nm = 1", ["L"]),
    ]:
        workspace.open("/w/M.rome", text)
        assert unused(workspace, "/w/Mid.rome") == expected


@pytest.mark.parametrize("seed", range(40))
def test_removing_unused_imports_changes_no_name(seed):
    rng, names = random.Random(seed), "ABCDEF"
    imported = {n: rng.sample(names[:i], rng.randint(0, min(i, 3))) for i, n in enumerate(names)}
    bodies = {n: f"{rng.choice('xyz')} = 1\nuse{n} = {rng.choice('xyz1')}\n" for n in names}

    def text(name, without=()):
        return "".join(f"import {m}\n" for m in imported[name] if m not in without) + bodies[name]

    workspace = workspace_of({name: text(name) for name in names})
    before = [meanings(workspace, f"/w/{name}.rome") for name in names]
    for name in names:
        found = unused(workspace, f"/w/{name}.rome")
        for without in [found, *found]:
            workspace.open(f"/w/{name}.rome", text(name, without))
            assert [meanings(workspace, f"/w/{each}.rome") for each in names] == before
        workspace.close(f"/w/{name}.rome")


def test_importers_beside_a_module_count_under_a_root_too_large_to_search(monkeypatch):
    monkeypatch.setattr("rome_core.project.importers._MOST_FOLDERS", 2)
    files = {"a/A": "", "z/L": "t = 1", "z/Mid": "import L\no = 1", "z/M": "import Mid\nm = t"}
    assert unused(workspace_of(files), "/w/z/Mid.rome") == []
