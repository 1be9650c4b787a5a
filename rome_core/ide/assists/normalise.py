"""Replaces a written type by its normal form."""

from collections.abc import Iterator
from functools import partial

from rome_core import hir
from rome_core.analysis.writing import Writer
from rome_core.base.edits import Edits
from rome_core.hir.source_map import descendants
from rome_core.ide.assists.cursor import Assist, Cursor
from rome_core.syntax.formatting import WIDTH
from rome_core.syntax.printer import Level, level_of_printed
from rome_core.types import syntax as t
from rome_core.types.printing import Printed

_LONGEST = 5_000
_COMPUTATIONS = (hir.TypeLambda, hir.TypeSum, hir.TypeComplement, hir.TypeMap)


def assists(cursor: Cursor) -> Iterator[Assist]:
    """For the type at the cursor, with any arguments that it has, and for the whole type there."""
    path = cursor.path
    depths = [
        n for n, each in enumerate(path) if isinstance(each, hir.Type) and not each.is_implicit
    ]
    if not depths:
        return
    inner, writer = depths[-1], cursor.writer()
    while _is_operator_of(path[inner], path[inner - 1]):
        inner -= 1
    for depth in dict.fromkeys((inner, depths[0])):
        parent, node = path[depth - 1 : depth + 1]
        assert isinstance(node, hir.Type)
        if (type_ := cursor.facts.types.get(node)) and (
            normal := _normal_form(writer, node, type_)
        ):
            title = f"Replace `{cursor.excerpt(node)}` by its normal form"
            attempt = partial(_placed, writer, node, normal, parent)
            yield from cursor.offer(title, attempt, is_laid_out=False)


def _is_operator_of(node: hir.Node, parent: hir.Node) -> bool:
    is_applied = isinstance(parent, hir.TypeApply) and parent.function is node
    return (is_applied or isinstance(parent, hir.TypeMap)) and not node.bracketed


def _normal_form(writer: Writer, node: hir.Type, type_: t.Type) -> Printed | None:
    """None if it is written so already, or cannot be written here."""
    if t.is_erroneous(type_) or not _can_be_named(writer, node, type_):
        return None
    notation = writer.dialect.notation
    normal = notation.printed_normal_form(type_, limit=_LONGEST)
    is_redex = any(isinstance(each, _COMPUTATIONS) for each in descendants(node))
    is_normal = not is_redex and normal.reads_as(notation.printed(type_))
    return None if normal.is_abridged or is_normal else normal


def _placed(writer: Writer, node: hir.Type, normal: Printed, parent: hir.Node) -> Edits:
    """One that is too long for its line is laid out, on a new line if it would start far in."""
    is_bare = node.bracketed or level_of_printed(normal) >= _level_in(parent, node)
    left, right = ("", "") if is_bare else "()"
    before, start, opening = writer.line_before(node.start), node.start, ""
    if len(before) + len(flat := normal.text()) <= WIDTH:
        return (writer.put(node.span, f"{left}{flat}{right}"),)
    indent = writer.indent_to(node.start)
    if len(before.lstrip()) > WIDTH // 4:
        indent = before[: len(before) - len(before.lstrip())] + "    "
        start, opening = start - (len(before) - len(before.rstrip())), f"\n{indent}"
    indent = indent[: WIDTH // 2] + " " * len(left)
    laid_out = normal.text(WIDTH - len(indent))
    text = opening + left + laid_out.replace("\n", f"\n{indent}") + right
    return (writer.put((start, node.end), text),)


def _can_be_named(writer: Writer, node: hir.Type, type_: t.Type) -> bool:
    """In a signature, `x + y` and `Pi> r` stand for variables that have no names."""
    names, bound = [each.name for each in type_.free], writer.locals_at(node.start).types
    is_open = any(isinstance(each, hir.TypeSum | hir.TypeBounded) for each in descendants(node))
    is_plain = all(isinstance(each, t.Var) for each in type_.free) and not (is_open and names)
    return is_plain and len(set(names)) == len(names) and all(name in bound for name in names)


def _level_in(parent: hir.Node, node: hir.Type) -> Level:
    match parent:
        case hir.TypeApply() | hir.TypeFormer() | hir.TypeSingleton() | hir.TypeMap():
            return Level.ATOM
        case hir.Singleton() | hir.TypeBounded() | hir.TypeArgument(may_be_late=True):
            return Level.ATOM
        case hir.RowEntry(label=label) if label is node:
            return Level.ATOM
        case hir.TypeArrow(parameter=parameter) if parameter is node:
            return Level.APPLICATION
        # A binder's annotation ends at a comma or a dot, which a quantifier could take.
        case hir.Predicate() | hir.TypeSum() | hir.TypeComplement() | hir.Parameter():
            return Level.APPLICATION
    return Level.OPEN
