"""Binds the type variables that a declaration uses without a binder."""

from collections.abc import Iterator

from rome_core.analysis.engine import Engine
from rome_core.diagnostics.reporting import Report
from rome_core.ide.fixes.editing import Edit, Fix, insert
from rome_core.ide.fixes.trials import helps
from rome_core.infer.errors import Unbound
from rome_core.project.modules import Declaration
from rome_core.syntax import tree


def fixes(engine: Engine, report: Report) -> Iterator[Fix]:
    declaration, unbound = report.declaration, report.problem.finding
    if not isinstance(unbound, Unbound) or unbound.namespace != "type":
        return
    # Letter case means nothing to Rome, but a long capitalised name is hardly meant as a variable.
    others = [
        name
        for name in declaration.names_used("type")
        if engine.resolve(declaration.module, "type", name) is None and looks_like_variable(name)
    ]
    is_header = declaration.sort != "definition"
    together = others if is_header and unbound.name in others else [unbound.name]
    names, listed = " ".join(together), ", ".join(f"`{name}`" for name in together)
    for how, edit in _binders(declaration, names):
        fix = Fix(f"Bind {listed} {how}", (edit,))
        if declaration.sort == "signature" or helps(engine, report, fix, is_guess=False):
            yield fix


def looks_like_variable(name: str) -> bool:
    return not name[0].isupper() or len(name.rstrip("0123456789'")) == 1


def _binders(declaration: Declaration, names: str) -> Iterator[tuple[str, Edit]]:
    match declaration.tree:
        case tree.Signature(type=type_):
            yield "with `forall`", _quantifying(declaration, type_, names)
        case tree.TypeDefinition(name=name, parameters=parameters, body=body):
            if _may_take_more_parameters(declaration):
                last = parameters[-1] if parameters else name
                yield f"on the left of `{name.text}`", insert(declaration, last.end, f" {names}")
            while isinstance(body, tree.TypeLambda):
                body = body.body
            yield "with `forall`", _quantifying(declaration, body, names)
        case tree.Definition(body=term):
            yield "with `/\\`", insert(declaration, term.start, f"/\\ {names}. ")


def _quantifying(declaration: Declaration, type_: tree.Type, names: str) -> Edit:
    """New variables come last, as `/\\` and `[t]` go by position."""
    if not isinstance(type_, tree.TypeForall):
        return insert(declaration, type_.start, f"forall {names}. ")
    last = type_.binders[-1]
    return insert(declaration, last.end, f", {names}" if last.kind else f" {names}")


def _may_take_more_parameters(definition: Declaration) -> bool:
    """Without a kind signature to hold it, its kind would change under its users."""
    module, name = definition.module, definition.name
    if module.declared("kind", name):
        return True
    users = (
        each
        for each in module.declarations
        if name in each.text and name in each.names_used("type")
    )
    return next(users, None) is None
