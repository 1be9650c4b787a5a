"""Where spelling matters: the order and the text of labels, and the order of quantifiers."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Local, all_parts, user_modules, uses_spelt
from rome_core.base.edits import Edits
from rome_core.base.locations import Location, where
from rome_core.hir.source_map import children, descendants
from rome_core.ide.features.rename.meanings import new_error
from rome_core.ide.features.rename.refusal import RenameRefused
from rome_core.infer.facts import Derivation
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal

# The predicates by which a program sees the order of its labels, or their text.
_REVEALING = ("Fold", "Named")


def caution(engine: Engine, old: str, new: str, modules: list[Module]) -> str:
    """Says where renaming a label may change a value, if anywhere."""
    low, high = sorted((old, new))
    said: dict[str, str] = {}
    revealing: dict[t.Type, bool] = {}
    for declaration in (each for module in modules for each in module.declarations):
        engine.checkpoint()
        if declaration.sort != "definition" or not _may_reveal(engine, declaration, revealing):
            continue
        for use, relation, labels in _revealed(engine, declaration):
            if relation in said or old not in labels:
                continue
            if relation == "Named":
                said[relation] = f"The text of `'{old}` may be read at {where(use)}, and changes."
            elif passed := [each for each in labels if low < each < high]:
                side = "after" if old < new else "before"
                said[relation] = (
                    f"`'{new}` comes {side} `'{passed[0]}`, as `'{old}` does not. So the "
                    f"`fold` at {where(use)} would take its fields in another order, "
                    "which may change what it gives."
                )
    return " ".join(said[each] for each in _REVEALING if each in said)


def _may_reveal(engine: Engine, definition: Declaration, known: dict[t.Type, bool]) -> bool:
    """Whether it is worth checking again: it uses a type that has one of those predicates."""
    if any(word in definition.text for word in ("fold", *_REVEALING)):
        return True
    used = [engine.resolve(definition, *reference) for reference in definition.uses]
    for symbol in filter(None, [definition.symbol, *used]):
        if (type_ := engine.type_of(symbol)) not in known:
            parts = (each for each in all_parts(type_, set()) if isinstance(each, t.Qualified))
            known[type_] = any(each.predicate.relation in _REVEALING for each in parts)
        if known[type_]:
            return True
    return False


def _revealed(engine: Engine, definition: Declaration) -> Iterator[tuple[Location, str, list[str]]]:
    """Each use that needs one of them, with the labels that a step of its proof is about."""
    terms = engine.examine(definition).facts.terms
    for use in terms:
        steps: list[Derivation] = [why for _, why in terms[use].obligations if why]
        for _, (relation, (subject, *_)), premises in steps:
            if relation in _REVEALING:
                steps += premises
                found = head_normal(evaluate(subject))
                if isinstance(found, v.Literal | v.Label):
                    labels = [found.name] if isinstance(found, v.Label) else list(found.entries)
                    yield definition.location(use.span), relation, labels


def check_quantifiers(engine: Engine, local: Local, new: str, edits: dict[str, Edits]) -> None:
    """Implicit quantifiers are sorted by their names, and type arguments go by position."""
    binders: tuple[hir.TypeBinder, ...] = getattr(local.binder.construct, "binders", ())
    implicit = [each.name for each in binders if each.is_implicit]
    low, high = sorted((local.name, new))
    if local.binder.name not in implicit or not any(low < each.text < high for each in implicit):
        return
    home, symbol = local.declaration.module, local.declaration.symbol
    users = [each for each in user_modules(engine, home) if engine.linker.sees(each, home)]
    moved = f"As `{new}` it would take another place among the implicit quantifiers"
    for place in _type_arguments(engine, symbol, users) if symbol else ():
        raise RenameRefused(
            f"{moved}, which the type arguments at {where(place)} go by. Write the `forall` first."
        )
    if error := new_error(engine, edits, users):
        raise RenameRefused(f"{moved}, and there would be an error at {error}")


def _type_arguments(engine: Engine, symbol: Symbol, modules: list[Module]) -> Iterator[Location]:
    """Where its definition binds some, or a use gives some."""
    body = getattr(symbol.body and symbol.body.node, "body", None)
    while isinstance(body, hir.Lambda):
        body = body.body
    if isinstance(body, hir.TypeAbstraction):
        yield symbol.declaration.location()
    uses = uses_spelt(engine, modules, symbol.namespace, symbol.name)
    heads = {use.node: use.declaration for use in uses if use.target == symbol}
    for declaration in dict.fromkeys(heads.values()):
        for node in descendants(declaration.node):
            is_given = isinstance(node, hir.Call) and node.head in heads
            if is_given and any(isinstance(each, hir.TypeArgument) for each in children(node)):
                yield declaration.location(node.span)
