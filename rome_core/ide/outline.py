"""How a top-level name is shown in a list, by its text alone."""

from typing import Literal

from rome_core import hir
from rome_core.analysis.model.gaps import as_one_case, is_branching
from rome_core.base.locations import Location
from rome_core.project.modules import Declaration, Module

NameSort = Literal["type", "function", "value"]

_LONGEST_DETAIL = 120


def adjoining(declaration: Declaration) -> tuple[Declaration, Declaration]:
    """A signature and its definition, if this is one of them and nothing stands between."""
    module, symbol = declaration.module, declaration.symbol
    if symbol and symbol.header and symbol.body and declaration in (symbol.header, symbol.body):
        first, last = sorted((symbol.header, symbol.body), key=lambda each: each.start)
        if module.declaration_before(last.start - 1) is first:
            return first, last
    return declaration, declaration


def extent(declaration: Declaration) -> Location:
    first, last = adjoining(declaration)
    return declaration.module.location(first.start, last.end)


def sort_of(declaration: Declaration) -> NameSort:
    if declaration.sort in ("kind", "type"):
        return "type"
    parts = (declaration.symbol and declaration.symbol.header, declaration)
    return "function" if any(part and _is_function(part.node) for part in parts) else "value"


def detail_of(declaration: Declaration) -> str:
    """The type or kind that its signature gives it, on one line."""
    header = declaration.symbol and declaration.symbol.header
    return (
        one_line(header.module, header.text[header.name_span.end :].partition(":")[2])
        if header
        else ""
    )


def one_line(module: Module, source: str) -> str:
    """Of a written type or kind."""
    if "--" in source or "{-" in source:
        comments = [
            token for token in module.dialect.scan(source, "type") if token.kind == "COMMENT"
        ]
        starts, ends = [0, *(each.end for each in comments)], [each.start for each in comments]
        pieces = zip(starts, [*ends, len(source)], strict=True)
        source = " ".join(source[start:end] for start, end in pieces)
    line = " ".join(source.split())
    return line if len(line) <= _LONGEST_DETAIL else f"{line[:_LONGEST_DETAIL]}…"


def _is_function(node: hir.Node | None) -> bool:
    if isinstance(node, hir.Signature):
        node = node.type
    while isinstance(
        node, hir.Definition | hir.TypeAbstraction | hir.TypeForall | hir.TypeQualified
    ):
        node = node.body
    is_handler = node is not None and (is_branching(node) or as_one_case(node) is node)
    return is_handler or isinstance(node, hir.TypeArrow | hir.Lambda)
