"""Between the text of a declaration and its lowered tree. Nothing here recurses."""

from collections.abc import Iterable, Iterator
from typing import Any

from rome_core import hir
from rome_core.base.records import NamedTuple, children_of
from rome_core.base.spans import Span

Occurrence = hir.Variable | hir.TypeName


def children(node: hir.Node) -> list[hir.Node]:
    """A use's binder and a signature's scope only point, so they are none."""
    return children_of(node, hir.Node, ("start", "end", "binder", "scoped"))


def descendants(root: hir.Node | None) -> Iterator[hir.Node]:
    """The root and all below it, once each, and each node before its children."""
    pending, seen = [root] if root else [], {root}
    while pending:
        yield (node := pending.pop())
        unseen = [child for child in reversed(children(node)) if child not in seen]
        seen.update(unseen)
        pending += unseen


def free_uses(root: hir.Node) -> Iterator[Occurrence]:
    """The uses of names that the declaration does not bind."""
    return (n for n in descendants(root) if isinstance(n, Occurrence) and n.binder is None)


def uses_of(binder: hir.Name, root: hir.Node | None) -> list[hir.Node]:
    return [n for n in descendants(root) if isinstance(n, Occurrence) and n.binder is binder]


def path_at(root: hir.Node | None, offset: int) -> list[hir.Node]:
    """The nodes at a cursor, outermost first, brackets included.

    A cursor just after a node is on it too, unless another starts there. Implicit nodes may
    overlap, so the path is the one through the innermost written node.
    """
    if root is None:
        return []
    parents: dict[hir.Node, hir.Node] = {}
    ranks = {root: (0, 0, 0, 0)}
    nodes = [root] if root.extent.start <= offset <= root.extent.end else []
    for node in nodes:
        written_start, written_depth, _, depth = ranks[node]
        for child in children(node):
            start, end = child.bracketed or (child.start, child.end)
            if start <= offset <= end and parents.setdefault(child, node) is node:
                written = (
                    (written_start, written_depth) if child.is_implicit else (start, depth + 1)
                )
                ranks[child] = (*written, start, depth + 1)
                nodes.append(child)
    return _path(max(reversed(nodes), key=ranks.__getitem__, default=None), parents)


def path_to(root: hir.Node | None, span: Span) -> list[hir.Node]:
    """The nodes down to the smallest that holds a span, brackets included.

    Of nodes with one extent it takes the innermost that is written, or else the outermost.
    """
    parents: dict[hir.Node, hir.Node] = {}
    best: hir.Node | None = None
    # Sugar may put a part outside the span of the node that holds it, so no branch is passed over.
    nodes = [root] if root else []
    for node in nodes:
        start, end = node.bracketed or (node.start, node.end)
        if start <= span.start and span.end <= end:
            room = best.extent.end - best.extent.start if best else end - start + 1
            if end - start < room or (end - start == room and not node.is_implicit):
                best = node
        for child in children(node):
            if parents.setdefault(child, node) is node:
                nodes.append(child)
    return _path(best, parents)


def _path(last: hir.Node | None, parents: dict[hir.Node, hir.Node]) -> list[hir.Node]:
    path = []
    while last is not None:
        path.append(last)
        last = parents.get(last)
    return path[::-1]


class Locals(NamedTuple):
    terms: dict[str, hir.Name]
    types: dict[str, hir.Name]


def bound_by(node: hir.Node) -> Locals:
    """The names that a node binds in its `body`."""
    terms: Iterable[hir.Name] = ()
    types: Iterable[hir.TypeBinder] = ()
    if isinstance(node, hir.Lambda):
        terms = (parameter.name for parameter in node.parameters)
        types = (binder for parameter in node.parameters for binder in parameter.hidden)
    elif isinstance(node, hir.Let):
        terms = (node.name,)
    elif isinstance(node, hir.TypeAbstraction | hir.TypeForall | hir.TypeExists | hir.TypeLambda):
        types = node.binders
    return Locals(
        {name.text: name for name in terms if name.text not in ("_", "")},
        {each.name.text: each.name for each in types if each.name.text != "_"},
    )


def locals_at(root: hir.Node, offset: int, outer: Iterable[hir.Name] = ()) -> Locals:
    """The local names in scope at a cursor, outermost first. `outer` are the signature's.

    In the blanks after a term, what is typed next would join it, unless a bracket has closed it.
    """
    found = Locals({}, {name.text: name for name in outer})
    node: Any = root
    cursor = offset
    while node is not None and not is_closed_before(node, offset):
        terms, types = bound_by(node)
        if (terms or types) and _is_in_body(node, offset):
            found.terms.update((text, name) for text, name in terms.items() if not name.is_implicit)
            found.types.update(types)
        cursor = min(cursor, node.end)
        touching = (n for n in children(node) if n.extent.start <= cursor <= n.extent.end)
        # The label that a tuple's component is given has the component's own span.
        node = max(touching, key=lambda n: (n.extent[::-1], not n.is_implicit), default=None)
    return found


def is_closed_before(node: hir.Node, offset: int) -> bool:
    """Whether a bracket parts it from a cursor. One that recovery put in takes no room."""
    return node.end < node.extent.end <= offset


def _is_in_body(binding: Any, offset: int) -> bool:
    heading = [each for each in children(binding) if each is not binding.body]
    return binding.body.start <= offset or all(each.extent.end < offset for each in heading)
