"""The way down a surface tree."""

from rome_core.base.records import children_of
from rome_core.syntax.tree import Node


def children(node: Node) -> list[Node]:
    """In source order, in which every node declares its fields."""
    return children_of(node, Node, ("start", "end"))
