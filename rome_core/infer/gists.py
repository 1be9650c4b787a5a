"""What an error says, apart from where: equal for two checks of a text, and for two like faults."""

from collections.abc import Hashable

from rome_core import hir
from rome_core.base.spans import Site, Span
from rome_core.types import syntax as t
from rome_core.types.kinds import ArrowKind, BaseKind, Kind, RowKind


def gist_of(data: object) -> Hashable:
    if isinstance(data, Span | Site) or data is None:
        return None
    if isinstance(data, tuple | list):
        return tuple(map(gist_of, data))
    if isinstance(data, hir.Node):
        return getattr(data, "text", None)
    return _digest(data) if isinstance(data, t.Type | Kind) else data


def _digest(root: t.Type | Kind) -> int:
    """Variables count by name, and all unknowns alike. Shared parts are visited once."""
    digests: dict[t.Type | Kind, int] = {}
    pending = [root]
    while pending:
        parts = _parts(node := pending[-1])
        if unseen := [part for part in parts if part not in digests]:
            pending += unseen
        else:
            digests[pending.pop()] = hash((_own(node), *[digests[part] for part in parts]))
    return digests[root]


def _parts(node: t.Type | Kind) -> tuple[t.Type | Kind, ...]:
    match node:
        case RowKind(entry):
            return (entry,)
        case ArrowKind(parameter, result):
            return parameter, result
    return t.parts(node) if isinstance(node, t.Type) else ()


def _own(node: t.Type | Kind) -> Hashable:
    if isinstance(node, t.Meta | t.Unknown):
        return None
    if isinstance(node, t.Var | t.Synonym | t.Label | BaseKind):
        return type(node).__name__, node.name
    return node.former if isinstance(node, t.Xi) else type(node).__name__
