"""Rewrites a definition that uses itself, with `fix`."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit
from rome_core.diagnostics.findings import Recursive
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.infer.errors import Unbound
from rome_core.syntax import make
from rome_core.types.syntax import is_erroneous


def fixes(request: Request) -> Iterator[Offer]:
    error, definition = request.error, request.declaration.node
    if not isinstance(definition, hir.Definition):
        return
    # Where order matters, a definition does not see itself.
    is_unseen = isinstance(error, Unbound) and error.name == definition.name.text
    if not is_unseen and not (isinstance(error, Recursive) and len(error.names) == 1):
        return
    # Recovery may have made a definition of a text with no `=`.
    if not any(token.kind == "=" for token in request.writer.tokens):
        return
    offer = _rewriting(request.writer, definition)
    declared = request.engine.declared_type(request.declaration)
    if declared and not is_erroneous(declared.type) and request.can_be_tried:
        # A use at another type, or with other evidence, needs the whole signature.
        typed = _rewriting(request.writer, definition, make.type_(declared.type))
        if request.errors_after(offer) and not request.errors_after(typed):
            offer = typed
    yield offer


def _rewriting(writer: Writer, definition: hir.Definition, *argument: hir.Type) -> Offer:
    """The new binder has the definition's own name, so the body stays as it is."""
    name, equals = definition.name, writer.equals_sign
    text = writer.declaration.text
    opening = f"{writer.text(make.call(make.constant('fix'), *argument))} (\\{text[: name.end]}"
    last = writer.token_before(equals.start).end
    if last > name.end:
        edits = [writer.insert(name.end, f" = {opening}"), writer.put((last, equals.end), ".")]
    else:
        edits = [_before_body(writer, definition.body, opening, is_typed=bool(argument))]
    closing = writer.insert(definition.end, ")")
    return Offer("Rewrite with `fix`", (*edits, closing), intended=(name.text,))


def _before_body(writer: Writer, body: hir.Term, opening: str, *, is_typed: bool) -> Edit:
    while isinstance(body, hir.TypeAbstraction) and not is_typed and not body.bracketed:
        body = body.body
    if not isinstance(body, hir.Lambda) or body.bracketed:
        return writer.insert(body.extent.start, f"{opening}. ")
    sign, first = [each for each in writer.tokens if each.start >= body.start][:2]
    is_annotated = body.parameters[0].type is not None and first.kind != "("
    if sign.kind != "\\":
        return writer.insert(body.start, f"{opening}. ")
    return writer.put((body.start, first.start), opening + (", " if is_annotated else " "))
