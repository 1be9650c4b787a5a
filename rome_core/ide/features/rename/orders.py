"""Where the spelling of a name decides an order: a row's labels, and implicit quantifiers."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.analysis.model import Local, all_parts, user_modules, uses_spelt
from rome_core.base.edits import Edits
from rome_core.base.locations import Location
from rome_core.hir.source_map import children, descendants
from rome_core.ide.features.rename.meanings import new_error
from rome_core.ide.features.rename.refusal import RenameRefused, where
from rome_core.infer.facts import Derivation
from rome_core.project.modules import Declaration, Module, Symbol
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal


def reordered_fold(engine: Engine, old: str, new: str, modules: list[Module]) -> str:
    """Says where a `fold` would meet the fields of a record in another order, if anywhere."""
    low, high = sorted((old, new))
    folding: dict[t.Type, bool] = {}
    for declaration in (each for module in modules for each in module.declarations):
        engine.checkpoint()
        if declaration.sort == "definition" and _may_fold(engine, declaration, folding):
            for use, labels in _folded_rows(engine, declaration):
                if old in labels and (passed := [each for each in labels if low < each < high]):
                    side = "after" if old < new else "before"
                    return (
                        f"`'{new}` comes {side} `'{passed[0]}`, as `'{old}` does not. So the "
                        f"`fold` at {where(use)} would take its fields in another order, "
                        "which may change what it gives."
                    )
    return ""


def _may_fold(engine: Engine, definition: Declaration, folding: dict[t.Type, bool]) -> bool:
    """Whether it is worth checking again. `folding` says of a type whether `Fold` is in it."""
    if "fold" in definition.text.lower():
        return True
    used = [engine.resolve(definition, *reference) for reference in definition.uses]
    for symbol in filter(None, [definition.symbol, *used]):
        type_ = engine.term(symbol).type if symbol.namespace == "term" else engine.synonym(symbol)
        if type_ not in folding:
            parts = (each for each in all_parts(type_, set()) if isinstance(each, t.Qualified))
            folding[type_] = any(each.predicate.relation == "Fold" for each in parts)
        if folding[type_]:
            return True
    return False


def _folded_rows(engine: Engine, definition: Declaration) -> Iterator[tuple[Location, list[str]]]:
    """Each use that needs `Fold`, with the labels of a row that its proof goes through."""
    terms = engine.examine(definition).facts.terms
    for use in terms:
        steps: list[Derivation] = [why for _, why in terms[use].obligations if why]
        for step in steps:
            if step.conclusion.relation == "Fold":
                steps += step.premises
                row = head_normal(evaluate(step.conclusion.rows[0]))
                if isinstance(row, v.Literal):
                    yield definition.location(use.span), list(row.entries)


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
        for node in descendants(declaration.node) if declaration.node else ():
            is_given = isinstance(node, hir.Call) and node.head in heads
            if is_given and any(isinstance(each, hir.TypeArgument) for each in children(node)):
                yield declaration.location(node.span)
