"""Go to type definition: from a term to the synonyms and type variables of its type."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import (
    Local,
    Occurrence,
    occurrence_at,
    scoped_variables,
    signature_of,
    target_of,
)
from rome_core.base.graphs import preorder
from rome_core.base.locations import Location
from rome_core.hir.source_map import path_at
from rome_core.ide.features.definition import Link, entries_for, link_to
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.types import syntax as t
from rome_core.workspace.queries import query


@query
def type_definition(engine: Engine, module: Module, offset: int) -> list[Link]:
    """The result's head comes first. A label leads to the types whose rows have its entry."""
    declaration = module.declaration_at(offset)
    if declaration is None or declaration.node is None:
        return []
    occurrence = occurrence_at(engine, module, offset)
    if occurrence and occurrence.mention.space != "term":
        return _from_type_or_label(engine, occurrence)
    path = path_at(declaration.node, offset - declaration.start)
    node = occurrence.mention.node if occurrence else next(reversed(path), None)
    if node is None:
        return []
    for type_ in _types_of(engine, declaration, node, occurrence):
        if links := _links(engine, declaration, node, type_):
            return links
    return []


def _from_type_or_label(engine: Engine, occurrence: Occurrence) -> list[Link]:
    origin = occurrence.location
    if occurrence.mention.space == "label":
        symbols = dict.fromkeys(each.declaration.symbol for each in entries_for(engine, occurrence))
        return [link_to(each, origin) for each in symbols if each and each.namespace == "type"]
    target = target_of(engine, occurrence)
    if isinstance(target, Local):
        return [Link(origin, target.location, target.location)]
    return [link_to(target, origin)] if isinstance(target, Symbol) else []


def _types_of(
    engine: Engine, declaration: Declaration, node: hir.Node, occurrence: Occurrence | None
) -> Iterator[t.Type]:
    """A name's own type comes first, as what its context expects may have lost the synonym."""
    target = target_of(engine, occurrence) if occurrence else None
    if isinstance(target, Symbol):
        yield engine.term(target).type
    facts = engine.examine(declaration).facts
    if isinstance(target, Local) and target.binder.name in facts.binders:
        yield facts.binders[target.binder.name]
    if isinstance(node, hir.Term) and node in facts.terms:
        yield facts.terms[node].type


def _links(engine: Engine, declaration: Declaration, node: hir.Node, type_: t.Type) -> list[Link]:
    origin, links = declaration.location(node.span), []
    variables = _variables(engine, declaration) if type_.free else {}
    for part in preorder(type_, _by_interest):
        if isinstance(part, t.Synonym) and (symbol := engine.symbol_of(part)):
            links.append(link_to(symbol, origin))
        elif isinstance(part, t.Var) and part in type_.free:
            place = variables.get(part) or variables.get(part.name)
            links += [Link(origin, place, place)] if place else []
    return list(dict.fromkeys(links))


def _by_interest(type_: t.Type) -> tuple[t.Type, ...]:
    """Its parts, but what a function gives before what it takes."""
    return t.parts(type_)[:: -1 if isinstance(type_, t.Arrow | t.Qualified) else 1]


def _variables(engine: Engine, declaration: Declaration) -> dict[t.Type | str, Location]:
    """The binders of its own type variables, and by name those of its signature's."""
    found: dict[t.Type | str, Location] = {}
    if signature := signature_of(declaration):
        for binder in scoped_variables(signature):
            found[binder.name.text] = signature.location(binder.name.span)
    for node, type_ in engine.examine(declaration).facts.types.items():
        if isinstance(node, hir.Name) and isinstance(type_, t.Var):
            found[type_] = declaration.location(node.span)
    return found
