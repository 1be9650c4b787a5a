"""Where a file's declarations start, kept so that an edit need not move all those below it."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from operator import attrgetter

from rome_core.base.records import record

_BLOCK_SIZE = 256


@record
class _Block:
    """A run of items: the index of its first, and the offset from which all count theirs."""

    index: int
    start: int


_WHOLE_FILE = _Block(0, 0)
_INDEX = attrgetter("index")


class Placed:
    """An item that counts its offset from that of its block."""

    __slots__ = ("_block", "_offset")

    def place_at(self, start: int) -> None:
        self._block, self._offset = _WHOLE_FILE, start

    @property
    def start(self) -> int:
        return self._block.start + self._offset


class Blocks:
    """An edit regroups the blocks that it touches, and moves each later one as a whole."""

    def __init__(self) -> None:
        self._blocks = [_Block(0, 0)]

    def replace(self, items: Sequence[Placed], first: int, old: int, new: int, shift: int) -> None:
        """From `first` on, `new` of the items replace `old` ones. The rest move by `shift`."""
        blocks = self._blocks
        low = bisect_right(blocks, first, key=_INDEX) - 1
        high = bisect_right(blocks, first + old, key=_INDEX)
        for block in blocks[high:]:
            block.index += new - old
            block.start += shift
        begin, end = blocks[low].index, blocks[high].index if high < len(blocks) else len(items)
        for item in items[first + new : end]:
            item._offset += shift
        if high == low + 1 and new == old:
            # As after most edits, the block keeps its bounds.
            for item in items[first : first + new]:
                item._block, item._offset = blocks[low], item.start - blocks[low].start
            return
        # Equal parts, so that typing at one place leaves no trail of small blocks.
        parts = (end - begin) // _BLOCK_SIZE + 1
        bounds = (begin + (end - begin) * part // parts for part in range(parts + 1))
        blocks[low:high] = [_group(items[a:b], a) for a, b in pairwise(bounds)]


def _group(items: Sequence[Placed], index: int) -> _Block:
    block = _Block(index, items[0].start if items else 0)
    for item in items:
        item._block, item._offset = block, item._block.start + item._offset - block.start
    return block
