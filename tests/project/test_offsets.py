from random import Random

import pytest

from rome_core.base import lines
from rome_core.project import offsets


def placed_at(start):
    item = offsets.Placed()
    item.place_at(start)
    return item


@pytest.mark.parametrize("size", [2, 5, 256])
def test_blocks_give_the_offsets_that_a_plain_list_does(size, monkeypatch):
    monkeypatch.setattr(offsets, "_BLOCK_SIZE", size)
    random, blocks, items, lengths = Random(size), offsets.Blocks(), [], []
    for _ in range(1000):
        first = random.randint(0, len(items))
        old = min(random.choice([0, 1, 2, 20]), len(items) - first)
        new = [random.randint(1, 9) for _ in range(random.choice([0, 1, 2, 16]))]
        shift = sum(new) - sum(lengths[first : first + old])
        lengths[first : first + old] = new
        starts = [sum(lengths[:index]) for index in range(len(lengths))]
        items[first : first + old] = map(placed_at, starts[first : first + len(new)])
        blocks.replace(items, first, old, len(new), shift)
        assert [each.start for each in items] == starts


def test_a_position_is_the_same_whatever_block_it_falls_in(monkeypatch):
    monkeypatch.setattr(lines, "_BLOCK", 3)
    random = Random(0)
    for length in range(100):
        text = "".join(random.choices("ab\r\n", k=length))
        index = lines.LineIndex(text)
        for line in range(len(index)):
            start, end = index.line_start(line), index.line_end(line)
            following = index.line_start(line + 1) + (line + 1 == len(index))
            for offset in range(start, following):
                assert index.position(offset) == (line, min(offset, end) - start)
