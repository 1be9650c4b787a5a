"""Takes an unused module out of its `import`, or deletes an `import` that has no other."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit
from rome_core.base.spans import Span
from rome_core.diagnostics.fixes.request import Offer, Request
from rome_core.project.modules import Module


def fixes(request: Request) -> Iterator[Offer]:
    match request.path_to(request.problem.span):
        case [hir.Import(modules=modules), hir.ImportedModule() as unused, *_]:
            title = "Remove the import" + f" of `{unused.name.text}`" * (len(modules) > 1)
            yield Offer(title, tuple(removing(request.writer, [unused])))


def removing(writer: Writer, unused: list[hir.ImportedModule]) -> list[Edit]:
    """The comments between them stay."""
    assert isinstance(writer.declaration.node, hir.Import)
    modules = writer.declaration.node.modules
    kept = [index for index, each in enumerate(modules) if each not in unused]
    if not kept:
        span, comments = writer.put((0, len(writer.declaration.text)), "")
        return [(span, comments.strip()) if comments else (whole_lines(writer.module, span), "")]
    return [
        writer.put((each.start, modules[index + 1].start), "")
        if index < kept[-1]
        else writer.put((modules[index - 1].end, each.end), "")
        for index, each in enumerate(modules)
        if each in unused
    ]


def whole_lines(module: Module, span: Span) -> Span:
    """With the lines that it is on, if they have nothing else."""
    lines, text = module.lines, module.text
    first, last = (lines.position(offset)[0] for offset in span)
    start = max(lines.line_start(first), text.startswith("\ufeff"))
    rest = text[span.end : lines.line_end(last)]
    if (text[start : span.start] + rest).strip():
        return Span(span.start, span.end + len(rest) - len(rest.lstrip()))
    return Span(start, lines.line_start(last + 1))
