"""The rules of the architecture that import-linter cannot state."""

import re
from pathlib import Path

import grimp

import rome_core
from rome_core.base.graphs import components

LONGEST_CYCLE = 8


def test_no_import_cycle_is_long():
    """A reader can follow a cycle of a few files. Lazy imports, and those for types, count too."""
    graph = grimp.build_graph("rome_core", "rome_server", cache_dir=None)
    cycles = components(graph.modules, graph.find_modules_directly_imported_by)
    assert [sorted(cycle) for cycle, _ in cycles if len(cycle) > LONGEST_CYCLE] == []


def test_only_a_trial_puts_an_edit_in_place():
    root = Path(rome_core.__file__).parent
    callers = {
        path.relative_to(root).as_posix()
        for path in root.rglob("*.py")
        if re.search(r"\.(trying|stand_in)\(", path.read_text("utf-8"))
    }
    assert callers == {"analysis/engine.py", "analysis/trials/changes.py"}
