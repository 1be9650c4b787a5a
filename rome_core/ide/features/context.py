"""The goal view: what is expected at a cursor, and what may be used there."""

from operator import attrgetter
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import draft_at, spine_of
from rome_core.hir.source_map import children, path_at
from rome_core.ide.derivations import distinct
from rome_core.ide.display import Display, is_known
from rome_core.infer.facts import Facts, Surroundings, TermFact
from rome_core.project.modules import Module
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.workspace.queries import query


class Context(NamedTuple):
    expected_type: str | None
    assumptions: tuple[str, ...]
    # Names with their types, outermost first. Type variables come first, with their kinds.
    bindings: tuple[tuple[str, str], ...]


@query
def context_at(engine: Engine, module: Module, offset: int) -> Context | None:
    """None outside a definition and its signature."""
    draft = draft_at(module, offset)
    declaration = (
        module.declaration_at(draft.start) if draft.text and not module.is_prose(offset) else None
    )
    if declaration is None or (draft.is_in_prose and offset > declaration.end):
        return None
    examined = engine.examine(declaration)
    expected, around = None, Surroundings((), ())
    match examined.node:
        case hir.Definition() as definition:
            if fact := _fact_at(definition, examined.facts, min(draft.cursor, definition.end)):
                expected, around = fact.type, fact.surroundings
        case hir.Signature() if examined.type is not None:
            spine = spine_of(examined.type, 0)
            around = Surroundings(tuple(spine.variables), tuple(spine.predicates))
        case _:
            return None
    return _shown(Display.at(engine, declaration, around.type_variables), expected, around)


def _fact_at(definition: hir.Definition, facts: Facts, cursor: int) -> TermFact | None:
    path = path_at(definition, cursor)
    terms = [node for node in path if isinstance(node, hir.Term)]
    if not terms and cursor < definition.body.extent.start:
        terms = [definition.body]
    # Between two parts, the one that follows is meant: after `\x.` that is the body.
    construct = terms[-1] if terms else definition
    is_binding = isinstance(construct, hir.Lambda | hir.TypeAbstraction | hir.Let)
    if is_binding and (cursor > construct.start or construct.is_implicit):
        parts = (each for each in children(construct) if isinstance(each, hir.Term))
        terms += [each for each in parts if each.extent.start > cursor][:1]
    return next(filter(None, map(facts.terms.get, reversed(terms))), None)


def _shown(display: Display, expected: t.Type | None, around: Surroundings) -> Context:
    bindings = around.bindings
    types = [*(type_ for _, type_ in bindings), *filter(None, [expected])]
    types += [row for predicate in around.assumptions for row in predicate.rows]
    # Some have no binder in the text: the `w` that `Xh` hides, or what a package does.
    hidden = {each for type_ in types for each in type_.free if isinstance(each, t.Var)}
    hidden.difference_update(around.type_variables)
    variables = [*around.type_variables, *sorted(hidden, key=attrgetter("level", "name", "serial"))]
    kinds = [(display.names.of(each), show_kind(each.kind)) for each in variables]
    return Context(
        display.block(expected) if expected and is_known(expected) else None,
        tuple(map(display.predicate, distinct(around.assumptions))),
        (*kinds, *((name, display.block(type_)) for name, type_ in bindings)),
    )
