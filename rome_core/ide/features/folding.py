"""What can be folded: declarations, their bracketed and binding parts, comments and imports."""

from collections.abc import Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from rome_core import hir
from rome_core.analysis.engine import Engine
from rome_core.hir.source_map import children
from rome_core.project.modules import Module
from rome_core.workspace.queries import file_query

_FOLDABLE = (hir.TypeRow, hir.Lambda, hir.TypeAbstraction)


class Fold(NamedTuple):
    """Lines count from 0. The first stays visible."""

    first_line: int
    last_line: int
    sort: Literal["code", "comment", "imports"] = "code"


@file_query
def folds(engine: Engine, module: Module) -> list[Fold]:
    """In order of their first lines, which all differ. Any two are nested or apart."""
    candidates = [*_imports(module), *_code(engine, module), *_comments(engine, module)]
    found: list[Fold] = []
    around: list[int] = []
    for fold in sorted(candidates, key=lambda fold: (fold.first_line, -fold.last_line)):
        if fold.first_line == fold.last_line or (found and found[-1].first_line == fold.first_line):
            continue
        while around and found[around[-1]].last_line <= fold.first_line:
            # In `) (`, the line goes to the fold that starts on it.
            ended = found[index := around.pop()]
            found[index] = ended._replace(last_line=min(ended.last_line, fold.first_line - 1))
        around.append(len(found))
        found.append(fold)
    return [fold for fold in found if fold.first_line < fold.last_line]


def _lines(module: Module, start: int, end: int) -> tuple[int, int]:
    return module.lines.position(start)[0], module.lines.position(end)[0]


def _imports(module: Module) -> Iterator[Fold]:
    for are_imports, run in groupby(module.declarations, key=lambda each: each.sort == "import"):
        if are_imports:
            imports = list(run)
            yield Fold(*_lines(module, imports[0].start, imports[-1].end), "imports")


def _code(engine: Engine, module: Module) -> Iterator[Fold]:
    for declaration in module.declarations:
        if "\n" not in declaration.text and "\r" not in declaration.text:
            continue
        engine.checkpoint()
        start = declaration.start
        yield Fold(*_lines(module, start, declaration.end))
        pending: list[hir.Node] = [declaration.node] if declaration.node else []
        while pending:
            node = pending.pop()
            first, last = _lines(module, start + node.extent.start, start + node.extent.end)
            if first < last:
                pending += children(node)
                for low, high in _foldable(node):
                    yield Fold(*_lines(module, start + low, start + high))


def _foldable(node: hir.Node) -> Iterator[tuple[int, int]]:
    if node.bracketed:
        yield node.bracketed
    if node.is_implicit:
        return
    if isinstance(node, _FOLDABLE) or (isinstance(node, hir.Chain) and node.is_record):
        yield node.span
    elif isinstance(node, hir.Let):
        yield node.start, node.value.extent.end


def _comments(engine: Engine, module: Module) -> Iterator[Fold]:
    """Each block comment, and each run of lines that hold nothing but a `--` comment."""
    run: Fold | None = None
    for start, end in _comment_spans(engine, module):
        first, last = _lines(module, start, end)
        if module.text.startswith("{-", start):
            yield Fold(first, last, "comment")
        elif not module.text[module.lines.line_start(first) : start].strip():
            if run and run.last_line + 1 < first:
                yield run
                run = None
            run = Fold(run.first_line if run else first, last, "comment")
    if run:
        yield run


def _comment_spans(engine: Engine, module: Module) -> Iterator[tuple[int, int]]:
    """Each declaration and each gap is scanned alone, as an unclosed string ends with it."""
    bounds = [offset for each in module.declarations for offset in (each.start, each.end)]
    for start, end in zip([0, *bounds], [*bounds, len(module.text)], strict=True):
        piece = module.text[start:end]
        if "--" in piece or "{-" in piece:
            engine.checkpoint()
            comments = (token for token in module.dialect.scan(piece) if token.kind == "COMMENT")
            yield from ((start + token.start, start + token.end) for token in comments)
