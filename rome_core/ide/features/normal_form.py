"""The whole normal form of the type at a cursor, which a hover abridges."""

from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Spot, spot_at
from rome_core.base.errors import RomeError
from rome_core.ide.display import WIDTH, display_at, is_known
from rome_core.ide.excerpts import excerpt
from rome_core.project.modules import Module
from rome_core.types import syntax as t
from rome_core.workspace.queries import query

_LONGEST = 200_000
_ABRIDGED = "-- This normal form is too large to show whole, so it is abridged."


class NormalForm(NamedTuple):
    # The type or term that it is about, in a few words.
    name: str
    text: str


@query
def normal_form_at(engine: Engine, module: Module, offset: int) -> NormalForm:
    """Of the type there, or of the type of the term there; else of the declaration's own."""
    spot = spot_at(engine, module, offset) or _declared_name(engine, module, offset)
    found = _innermost_type(spot) if spot else None
    if spot is None or found is None:
        raise RomeError("There is no type at the cursor.")
    name, type_ = found
    normal = display_at(spot).normal_form(type_, _LONGEST)
    return NormalForm(name, f"{_ABRIDGED}\n" * normal.is_abridged + normal.text(WIDTH))


def _innermost_type(spot: Spot) -> tuple[str, t.Type] | None:
    for node in reversed(spot.path):
        is_heading = node.is_implicit and node is spot.path[1] and hasattr(node, "body")
        if not is_heading and (type_ := _type_of(spot, node)) and is_known(type_):
            is_whole = isinstance(node, hir.Declaration)
            declaration = spot.declaration
            return declaration.name if is_whole else excerpt(declaration, spot.span_of(node)), type_
    return None


def _declared_name(engine: Engine, module: Module, offset: int) -> Spot | None:
    declaration = module.declaration_at(offset)
    return spot_at(engine, module, declaration.start) if declaration else None


def _type_of(spot: Spot, node: hir.Node) -> t.Type | None:
    engine, facts = spot.engine, spot.facts
    match node:
        case hir.Term() if node in facts.terms:
            return facts.terms[node].type
        case hir.Name() if node in facts.binders:
            return facts.binders[node]
        case hir.Declaration() if symbol := spot.declaration.symbol:
            is_type = symbol.namespace == "type"
            return engine.synonym(symbol).body if is_type else engine.term(symbol).type
    return spot.written_type(node)
