"""The goal view: what is expected at a cursor, and what may be used there."""

from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.ide.display import Display, is_known
from rome_core.ide.drafts import draft_at
from rome_core.ide.schemes import spine_of
from rome_core.infer.facts import Facts, Surroundings, TermFact
from rome_core.project.modules import Module
from rome_core.syntax import tree
from rome_core.syntax.walk import children, path_at
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind
from rome_core.workspace.workspace import query


class Context(NamedTuple):
    expected_type: str | None
    assumptions: tuple[str, ...]
    # Names with their types, outermost first. Type variables come first, with their kinds.
    bindings: tuple[tuple[str, str], ...]


@query
def context_at(engine: Engine, module: Module, offset: int) -> Context | None:
    """None outside a definition and its signature."""
    draft = draft_at(module, offset)
    declaration = module.declaration_at(draft.start) if draft.text else None
    if declaration is None or (draft.is_in_prose and offset > declaration.end):
        return None
    examined = engine.examine(declaration)
    expected, around = None, Surroundings((), (), ())
    match examined.tree:
        case tree.Definition() as definition:
            if fact := _fact_at(definition, examined.facts, min(draft.cursor, definition.end)):
                expected, around = fact.type, fact.surroundings
        case tree.Signature() if examined.type is not None:
            spine = spine_of(examined.type, 0)
            around = Surroundings(tuple(spine.variables), tuple(spine.predicates), ())
        case _:
            return None
    return _shown(Display(engine.shows(module), around.type_variables), expected, around)


def _fact_at(definition: tree.Definition, facts: Facts, cursor: int) -> TermFact | None:
    path = path_at(definition, cursor)
    terms = [node for node in path if isinstance(node, tree.Term)]
    construct = terms[-1] if terms else definition
    # Between two parts, the one that follows is meant: after `\x.` that is the body.
    following = [n for n in children(construct) if isinstance(n, tree.Term) and n.start > cursor]
    is_binding = isinstance(construct, tree.Lambda | tree.TypeAbstraction | tree.Let)
    if construct is definition or (is_binding and cursor > construct.start):
        terms += following[:1]
    return next(filter(None, map(facts.terms.get, reversed(terms))), None)


def _shown(display: Display, expected: t.Type | None, around: Surroundings) -> Context:
    variables = [(display.names.of(var), show_kind(var.kind)) for var in around.type_variables]
    return Context(
        display.block(expected) if expected and is_known(expected) else None,
        tuple(dict.fromkeys(map(display.predicate, around.assumptions))),
        (*variables, *((name, display.block(type_)) for name, type_ in around.bindings)),
    )
