"""Expanding a selection, step by step."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.base.locations import Location
from rome_core.hir.source_map import children, path_at
from rome_core.ide.outline import adjoining
from rome_core.project.modules import Declaration, Module
from rome_core.workspace.queries import query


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
    following = module.declaration_after(offset)
    for token in module.dialect.scan(
        module.text[scanned_from : following.start if following else None]
    ):
        if scanned_from + token.end >= offset:
            yield scanned_from + token.start, scanned_from + token.end
            if scanned_from + token.end > offset:
                break


def _parts(declaration: Declaration, offset: int) -> Iterator[tuple[int, int]]:
    for node in path_at(declaration.node, offset):
        if node.bracketed:
            yield node.bracketed
        # Parameters left of the `=` are no phrase together with the body.
        if not (node.is_implicit and hasattr(node, "body")):
            yield node.span
        # A pattern is an implicit binder beside the nodes of its parts.
        yield from (each.span for each in children(node) if _is_pattern(each))
        is_list = isinstance(node, hir.TypeRow) or (isinstance(node, hir.Chain) and node.is_record)
        if is_list and (entries := children(node)):
            yield entries[0].extent.start, entries[-1].extent.end


def _is_pattern(node: hir.Node) -> bool:
    name = node.name if isinstance(node, hir.Parameter) else node
    return isinstance(name, hir.Name) and name.is_implicit
