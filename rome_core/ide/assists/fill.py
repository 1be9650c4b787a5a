"""Offers a hole's candidates. The menu waits only for a short search, and offers the longer one."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.memos import Memo
from rome_core.analysis.trials import Change
from rome_core.base.edits import common_length
from rome_core.base.errors import RomeError
from rome_core.ide.assists.cursor import Assist, Cursor

_LONGEST_TITLE = 60
_SHORT_SEARCH = 25_000, 50_000

# By the hole's offset. Editors ask again at each move of the cursor.
_OFFERED = Memo(dict[int, list[Assist]])


def assists(cursor: Cursor) -> Iterator[Assist]:
    if isinstance(node := cursor.path[-1], hir.Hole) and node in cursor.facts.terms:
        known = cursor.engine.memo(cursor.module, _OFFERED)
        offset = cursor.declaration.start + node.start
        if offset not in known:
            known[offset] = [*_fills(cursor, node)]
        yield from known[offset]


def _fills(cursor: Cursor, node: hir.Hole) -> Iterator[Assist]:
    from rome_core.synthesis.filling import Budget, filling
    from rome_core.synthesis.holes import Hole

    def searched() -> Change:
        candidates = filling(Hole(cursor.engine, cursor.declaration, node)).candidates
        if not candidates:
            raise RomeError("no term was found for this hole")
        return {cursor.module.file: candidates[0].edits}

    budget = Budget(*_SHORT_SEARCH)
    found = filling(Hole(cursor.engine, cursor.declaration, node), budget)
    lines = [" ".join(map(str.strip, each.text.split("\n"))) for each in found.candidates]
    for index, (_, edits, is_whole) in enumerate(found.candidates):
        title = f"Fill {'with' if is_whole else 'in part with'} `{_excerpt(lines, index)}`"
        yield Assist(title, {cursor.module.file: edits})
    if budget.is_spent and not any(each.is_whole for each in found.candidates):
        yield Assist("Fill by a longer search", searched)


def _excerpt(lines: list[str], index: int) -> str:
    """One that is long starts near where it differs from those before it."""
    line = lines[index]
    alike = max((common_length(line, each) for each in lines[:index]), default=0)
    if len(line) > _LONGEST_TITLE and alike > _LONGEST_TITLE // 2:
        line = f"…{line[line.rfind(' ', 0, alike - _LONGEST_TITLE // 4) + 1 :]}"
    return line if len(line) <= _LONGEST_TITLE else f"{line[: _LONGEST_TITLE - 1]}…"
