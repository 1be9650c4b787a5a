"""Expanding a selection, step by step."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.ide.outline import adjoining
from rome_core.project.modules import Declaration, Module
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import scan
from rome_core.syntax.walk import children, path_at
from rome_core.workspace.workspace import query


@query
def selections(engine: Engine, module: Module, offset: int) -> list[Location]:
    """Ever larger places around a cursor, from its token to the whole file."""
    offset = min(max(offset, 0), len(module.text))
    nest = [(0, len(module.text))]
    for start, end in _inwards(module, offset):
        outer_start, outer_end = nest[-1]
        if outer_start <= start <= offset <= end <= outer_end and start < end:
            nest.append((start, end))
    return [module.location(*span) for span in reversed(dict.fromkeys(nest))]


def _inwards(module: Module, offset: int) -> Iterator[tuple[int, int]]:
    declaration = module.declaration_before(offset)
    scanned_from = declaration.end if declaration else 0
    if declaration and offset <= declaration.end:
        first, last = adjoining(declaration)
        yield first.start, last.end
        yield declaration.start, declaration.end
        scanned_from = declaration.start
        for start, end in _parts(declaration, offset - declaration.start):
            yield scanned_from + start, scanned_from + end
    for token in scan(module.text[scanned_from:]):
        if scanned_from + token.end >= offset:
            yield scanned_from + token.start, scanned_from + token.end
            if scanned_from + token.end > offset:
                break


def _parts(declaration: Declaration, offset: int) -> Iterator[tuple[int, int]]:
    for node in path_at(declaration.tree, offset) if declaration.tree else ():
        yield node.span
        if isinstance(node, tree.Record | tree.TypeRow) and (entries := children(node)):
            yield entries[0].start, entries[-1].end
