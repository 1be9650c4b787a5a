"""Gives a name to the selected term or type."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from rome_core import hir
from rome_core.analysis.writing import free_in
from rome_core.base.edits import Edits
from rome_core.ide.assists.cursor import Assist, Cursor
from rome_core.ide.assists.lifting import Lifting, above, new_name
from rome_core.syntax import make
from rome_core.syntax.printer import Unwritable
from rome_core.types import syntax as t
from rome_core.types.kinds import ArrowKind, show_kind

_ATOMS = (hir.Variable, hir.Constant, hir.Hole, hir.Singleton, hir.TypeName, hir.TypeLabel)


def assists(cursor: Cursor) -> Iterator[Assist]:
    path = _selected(cursor)
    node = path[-1] if path else None
    if isinstance(node, hir.Term):
        yield from _term(cursor, path, node)
    elif isinstance(node, hir.Type):
        name = new_name(cursor, "type", "Extracted")
        attempts = (partial(_synonym, cursor, node, name, kinded) for kinded in (False, True))
        yield from cursor.offer(f"Extract `{cursor.excerpt(node)}` to a type synonym", *attempts)


def _selected(cursor: Cursor) -> list[hir.Node]:
    """The path to the smallest phrase that holds the selection. A bare cursor selects no atom."""
    path, is_bare = list(cursor.path), cursor.span.start == cursor.span.end
    while path and (
        path[-1].is_implicit
        or not isinstance(path[-1], hir.Term | hir.Type)
        or isinstance(path[-1], _ATOMS if is_bare else hir.TypeLabel)
        or _is_part_of_notation(*path[-2:])
    ):
        path.pop()
    return path if cursor.is_asked or not is_bare else []


def _is_part_of_notation(parent: hir.Node, node: hir.Node) -> bool:
    """A field of a record, or an operator between its operands, cannot stand alone."""
    if isinstance(parent, hir.Call) and node is parent.head:
        return node.extent.start > parent.start
    return isinstance(parent, hir.Chain) and parent.is_record


def _term(cursor: Cursor, path: list[hir.Node], node: hir.Term) -> Iterator[Assist]:
    name, subject = new_name(cursor, "term", "extracted"), f"Extract `{cursor.excerpt(node)}` to"
    if (fact := cursor.facts.terms.get(node)) is None:
        return
    lets = (partial(_let, cursor, path, name, each) for each in (None, make.type_(fact.type)))
    yield from cursor.offer(f"{subject} a `let`", *lets)
    with suppress(Unwritable):
        lifting = Lifting(cursor, node, name)
        types = (lifting.open_type(fact.type, each) for each in (lifting.needed, lifting.assumed))
        attempts = [
            partial(_definition, cursor, node, lifting, type_, is_explicit)
            for type_ in types
            for is_explicit in (False, True)
        ]
        yield from cursor.offer(f"{subject} a top-level definition", *attempts)


def _let(cursor: Cursor, path: list[hir.Node], text: str, type_: hir.Type | None) -> Edits:
    """It goes just inside the nearest binder."""
    writer, name, node = cursor.writer(), make.binder(text), path[-1]
    pairs = zip(reversed(path[:-1]), reversed(path), strict=False)
    bodies = (child for parent, child in pairs if getattr(parent, "body", None) is child)
    scope = next(each for each in bodies if not each.is_implicit)
    value = writer.quote(node)
    if scope is node:
        return writer.replace(node, make.let(name, value, make.use(name), type_))
    around = writer.replace(scope, make.let(name, value, writer.keep(scope), type_), [scope])
    return *around[:1], *writer.replace(node, make.use(name)), *around[1:]


def _definition(
    cursor: Cursor, node: hir.Term, lifting: Lifting, type_: t.Type, is_explicit: bool
) -> Edits:
    """A variable that only the predicates or the body mention may have to be given."""
    writer = cursor.writer()
    declarations = lifting.declarations(writer, writer.quote(node), type_)
    call = lifting.call(lifting.variables(type_) if is_explicit else ())
    return above(writer, declarations), *writer.replace(node, call)


def _synonym(cursor: Cursor, node: hir.Type, name: str, is_kinded: bool) -> Edits:
    writer, types = cursor.writer(), cursor.facts.types
    scope = writer.locals_at(node.start).types
    uses = {u.text: u for u in free_in(node) if isinstance(u, hir.TypeName) and u.text in scope}
    body = make.type_function(uses, writer.quote(node))
    declarations = [writer.text(make.type_definition(name, body))]
    if is_kinded and all(each in types for each in (node, *uses.values())):
        kind = types[node].kind
        for use in reversed(uses.values()):
            kind = ArrowKind(types[use].kind, kind)
        declarations.insert(0, f"type {name} : {show_kind(kind)}")
    call = make.type_call(make.type_named(name), *map(make.type_named, uses))
    return above(writer, declarations), *writer.replace(node, call)
