"""Binds the type variables that a declaration uses without a binder."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.model import signature_of
from rome_core.analysis.trials.names import is_named_like_a_type
from rome_core.base.edits import Edits
from rome_core.diagnostics.fixes import add_import
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.diagnostics.fixes.signatures import outer_variables, quantifying
from rome_core.infer.errors import Unbound
from rome_core.project.modules import Declaration
from rome_core.syntax import make


def fixes(request: Request) -> Iterator[Offer]:
    """A name such as `Shape` is bound only for want of a better idea."""
    declaration, unbound = request.declaration, request.error
    if not isinstance(unbound, Unbound) or unbound.namespace != "type":
        return
    has_other_fixes = request.problem.replacements or any(add_import.fixes(request))
    if is_named_like_a_type(unbound.name) and has_other_fixes:
        return
    others = [
        name
        for name in declaration.names_used("type")
        if not request.engine.resolve(declaration, "type", name) and not is_named_like_a_type(name)
    ]
    is_header = declaration.sort != "definition"
    names = others if is_header and unbound.name in others else [unbound.name]
    for how, edits in _binders(request, names):
        offer = Offer(f"Bind {', '.join(f'`{name}`' for name in names)} {how}", edits)
        if declaration.sort == "signature" or request.helps(offer, is_guess=False):
            yield offer


def _binders(request: Request, names: list[str]) -> Iterator[tuple[str, Edits]]:
    writer = request.writer
    match request.declaration.node:
        case hir.Signature(type=type_):
            yield "with `forall`", (quantifying(writer, type_, names),)
        case hir.TypeDefinition(name=name, body=body):
            if _may_take_more_parameters(request.declaration):
                last = writer.token_before(writer.equals_sign.start)
                yield (
                    f"on the left of `{name.text}`",
                    (writer.insert(last.end, f" {' '.join(names)}"),),
                )
            while isinstance(body, hir.TypeLambda):
                body = body.body
            yield "with `forall`", (quantifying(writer, body, names),)
        case hir.Definition(name=name, body=term):
            if wanted := _by_position(request.declaration, term, names[0]):
                end = term.binders[-1].end if isinstance(term, hir.TypeAbstraction) else name.end
                yield "with `@`", (writer.insert(end, "".join(f" @{each}" for each in wanted)),)
                return
            while term.is_implicit and isinstance(term, hir.Lambda | hir.TypeAbstraction | hir.Let):
                term = term.body
            bound = make.type_abstraction(names, writer.keep(term))
            sign = "@" if writer.dialect.name == "ro" else "/\\"
            yield f"with `{sign}`", writer.replace(term, bound, [term])


def _by_position(definition: Declaration, body: hir.Term, name: str) -> list[str]:
    """Where a signature's variables are not in scope: the unbound ones, up to this one."""
    signature = signature_of(definition)
    if signature is None or not isinstance(signature.node, hir.Signature):
        return []
    variables = [] if signature.node.scoped else outer_variables(signature.node.type)
    bound = len(body.binders) if isinstance(body, hir.TypeAbstraction) else 0
    return variables[bound : variables.index(name) + 1] if name in variables else []


def _may_take_more_parameters(definition: Declaration) -> bool:
    """Without a kind signature to hold it, its kind would change under its users."""
    module, name = definition.module, definition.name
    holders = (each for each in module.declarations if name in each.text)
    is_used = any(name in each.names_used("type") for each in holders)
    return module.declared("kind", name) is not None or not is_used
