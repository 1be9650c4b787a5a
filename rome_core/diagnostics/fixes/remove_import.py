"""Deletes an `import` whose only module is unused. One of several has a replacement already."""

from collections.abc import Iterator

from rome_core.base.edits import deletion
from rome_core.diagnostics.fixes.request import Offer, Request


def fixes(request: Request) -> Iterator[Offer]:
    if request.problem.replacements:
        return
    module, start, end = request.module, request.declaration.start, request.declaration.end
    line, before = module.lines.position(end)[0], request.writer.line_before(0)
    if not (before + module.text[end : module.lines.line_end(line)]).strip():
        start, end = start - len(before), module.lines.line_start(line + 1)
    yield Offer("Remove the import", (deletion(start, end),))
