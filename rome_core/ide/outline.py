"""How a top-level name is shown in a list, by its text alone."""

from typing import Literal

from rome_core.base.locations import Location
from rome_core.project.modules import Declaration
from rome_core.syntax import tree
from rome_core.syntax.rome.tokens import scan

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
    return "function" if any(part and _is_function(part.tree) for part in parts) else "value"


def detail_of(declaration: Declaration) -> str:
    """The type or kind that its signature gives it, on one line."""
    header = declaration.symbol and declaration.symbol.header
    return one_line(header.text).partition(":")[2].strip() if header else ""


def one_line(source: str) -> str:
    if "--" in source or "{-" in source:
        comments = [token for token in scan(source) if token.kind == "COMMENT"]
        starts, ends = [0, *(each.end for each in comments)], [each.start for each in comments]
        pieces = zip(starts, [*ends, len(source)], strict=True)
        source = " ".join(source[start:end] for start, end in pieces)
    line = " ".join(source.split())
    return line if len(line) <= _LONGEST_DETAIL else f"{line[:_LONGEST_DETAIL]}…"


def _is_function(node: tree.Node | None) -> bool:
    while True:
        match node:
            case tree.TypeArrow() | tree.Lambda() | tree.Chain(operator="|"):
                return True
            case tree.Definition() if node.parameters:
                return True
            case tree.Signature():
                node = node.type
            case tree.Parens() | tree.TypeParens():
                node = node.inner
            case tree.Definition() | tree.TypeAbstraction() | tree.TypeForall():
                node = node.body
            case tree.TypeQualified():
                node = node.body
            case _:
                return False
