"""Drops the unused imports, and sorts the rest where their order decides no name."""

from collections.abc import Iterator
from itertools import groupby

from rome_core.analysis.engine import Engine
from rome_core.analysis.imports import unused
from rome_core.analysis.trials import Change, keeps_names, laid_out, verdict, with_line_ends
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit, edited
from rome_core.base.spans import Span
from rome_core.diagnostics.fixes.remove_import import removing, whole_lines
from rome_core.project.linking import ImportLink
from rome_core.project.modules import Declaration, Module


def organised(engine: Engine, module: Module) -> Change:
    if any(each.syntax_problems for each in module.imports):
        return {}
    dropped = unused(engine, module)
    runs = list(_runs(engine, module))
    kept = [[link for link in run if link not in dropped] for run in runs]
    for index, run in enumerate(runs):
        ordered = sorted(kept[index], key=lambda link: link.name.text)
        trial = [*kept[:index], ordered, *kept[index + 1 :]]
        edges = [link.edge for each in trial for link in each]
        if not _has_comments(run[0].declaration) and keeps_names(engine, module, edges):
            kept = trial
    edits = tuple(
        e for run, new in zip(runs, kept, strict=True) for e in _rewritten(engine, run, new)
    )
    if edited(module.text, edits) == module.text:
        return {}
    found = verdict(engine, {module.file: edits})
    return laid_out(engine, {module.file: edits}) if found and found.is_harmless else {}


def _runs(engine: Engine, module: Module) -> Iterator[list[ImportLink]]:
    """Imports on adjacent lines. A comment belongs where it is, so nothing moves past one."""
    run: list[ImportLink] = []
    for declaration, links in groupby(engine.imports(module), key=lambda link: link.declaration):
        last = run[-1].declaration if run else declaration
        is_apart = len(module.text[last.end : declaration.start].strip(" \t").splitlines()) > 1
        if run and (is_apart or _has_comments(last) or _has_comments(declaration)):
            yield run
            run = []
        run += links
    yield from filter(None, [run])


def _has_comments(declaration: Declaration) -> bool:
    """In it, or beside it."""
    module = declaration.module
    end = module.lines.line_end(module.lines.position(declaration.end)[0])
    tokens = module.dialect.scan(module.text[declaration.start : end])
    return any("COMMENT" in token.kind for token in tokens)


def _rewritten(engine: Engine, run: list[ImportLink], kept: list[ImportLink]) -> list[Edit]:
    """They stay on lines of their own, if each had one."""
    first, last = run[0].declaration, run[-1].declaration
    writer = Writer(engine, first)
    if first is last and _has_comments(first):
        return removing(writer, [link.written for link in run if link not in kept])
    span = Span(first.start, last.end)
    if not kept or kept == run:
        return [] if kept else [(whole_lines(first.module, span), "")]
    is_one_to_a_line = len({link.declaration for link in run}) == len(run)
    separator = f"\n{writer.indent_to(0)}import " if is_one_to_a_line else ", "
    names = separator.join(link.declaration.text[slice(*link.written.span)] for link in kept)
    return [(span, with_line_ends(first.module, f"import {names}"))]
