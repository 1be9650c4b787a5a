"""Mistakes in written types. Maps make nearly any of them well kinded up to some distant point."""

from collections.abc import Iterator
from copy import copy
from typing import cast

from rome_core import hir
from rome_core.base.edits import insertion
from rome_core.base.problems import Problem, Related
from rome_core.base.spans import Owner, Site, Span
from rome_core.base.spelling import listed
from rome_core.diagnostics.repairs.failures import Failure, Repair, bracketing, name_of
from rome_core.infer.errors import OF_KINDS, Unbound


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
    finding = copy(cast(Unbound, first.finding))
    finding.is_explained = True
    joined = Problem(first.code, title, first.span, (note,), related, finding=finding)
    return [joined, *(error for index, error in enumerate(errors) if index not in names)]


def _leftmost(node: hir.Type) -> hir.Type:
    while isinstance(node, hir.TypeApply | hir.TypeSum | hir.TypeComplement):
        inner = node.function if isinstance(node, hir.TypeApply) else node.left
        if inner.bracketed:
            break
        node = inner
    return node


def _former_without_brackets(failure: Failure) -> Iterator[Repair]:
    """`Pi z - r` and `Pi Maybe z`."""
    for node in reversed(list(failure.all(hir.Type))):
        former = _leftmost(node)
        if former is node or not isinstance(former, hir.TypeFormer):
            continue
        while isinstance(former.operand, hir.TypeFormer) and not former.operand.bracketed:
            former = former.operand
        if failure.errors_in(node, *OF_KINDS):
            span = Span(former.operand.extent.start, node.end)
            title = f"`{former.former}` takes only what comes next, so this needs brackets"
            yield bracketing(span, title, node)


def _argument_without_brackets(failure: Failure) -> Iterator[Repair]:
    """`Maybe List a`."""
    for node in failure.all(hir.TypeApply):
        inner = node.function
        for _ in range(2) if failure.errors_in(node, *OF_KINDS) else ():
            if not isinstance(inner, hir.TypeApply) or inner.bracketed:
                break
            if name_of(inner.argument) and failure.errors_at(inner.argument):
                span = Span(inner.argument.start, node.end)
                title = "This argument needs brackets"
                yield bracketing(span, title, node)
            inner = inner.function


def _former_too_many(failure: Failure) -> Iterator[Repair]:
    related = {row for predicate in failure.all(hir.Predicate) for row in predicate.rows}
    for node in failure.all(hir.TypeFormer):
        if node.former != "Mu" and (node in related or failure.errors_at(node.operand)):
            edits = ((Span(node.start, node.operand.extent.start), ""),)
            title = f"Expected a row, but `{node.former}` makes a type of it"
            notes = (f"Leave out the `{node.former}`.",)
            yield Repair(edits, node.span, title, f"Remove `{node.former}`", notes=notes)


def _type_among_operators(failure: Failure) -> Iterator[Repair]:
    """A row takes its kind from its first entry, so a later one gets the blame."""
    for row in failure.all(hir.TypeRow):
        if len(row.entries) > 1 and failure.errors_at(row.entries[1].type):
            first, second = (entry.type for entry in row.entries[:2])
            title = "This entry is a type, but the row's next entry is an operator"
            notes = ("The entries of a row are all of one kind. `\\_. t` is an operator.",)
            edits = (insertion(first.extent.start, "\\_. "),)
            pointers = ((second.extent, "an operator"),)
            action = "Make it an operator"
            yield Repair(edits, first.extent, title, action, notes=notes, pointers=pointers)


def _in_kind_errors(failure: Failure) -> Iterator[Repair]:
    """Where a kind was only a default, it is the binder that is more likely at fault."""
    errors = (error for error in failure.errors if error.code in OF_KINDS)
    if any(getattr(error.finding, "defaulted", None) is None for error in errors):
        yield from _former_without_brackets(failure)
        yield from _argument_without_brackets(failure)
        yield from _former_too_many(failure)
        yield from _type_among_operators(failure)


FINDERS = (_in_kind_errors,)
