"""A type synonym's declarations, as hovers and completions show them."""

from rome_core.ide.display import LONG, Display
from rome_core.project.modules import Symbol
from rome_core.syntax import tree
from rome_core.types import syntax as t
from rome_core.types.kinds import show_kind


def synonym_heading(synonym: t.Synonym) -> str:
    return f"type {synonym.name} : {show_kind(synonym.kind)}"


def synonym_equation(
    display: Display, symbol: Symbol, synonym: t.Synonym, limit: int = LONG
) -> str:
    """With the parameters on the left that its author put there."""
    written = symbol.body.tree if symbol.body else None
    left, body = ["type", synonym.name], synonym.body
    for parameter in written.parameters if isinstance(written, tree.TypeDefinition) else ():
        if isinstance(body, t.Lambda):
            left.append("_" if parameter.text == "_" else display.names.of(body.var))
            body = body.body
    return display.block(body, after=" ".join([*left, "= "]), limit=limit)
