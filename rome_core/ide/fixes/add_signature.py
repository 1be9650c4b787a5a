"""Writes a definition's inferred type above it."""

from rome_core.analysis.engine import Engine
from rome_core.ide.fixes.editing import Fix, indent_to, insert
from rome_core.ide.fixes.trials import can_be_tried, errors_in, under
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.rome.formatting import format_text
from rome_core.types import syntax as t
from rome_core.types.printing import Names, is_abridged, show_type
from rome_core.types.printing.phrasing import Visible
from rome_core.workspace.workspace import query

_LONGEST = 100_000


@query
def signature_fix(engine: Engine, module: Module, offset: int) -> Fix | None:
    """For the definition at the offset, if it has no signature and its type is known."""
    declaration = module.declaration_at(offset)
    return fix_for(engine, declaration) if declaration else None


def inferred_type(engine: Engine, declaration: Declaration) -> t.Type | None:
    symbol = declaration.symbol
    if declaration.sort != "definition" or symbol is None or symbol.header is not None:
        return None
    if declaration.is_duplicate or has_errors(engine, declaration):
        return None
    type_ = engine.term(symbol).type
    return None if t.is_erroneous(type_) else type_


def has_errors(engine: Engine, definition: Declaration) -> bool:
    problems = definition.syntax_problems + engine.checks.of(definition).problems
    return any(problem.severity == "error" for problem in problems)


def signature_text(declaration: Declaration, type_: t.Type, visible: Visible, limit: int) -> str:
    names = Names()
    # The signature's variables scope over the definition, where they must capture nothing.
    names.avoid(declaration.names_used("type"))
    shown = show_type(type_, limit=limit, visible=visible, names=names)
    return f"{declaration.name} : {shown}"


def fix_for(engine: Engine, declaration: Declaration) -> Fix | None:
    type_ = inferred_type(engine, declaration)
    text = type_ and signature_text(declaration, type_, engine.shows(declaration.module), _LONGEST)
    if not text or is_abridged(text):
        return None
    if can_be_tried(declaration) and not _checks(engine, declaration, text):
        return None
    margin = indent_to(declaration, 0)
    laid_out = format_text(f"{text}\n").replace("\n", f"\n{margin}")
    return Fix(f"Add the signature of `{declaration.name}`", (insert(declaration, 0, laid_out),))


def _checks(engine: Engine, definition: Declaration, signature: str) -> bool:
    """Inference guesses, and with a signature to go by it could guess otherwise."""
    trial = engine.speculate(definition.module, signature)
    return not errors_in(under(engine, trial, definition).problems)
