"""What can be shown above a definition: its inferred signature, and an offer to run it."""

from functools import partial
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.analysis.model import signature_of
from rome_core.analysis.trials import has_errors
from rome_core.ide.assists.add_signature import inferred_type, signature_type
from rome_core.ide.display import Display, displays_in, remembered
from rome_core.project.modules import Declaration, Module
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate
from rome_core.types.recursion import unrolled
from rome_core.workspace.queries import file_query

_LONGEST = 160


class Lens(NamedTuple):
    # That of the name: in the signature if that is just above, lest a lens part the two.
    span: tuple[int, int]
    # `name : type` on one line, for a definition that has no signature.
    signature: str | None
    # It is neither a function nor polymorphic.
    is_runnable: bool


@file_query
def lenses(engine: Engine, module: Module) -> list[Lens]:
    """Definitions with errors have none."""
    found, display_for = [], displays_in(engine, module)
    declarations = module.declarations
    for above, declaration in zip([None, *declarations], declarations, strict=False):
        if declaration.sort != "definition" or declaration.is_duplicate:
            continue
        engine.checkpoint()
        describe = partial(_described, engine, declaration)
        signature, is_runnable = remembered(
            engine, declaration, Lens, display_for(declaration), describe
        )
        if (signature or is_runnable) and not declaration.syntax_problems:
            top = above if above and above is signature_of(declaration) else declaration
            start, end = (top.start + offset for offset in top.name_span)
            found.append(Lens((start, end), signature, is_runnable))
    return found


def _described(
    engine: Engine, definition: Declaration, display: Display
) -> tuple[str | None, bool]:
    assert definition.symbol is not None
    type_ = engine.term(definition.symbol).type
    if has_errors(engine, definition) or t.is_erroneous(type_):
        return None, False
    is_runnable = not isinstance(unrolled(evaluate(type_)), v.Arrow | v.Forall | v.Qualified)
    if inferred_type(engine, definition) is None:
        return None, is_runnable
    shown = signature_type(definition, type_, display, _LONGEST).text()
    return f"{definition.name} : {shown}", is_runnable
