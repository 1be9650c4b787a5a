"""Which binder each name refers to, by syntax alone. Terms and types have separate name spaces."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rome_core.base.spans import Span
from rome_core.syntax import tree
from rome_core.syntax.tree import Name, Node
from rome_core.syntax.walk import children, path_at

Occurrence = tree.Variable | tree.TypeName


class FreeNames(NamedTuple):
    """Each name that a tree uses and does not bind, with its uses in source order."""

    terms: dict[str, list[Span]]
    types: dict[str, list[Span]]


class Locals(NamedTuple):
    terms: dict[str, Name]
    types: dict[str, Name]


class _Binding(NamedTuple):
    """Names that come into scope at the offset `after`, until the end of the node binding them."""

    names: Iterable[Name]
    are_types: bool
    after: int


def free_names(root: Node) -> FreeNames:
    """A numeral uses `succ` and `zero`. A signature's `outer_binders` are not taken out."""
    free = FreeNames({}, {})
    for node, name, binder in _uses(root, ()):
        if binder is None:
            space = free.types if isinstance(node, tree.TypeName) else free.terms
            space.setdefault(name, []).append(Span(node.start, node.end))
    return free


def resolve(root: Node, outer: Iterable[Name] = ()) -> dict[Occurrence, Name]:
    """The binder of each local occurrence. `outer` are the signature's `outer_binders`."""
    uses = _uses(root, outer)
    return {node: binder for node, _, binder in uses if binder and isinstance(node, Occurrence)}


def outer_binders(signature: tree.Type) -> list[Name]:
    """The variables of a signature's leading `forall`s, which scope over its definition."""
    names: list[Name] = []
    while isinstance(signature, tree.TypeForall | tree.TypeParens):
        if isinstance(signature, tree.TypeParens):
            signature = signature.inner
        else:
            names.extend(name for group in signature.binders for name in group.names)
            signature = signature.body
    return [name for name in names if name.text != "_"]


def locals_at(root: Node, offset: int, outer: Iterable[Name] = ()) -> Locals:
    """The local names in scope at a cursor, which may be in the blanks after a term."""
    found = Locals({}, {name.text: name for name in outer})
    path = path_at(root, min(offset, root.end))
    # In blanks, what is typed next would join the node before them, unless a bracket closed it.
    before = [child for node in path[-1:] for child in children(node) if child.end < offset]
    if before and offset < path[-1].end and isinstance(path[-1], tree.Parens | tree.TypeParens):
        path += path_at(before[-1], before[-1].end)
    for node in path:
        for names, are_types, after in _bindings(node):
            if after < offset:
                space = found.types if are_types else found.terms
                space.update((name.text, name) for name in names if name.text != "_")
    return found


_BINDING = frozenset(
    {tree.Lambda, tree.Let, tree.Definition, tree.TypeDefinition}
    | {tree.TypeForall, tree.TypeLambda, tree.TypeAbstraction}
)


def _bindings(node: Node) -> list[_Binding]:
    """What a node binds in its body, which is its last child."""
    match node:
        case tree.Lambda() | tree.TypeAbstraction() | tree.TypeForall() | tree.TypeLambda():
            names = [name for group in node.binders for name in group.names]
            return [_Binding(names, not isinstance(node, tree.Lambda), node.binders[-1].end)]
        case tree.Let():
            return [_Binding([node.name], False, node.value.end)]
        case tree.Definition() | tree.TypeDefinition() if node.parameters:
            are_types = isinstance(node, tree.TypeDefinition)
            return [_Binding(node.parameters, are_types, node.parameters[-1].end)]
    return []


def _uses(root: Node, outer: Iterable[Name]) -> Iterator[tuple[Node, str, Name | None]]:
    """Each use of a name in source order, with its binder if it has one."""
    terms: dict[str, list[Name]] = {}
    types = {name.text: [name] for name in outer}
    # A pair opens or closes the scope of a binding.
    pending: list[Node | tuple[_Binding, bool]] = [root]
    while pending:
        node = pending.pop()
        if isinstance(node, tuple):
            binding, opens = node
            for binder in binding.names:
                shadowed = (types if binding.are_types else terms).setdefault(binder.text, [])
                if opens:
                    shadowed.append(binder)
                else:
                    shadowed.pop()
        elif isinstance(node, (tree.Variable, tree.TypeName)):
            binders = (terms if isinstance(node, tree.Variable) else types).get(node.text)
            yield node, node.text, binders[-1] if binders else None
        elif isinstance(node, tree.Numeral):
            for name in ("succ", "zero"):
                yield node, name, binders[-1] if (binders := terms.get(name)) else None
        elif node.__class__ in _BINDING and (bindings := _bindings(node)):
            *before, body = children(node)
            pending += ((bindings[0], False), body, (bindings[0], True), *reversed(before))
        else:
            pending.extend(reversed(children(node)))
