"""Gives a misspelt definition the name of the signature above it."""

from collections.abc import Iterator

from rome_core.analysis.writing import Writer
from rome_core.diagnostics.findings import Undefined
from rome_core.diagnostics.fixes.request import Offer, Request


def fixes(request: Request) -> Iterator[Offer]:
    error = request.error
    if not isinstance(error, Undefined) or error.meant is None:
        return
    if definition := request.engine.declaration_of(error.meant.owner):
        edit = Writer(request.engine, definition).put(definition.name_span, error.name)
        yield Offer(f"Change `{definition.name}` to `{error.name}`", (edit,))
