"""What a slip is, and what those who look for one are given."""

from collections.abc import Iterator
from typing import NamedTuple, TypeVar

from rome_core.base.problems import Problem
from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.walk import descendants

_N = TypeVar("_N", bound=tree.Node)

_OF_SHAPE = ("type-mismatch", "entry-type", "missing-in", "missing-out", "infinite-type")
_PLAIN = ("unbound-name", "unbound-type", "swapped-arguments", "kind-mismatch")

Edit = tuple[Span, str]


class Slip(NamedTuple):
    # In source order.
    edits: tuple[Edit, ...]
    span: Span
    # Without a title, the edits only show that the errors have one cause, and `error` is told.
    title: str = ""
    action: str = ""
    # By default, that of the first error.
    code: str = ""
    # The text to quote as it should be.
    extent: Span | None = None
    notes: tuple[str, ...] = ()
    pointers: tuple[tuple[Span, str], ...] = ()
    error: Problem | None = None


class Scene:
    def __init__(self, text: str, root: tree.Declaration, errors: list[Problem]) -> None:
        self.text, self.root, self.errors = text, root, errors
        self._nodes = sorted(descendants(root), key=lambda node: node.end - node.start)

    def all(self, sort: type[_N]) -> Iterator[_N]:
        """The smallest first."""
        return (node for node in self._nodes if isinstance(node, sort))

    def blamed(self, sort: type[_N]) -> Iterator[_N]:
        """Those with an error inside, unless an error says already what to do."""
        if all(error.code not in _PLAIN for error in self.errors):
            yield from (node for node in self.all(sort) if self.errors_in(node))

    def errors_in(self, node: tree.Node, *codes: str) -> list[Problem]:
        inside = (e for e in self.errors if node.start <= e.span.start and e.span.end <= node.end)
        return [error for error in inside if not codes or error.code in codes]

    def errors_at(self, node: tree.Node) -> list[Problem]:
        """Those of the very node, with or without its brackets."""
        spans = [node.span]
        while isinstance(node, tree.Parens | tree.TypeParens):
            spans.append((node := node.inner).span)
        return [error for error in self.errors if error.span in spans]

    def is_misshapen(self, *nodes: tree.Node) -> bool:
        """Whether one of them has an altogether wrong type, and not just a wrong label."""
        return any(error.code in _OF_SHAPE for node in nodes for error in self.errors_at(node))

    def source(self, node: tree.Node) -> str:
        return self.text[node.start : node.end]


def insertion(offset: int, text: str) -> Edit:
    return Span(offset, offset), text


def bracketing(span: Span) -> tuple[Edit, Edit]:
    return insertion(span.start, "("), insertion(span.end, ")")


def edited(text: str, edits: tuple[Edit, ...], extent: Span | None = None) -> str:
    position, end = extent or (0, len(text))
    pieces = []
    for span, new in edits:
        pieces += [text[position : span.start], new]
        position = span.end
    return "".join([*pieces, text[position:end]])


def name_of(node: tree.Node) -> str:
    return node.text if isinstance(node, tree.Variable | tree.Constant | tree.TypeName) else ""


def subject(node: tree.Node) -> str:
    return f"`{name}`" if (name := name_of(node)) else "this function"
