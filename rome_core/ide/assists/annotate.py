"""Writes out what an inlay hint shows."""

from collections.abc import Iterator
from functools import partial

from rome_core import hir
from rome_core.analysis.documents import in_file
from rome_core.analysis.engine import Engine
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edit, Edits
from rome_core.base.spans import Span
from rome_core.hir.source_map import descendants
from rome_core.ide.assists.cursor import Attempt, Cursor
from rome_core.project.modules import Module
from rome_core.syntax import make
from rome_core.syntax.printer import Level
from rome_core.types.kinds import show_kind
from rome_core.workspace.queries import query


@query
def hint_edits(engine: Engine, module: Module, offset: int) -> Edits:
    """Those that insert the hint at this offset. There are none if it cannot be written."""
    declaration = module.declaration_at(offset)
    if declaration is None or declaration.node is None or declaration.syntax_problems:
        return ()
    end = offset - declaration.start
    cursor = Cursor(engine, declaration, Span(end, end))
    attempts = [each for node in descendants(declaration.node) for each in _attempts(cursor, node)]
    for assist in cursor.offer("", *attempts, is_laid_out=False):
        assert not callable(assist.change)
        return in_file(module, assist.change[module.file]) or ()
    return ()


def _attempts(cursor: Cursor, node: hir.Node) -> Iterator[Attempt]:
    writer, facts, end = cursor.writer(), cursor.facts, cursor.span.end
    match node:
        case hir.Let(name=name, annotation=None) if name.end == end and name in facts.binders:
            type_ = make.type_(facts.binders[name])
            yield lambda: [writer.insert(end, f" : {writer.text(type_, node.start)}")]
        case hir.Lambda():
            for name in (each.name for each in node.parameters if each.type is None):
                if name.end == end and name in facts.binders and not name.is_implicit:
                    type_ = make.type_(facts.binders[name])
                    for level in (Level.OPEN, Level.LINK):
                        yield from _binder(
                            writer, name, partial(writer.text, type_, node.start, level)
                        )
        case hir.TypeBinder(name=name, kind=None) if name.end == end and name in facts.types:
            yield from _binder(writer, name, partial(show_kind, facts.types[name].kind))
        case hir.TypeDefinition(name=name) if name.end == end:
            if synonym := cursor.engine.examine(cursor.declaration).type:
                text = f"type {name.text} : {show_kind(synonym.kind)}\n{writer.indent_to(0)}"
                yield lambda: [writer.insert(0, text)]
        case hir.Variable() | hir.Constant() if node.end == end and not node.is_implicit:
            found = facts.terms[node].type_arguments if node in facts.terms else ()
            call = make.call(writer.keep(node), *(make.type_(each) for _, each in found))
            yield partial(writer.replace, node, call, [node])


def _binder(writer: Writer, name: hir.Name, annotation: partial[str]) -> Iterator[Attempt]:
    """The parser says which form the dialect has here."""
    previous = writer.token_before(name.start)
    following = next(t for t in writer.tokens if t.start >= name.end and t.kind != "COMMENT")
    is_first, is_last = previous.kind not in ("NAME", "_", ")"), following.kind in (".", "=")

    def between_commas() -> list[Edit]:
        comma = "" if is_last or following.text == "," else ","
        edits = [] if is_first else [writer.insert(previous.end, ",")]
        return [*edits, writer.insert(name.end, f" : {annotation()}{comma}")]

    def in_brackets() -> Edits:
        start = previous.start if previous.kind == "@" else name.start
        return writer.surround(Span(start, name.end), "(", f" : {annotation()})")

    def in_a_lambda() -> list[Edit]:
        """For a parameter left of the `=`, where the dialect has no annotations."""
        equals = next(
            (t for t in writer.tokens if t.kind == "=" and t.start >= name.end), following
        )
        dot = writer.put((writer.token_before(equals.start).end, equals.end), ".")
        return [writer.put((previous.end, name.start), " = \\"), between_commas()[-1], dot]

    yield from (between_commas, in_brackets, in_a_lambda)
