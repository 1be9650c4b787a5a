"""Ways through a surface tree. None of them recurses."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from rome_core.base.records import fields
from rome_core.syntax.tree import Node


@cache
def _parts(sort: Any) -> tuple[str, ...]:
    """The fields that may hold nodes. Every node declares them in source order."""
    return tuple(name for name in fields(sort) if name not in ("start", "end"))


def children(node: Node) -> list[Node]:
    """In source order."""
    found: list[Node] = []
    sort: Any = node.__class__
    for name in _parts(sort):
        part = getattr(node, name)
        if isinstance(part, Node):
            found.append(part)
        elif part.__class__ is tuple and part and isinstance(part[0], Node):
            found.extend(part)
    return found


def descendants(root: Node) -> Iterator[Node]:
    """The root and all below it, each node before its children, in source order."""
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))
