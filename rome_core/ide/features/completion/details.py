"""The types of top-level terms, on one line. Printing one takes far longer than ranking it."""

from functools import partial

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.ide.display import SHORT, Display, is_known, remembered
from rome_core.ide.excerpts import excerpt
from rome_core.project.modules import Module, Symbol
from rome_core.types import syntax as t
from rome_core.workspace.queries import query


@query
def completion_detail(engine: Engine, module: Module, name: str) -> str:
    """The detail that a completion left to be asked of this file."""
    symbol = engine.resolve(module, "term", name)
    return detail_of(engine, symbol, Display.at(engine, symbol.module)) if symbol else ""


def detail_of(engine: Engine, symbol: Symbol, display: Display) -> str:
    """`display` is that of the symbol's module."""
    declaration = symbol.header or symbol.declaration
    if isinstance(signature := declaration.node, hir.Signature):
        return remembered(
            engine,
            declaration,
            detail_of,
            display,
            lambda _: excerpt(declaration, signature.type.extent, SHORT),
        )
    show = partial(_printed, engine.term(symbol).type)
    return remembered(engine, declaration, detail_of, display, show)


def _printed(type_: t.Type, display: Display) -> str:
    return display.line(type_) if is_known(type_) else ""
