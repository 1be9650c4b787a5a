"""A declaration that has failed to check, and a guess at what would repair it."""

from collections.abc import Iterator
from typing import TypeVar

from rome_core import hir
from rome_core.base.edits import Edits, surrounding
from rome_core.base.problems import Problem
from rome_core.base.records import NamedTuple
from rome_core.base.spans import Span
from rome_core.diagnostics import words
from rome_core.hir.source_map import descendants
from rome_core.project.modules import Declaration

_N = TypeVar("_N", bound=hir.Node)

_OF_SHAPE = ("type-mismatch", "entry-type", "missing-in", "missing-out", "infinite-type")
_PLAIN = ("unbound-name", "unbound-type", "swapped-arguments", "kind-mismatch")


class Repair(NamedTuple):
    # From the start of the declaration.
    edits: Edits
    span: Span
    # Without a title, the edits only show that the errors have one cause, which is `error`.
    title: str = ""
    action: str = ""
    # By default, that of the first error.
    code: str = ""
    # The text to quote as it should be.
    extent: Span | None = None
    notes: tuple[str, ...] = ()
    pointers: tuple[tuple[Span, str], ...] = ()
    error: Problem | None = None


def bracketing(span: Span, title: str, around: hir.Node, *more: Span) -> Repair:
    edits = tuple(edit for each in (span, *more) for edit in surrounding(each))
    return Repair(edits, span, title, "Add the brackets", "missing-brackets", around.span)


class Failure:
    def __init__(self, declaration: Declaration, root: hir.Node, errors: list[Problem]) -> None:
        self.text, self.dialect = declaration.text, declaration.module.dialect
        self.root, self.errors = root, errors
        written = (node for node in descendants(root) if not node.is_implicit)
        self._nodes = sorted(written, key=lambda node: node.end - node.start)

    def all(self, sort: type[_N]) -> Iterator[_N]:
        """The written ones, the smallest first."""
        return (node for node in self._nodes if isinstance(node, sort))

    def blamed(self, sort: type[_N]) -> Iterator[_N]:
        """Those with an error inside, unless an error says already what to do."""
        if all(error.code not in _PLAIN for error in self.errors):
            yield from (node for node in self.all(sort) if self.errors_in(node))

    def errors_in(self, node: hir.Node, *codes: str, brackets: bool = False) -> list[Problem]:
        start, end = node.extent if brackets else node.span
        inside = (e for e in self.errors if start <= e.span.start and e.span.end <= end)
        return [error for error in inside if not codes or error.code in codes]

    def errors_at(self, node: hir.Node) -> list[Problem]:
        """Those of the very node, with or without its brackets."""
        return [error for error in self.errors if error.span in (node.span, node.extent)]

    def is_misshapen(self, *nodes: hir.Node) -> bool:
        """Whether one of them has an altogether wrong type, and not just a wrong label."""
        return any(error.code in _OF_SHAPE for node in nodes for error in self.errors_at(node))

    def source(self, node: hir.Node) -> str:
        return self.text[slice(*node.extent)]


def applications(calls: Iterator[hir.Call]) -> Iterator[hir.Call]:
    """Those whose arguments follow their head: no infix operator, selection or arm."""
    for call in calls:
        is_sugar = call.head.is_implicit and getattr(call.head, "text", "") != "con"
        if call.head.extent.start <= call.arguments[0].extent.start and not is_sugar:
            yield call


def is_run(node: hir.Node) -> bool:
    """Whether it is joined by written operators, where a record is by commas."""
    return isinstance(node, hir.Chain) and not node.is_record


def name_of(node: hir.Node) -> str:
    is_bare = not node.bracketed and not node.is_implicit
    return words.name_of(node) if is_bare else ""


def subject(node: hir.Node) -> str:
    if name := name_of(node):
        return f"`{name}`"
    return "the constructor" if node.is_implicit else "this function"
