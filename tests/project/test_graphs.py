import random

import pytest

from rome_core.base.graphs import components, postorder, shortest_path


@pytest.mark.parametrize("seed", range(30))
def test_components_agree_with_reachability(seed):
    rng = random.Random(seed)
    graph = {node: rng.sample(range(9), rng.randrange(3)) for node in range(9)}
    reach = {node: set(postorder(node, graph.get)) for node in graph}
    done = set()
    for members, is_cycle in components(graph, graph.get):
        node = members[0]
        assert set(members) == {other for other in reach[node] if node in reach[other]}
        assert is_cycle == bool(shortest_path(node, node, graph.get))
        done.update(members)
        assert reach[node] <= done
    assert done == set(graph)
