"""Index maps as integers, against the lists that the paper uses, for every small row."""

from itertools import combinations

from rome_core.runtime.evaluator import heap, index_maps


def maps_into(size):
    """Each increasing map, in both of its spellings: by what it reaches, and by what it misses."""
    for length in range(size + 1):
        for indices in combinations(range(size), length):
            missed = tuple(i for i in range(size) if i not in indices)
            yield indices, missed, index_maps.from_indices(indices)
            yield indices, missed, index_maps.dual(index_maps.from_indices(missed))


SMALL = [(size, *each) for size in range(6) for each in maps_into(size)]


def test_application_and_pick():
    for size, indices, _, p in SMALL:
        assert tuple(index_maps.at(p, j) for j in range(len(indices))) == indices
        assert tuple(i for i in range(size) if index_maps.reaches(p, i)) == indices
        assert [index_maps.preimage(p, i) for i in indices] == list(range(len(indices)))


def test_composition_applies_the_first_map_first():
    for size, outer, _, second in SMALL:
        for inner, _, first in maps_into(len(outer)):
            composed = index_maps.compose(first, second)
            assert heap.project(composed, tuple(range(size))) == tuple(outer[j] for j in inner)


def test_concatenation_undoes_projection():
    for size, indices, missed, p in SMALL:
        whole = tuple(range(size))
        assert heap.project(p, whole) == indices
        assert heap.concatenate(p, indices, missed) == whole


def test_division_undoes_composition():
    for size, outer, _, d in SMALL:
        for reached, _, p in maps_into(size):
            if set(reached) <= set(outer):
                assert heap.project(index_maps.divide(p, d), outer) == reached
