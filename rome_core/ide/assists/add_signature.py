"""Writes a definition's inferred type above it."""

from rome_core.analysis.engine import Engine
from rome_core.analysis.trials import Change, has_errors, verdict
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit
from rome_core.ide.display import Display
from rome_core.project.modules import Declaration, Module
from rome_core.types import syntax as t
from rome_core.types.printing import Names, Printed

_LONGEST = 100_000


def inferred_type(engine: Engine, declaration: Declaration) -> t.Type | None:
    symbol = declaration.symbol
    if declaration.sort != "definition" or symbol is None or symbol.header is not None:
        return None
    if declaration.is_duplicate or has_errors(engine, declaration):
        return None
    type_ = engine.term(symbol).type
    return None if t.is_erroneous(type_) else type_


def signature_type(
    declaration: Declaration, type_: t.Type, display: Display, limit: int
) -> Printed:
    names = Names()
    # The signature's variables may scope over the definition, where they must capture nothing.
    names.avoid(declaration.names_used("type"))
    return display.notation.printed(type_, limit=limit, visible=display.visible, names=names)


def adding_signature(engine: Engine, declaration: Declaration) -> Edit | None:
    """Inference guesses, and with a signature to go by it could guess otherwise. So it is tried."""
    writer, type_ = Writer(engine, declaration), inferred_type(engine, declaration)
    printed = type_ and signature_type(
        declaration, type_, Display.at(engine, declaration), _LONGEST
    )
    if not printed or printed.is_abridged:
        return None
    laid_out = writer.dialect.formatter.format_text(f"{declaration.name} : {printed.text()}\n")
    edit = writer.insert(0, laid_out.replace("\n", f"\n{writer.indent_to(0)}"))
    found = verdict(engine, {declaration.module.file: (edit,)})
    return edit if found and found.is_harmless else None


def all_signatures(engine: Engine, module: Module) -> Change:
    """None changes its name's type, so each stands whatever becomes of the others."""
    edits = (adding_signature(engine, each) for each in list(module.declarations))
    return {module.file: found} if (found := tuple(filter(None, edits))) else {}
