"""A file as both formats see it: stretches of coloured code, and the comments between them."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from rome_core.analysis.engine import Engine
from rome_core.base.errors import RomeError
from rome_core.base.lines import LINE_END
from rome_core.base.spans import Span
from rome_core.ide.features.semantic_tokens import SemanticToken, semantic_tokens
from rome_core.project.modules import Declaration, Module
from rome_core.syntax.comments import comments_in, documentation
from rome_core.syntax.highlighting import class_of
from rome_core.syntax.tokens import Token, canonical
from rome_core.workspace.testing import expectations
from rome_core.workspace.workspace import File, Workspace


class Piece(NamedTuple):
    """A token, or the blanks between two, whose kind and colour are empty."""

    start: int
    text: str
    kind: str = ""
    colour: str = ""


class Block(NamedTuple):
    """Prose, code, or a doc comment with the code that it is about."""

    prose: str
    pieces: list[Piece]


class _Run(NamedTuple):
    """Lines of code or of comments, with no blank line between them."""

    module: Module
    span: Span
    declarations: list[Declaration]


def blocks_of(workspace: Workspace, file: File, only: Collection[str] = ()) -> list[Block]:
    """With `only`, just the declarations of those names. Hidden listings are left out."""
    runs = workspace._ask_about(file, lambda engine, module: _shown(engine, module, only))
    names = semantic_tokens(workspace, file)
    blocks: list[Block] = []
    for above, run in zip([None, *runs], runs, strict=False):
        if not run.declarations:
            text = run.module.text[slice(*run.span)]
            blocks.append(Block(documentation(text, starts_file=True), []))
            continue
        pieces = [_coloured(piece, names) for piece in _pieces(run)]
        is_documented = above and not above.declarations and _adjoin(above, run.span.start)
        blocks.append(Block(blocks.pop().prose if is_documented else "", pieces))
    return blocks


def _coloured(piece: Piece, names: list[SemanticToken]) -> Piece:
    """A name has the colour of what it means. That of `A.x` is told by its end."""
    index = bisect_left(names, piece.start + len(piece.text), key=lambda each: each.start)
    name = names[index - 1] if index and piece.colour in ("name", "symbol") else None
    if name is None or name.end <= piece.start:
        return piece
    is_declared = name.is_declaration and name.sort == "definition"
    return piece._replace(colour="declared" if is_declared else name.sort)


def _shown(engine: Engine, module: Module, only: Collection[str]) -> list[_Run]:
    if module.fault:
        raise RomeError(f"cannot export {module.file}: {module.fault.title}")
    parts, wanted = engine.sources.parts(module), set(map(canonical, only))
    if unknown := wanted - {each.name for part in parts for each in part.declarations}:
        raise RomeError(f"{module.file} does not declare `{min(unknown)}`")
    runs = sorted((run for part in parts for run in _runs(part, wanted)), key=lambda r: r.span)
    if (document := module.document) is None or only:
        return runs
    listings = (document.listing_at(run.span.start) for run in runs)
    pairs = zip(runs, listings, strict=True)
    return [run for run, listing in pairs if not listing or "hidden" not in listing.marks]


def _runs(module: Module, only: set[str]) -> Iterator[_Run]:
    """A comment is prose, unless it shares a line with code or is a test."""
    tests = {each.location.start.offset for each in expectations(module)}
    declarations, runs = module.declarations, list[_Run]()
    ends = [each.start for each in declarations] + [len(module.text)]
    for declaration, end in zip([None, *declarations], ends, strict=True):
        start = declaration.end if declaration else 0
        is_shown = not only or (declaration is not None and declaration.name in only)
        if declaration and is_shown:
            _extend(runs, _Run(module, Span(declaration.start, start), [declaration]))
        position, is_in_code = start, declaration is not None
        for comment in comments_in(module.text[start:end]):
            span = Span(start + comment.start, start + comment.end)
            is_on_own_line = bool(LINE_END.search(module.text, position, span.start))
            is_in_code &= not is_on_own_line or span.start in tests
            if is_in_code and is_shown:
                runs[-1] = runs[-1]._replace(span=Span(runs[-1].span.start, span.end))
            elif not only:
                _extend(runs, _Run(module, span, []))
            position = span.end
    return iter(runs)


def _extend(runs: list[_Run], new: _Run) -> None:
    last = runs[-1] if runs else None
    if last and bool(last.declarations) == bool(new.declarations) and _adjoin(last, new.span.start):
        last.declarations.extend(new.declarations)
        runs[-1] = last._replace(span=Span(last.span.start, new.span.end))
    else:
        runs.append(new)


def _adjoin(run: _Run, start: int) -> bool:
    between = run.module.text[run.span.end : start]
    return not between.strip() and len(LINE_END.findall(between)) <= 1


def _pieces(run: _Run) -> Iterator[Piece]:
    """Lines end in a bare LF, and are without the file's margin."""
    module, (position, end) = run.module, run.span
    margin = module.lines.position(position)[1]
    for token in _tokens(run.declarations, end):
        if position < token.start:
            yield Piece(position, _unindented(module.text[position : token.start], margin))
        text = _unindented(token.text, margin).rstrip()
        yield Piece(token.start, text, token.kind, class_of(module.dialect, token))
        position = token.end


def _tokens(declarations: list[Declaration], end: int) -> Iterable[Token]:
    """Each declaration is scanned alone, as an unclosed comment ends with it."""
    module = declarations[0].module
    ends = [*(each.start for each in declarations[1:]), end]
    for declaration, limit in zip(declarations, ends, strict=True):
        for start, tokens in (
            (declaration.start, module.dialect.scan(declaration.text)),
            (declaration.end, comments_in(module.text[declaration.end : limit])),
        ):
            yield from (t._replace(start=start + t.start, end=start + t.end) for t in tokens)


def _unindented(text: str, margin: int) -> str:
    first, *rest = LINE_END.split(text)
    lines = [first, *(line[:margin].lstrip() + line[margin:] for line in rest)]
    return "\n".join([*(line.rstrip() for line in lines[:-1]), lines[-1]])
