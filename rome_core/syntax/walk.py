"""Ways through a surface tree. None of them recurses."""

from collections.abc import Iterator

from rome_core.base.records import children_of
from rome_core.syntax.tree import Node


def children(node: Node) -> list[Node]:
    """In source order, in which every node declares its fields."""
    return children_of(node, Node, ("start", "end"))


def descendants(root: Node) -> Iterator[Node]:
    """The root and all below it, each node before its children, in source order."""
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))
