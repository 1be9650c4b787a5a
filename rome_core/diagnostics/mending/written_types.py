"""Slips in written types. Maps make nearly any of them well kinded up to some distant point."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from rome_core.base.problems import Problem, Related
from rome_core.base.spans import Owner, Site, Span
from rome_core.base.spelling import listed
from rome_core.diagnostics.mending.slips import Scene, Slip, bracketing, insertion, name_of
from rome_core.infer.errors import OF_KINDS, Unbound
from rome_core.syntax import tree


def with_variables_joined(owner: Owner, errors: list[Problem]) -> list[Problem]:
    """One `forall` that is left out leaves all its variables unbound."""
    names = {
        index: error.finding.name
        for index, error in enumerate(errors)
        if isinstance(error.finding, Unbound) and error.finding.name.islower()
    }
    if len(names) < 2:
        return errors
    first, *rest = (errors[index] for index in names)
    title = f"The type variables {listed(list(names.values()), 'and')} are not bound"
    related = tuple(Related(Site(owner, error.span), "nor is this bound") for error in rest)
    note = f"Bind them: `forall {' '.join(names.values())}. ...`."
    if owner.sort == "type":
        note = f"Make them parameters: `type {owner.name} {' '.join(names.values())} = ...`."
    finding = replace(cast(Unbound, first.finding), is_explained=True)
    joined = Problem(first.code, title, first.span, (note,), related, finding=finding)
    return [joined, *(error for index, error in enumerate(errors) if index not in names)]


def _leftmost(node: tree.Type) -> tree.Type:
    while isinstance(node, tree.TypeApply | tree.TypeSum | tree.TypeComplement):
        node = node.function if isinstance(node, tree.TypeApply) else node.left
    return node


def _former_without_brackets(scene: Scene) -> Iterator[Slip]:
    """`Pi z - r` and `Pi Maybe z`."""
    for node in reversed(list(scene.all(tree.Type))):
        former = _leftmost(node)
        if former is node or not isinstance(former, tree.TypeFormer):
            continue
        while isinstance(former.operand, tree.TypeFormer):
            former = former.operand
        if scene.errors_in(node, *OF_KINDS):
            span = Span(former.operand.start, node.end)
            title = f"`{former.former}` takes only what comes next, so this needs brackets"
            yield Slip(
                bracketing(span), span, title, "Add the brackets", "missing-brackets", node.span
            )


def _argument_without_brackets(scene: Scene) -> Iterator[Slip]:
    """`Maybe List a`."""
    for node in scene.all(tree.TypeApply):
        inner = node.function
        for _ in range(2) if scene.errors_in(node, *OF_KINDS) else ():
            if not isinstance(inner, tree.TypeApply):
                break
            if name_of(inner.argument) and scene.errors_at(inner.argument):
                span = Span(inner.argument.start, node.end)
                title = "This argument needs brackets"
                yield Slip(
                    bracketing(span), span, title, "Add the brackets", "missing-brackets", node.span
                )
            inner = inner.function


def _former_too_many(scene: Scene) -> Iterator[Slip]:
    related = {row for predicate in scene.all(tree.Predicate) for row in predicate.rows}
    for node in scene.all(tree.TypeFormer):
        if node.former != "Mu" and (node in related or scene.errors_at(node.operand)):
            edits = ((Span(node.start, node.operand.start), ""),)
            title = f"Expected a row, but `{node.former}` makes a type of it"
            notes = (f"Leave out the `{node.former}`.",)
            span = node.span
            yield Slip(edits, span, title, f"Remove `{node.former}`", notes=notes)


def _type_among_operators(scene: Scene) -> Iterator[Slip]:
    """A row takes its kind from its first entry, so a later one gets the blame."""
    for row in scene.all(tree.TypeRow):
        if len(row.entries) > 1 and scene.errors_at(row.entries[1].type):
            first, second = (entry.type for entry in row.entries[:2])
            title = "This entry is a type, but the row's next entry is an operator"
            notes = ("The entries of a row are all of one kind. `\\_. t` is an operator.",)
            edits, pointers = (insertion(first.start, "\\_. "),), ((second.span, "an operator"),)
            action = "Make it an operator"
            yield Slip(edits, first.span, title, action, notes=notes, pointers=pointers)


def _in_kind_errors(scene: Scene) -> Iterator[Slip]:
    if any(error.code in OF_KINDS for error in scene.errors):
        yield from _former_without_brackets(scene)
        yield from _argument_without_brackets(scene)
        yield from _former_too_many(scene)
        yield from _type_among_operators(scene)


SLIPS = (_in_kind_errors,)
