"""A reader can follow a cycle of a few files. Imports for types alone, and lazy ones, count too."""

import grimp

from rome_core.base.graphs import components

LONGEST_CYCLE = 8


def test_no_import_cycle_is_long():
    graph = grimp.build_graph("rome_core", "rome_server", cache_dir=None)
    cycles = components(graph.modules, graph.find_modules_directly_imported_by)
    assert [sorted(cycle) for cycle, _ in cycles if len(cycle) > LONGEST_CYCLE] == []
