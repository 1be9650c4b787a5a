"""Finds the kinds that a printed type must state, by inferring the others as its reader will.

The reader postpones each application, and takes it as plain when nothing decides. So the kinds
around an implicit map must be evident without the help of any application.
"""

from rome_core.base.records import NamedTuple
from rome_core.types import syntax as t
from rome_core.types.kinds import (
    FUNCTOR,
    LABEL,
    ROW_OF_TYPES,
    STAR,
    ArrowKind,
    Kind,
    KindMeta,
    RowKind,
    resolve,
    same_kind,
    settled,
)
from rome_core.types.printing.phrasing import (
    Elided,
    LiftedApply,
    LiftedArrow,
    Mapping,
    phrase_parts,
)


def needing_annotation(nodes: list[t.Type]) -> set[t.Type]:
    """Of a tree's nodes, the binders and empty rows whose kinds would not be inferred back."""
    for node in nodes:
        if isinstance(node, t.Binder) or (isinstance(node, t.Row) and not node.entries):
            return _Reader().annotations(nodes[0])
    return set()


class _Place(NamedTuple):
    """A binder or an empty row, with the kind that it has and what the reader knows of that."""

    node: t.Type
    actual: Kind
    inferred: Kind


class _Reader:
    def __init__(self) -> None:
        self._places: list[_Place] = []
        self._around_a_map: list[_Place] = []
        self._postponed: list[tuple[Kind, Kind]] = []

    def annotations(self, tree: t.Type) -> set[t.Type]:
        self._kind(tree, {})
        annotated = set()
        for place in self._around_a_map:
            if not _is_evident(place):
                annotated.add(place.node)
                _unify(place.inferred, place.actual)
        for left, right in self._postponed:
            _unify(left, right)
        # An annotation disturbs less on a binder, and may settle the empty rows as well.
        for place in sorted(self._places, key=lambda place: isinstance(place.node, t.Row)):
            if not same_kind(place.inferred, place.actual):
                annotated.add(place.node)
                _unify(place.inferred, place.actual)
        return annotated

    def _place(self, node: t.Type, actual: Kind, inferred: Kind) -> _Place:
        self._places.append(_Place(node, settled(actual), inferred))
        return self._places[-1]

    def _kind(self, tree: t.Type, scope: dict[t.Type, _Place]) -> Kind:
        match tree:
            case t.Var() if tree in scope:
                return scope[tree].inferred
            case t.Forall(var, body) | t.Exists(var, body) | t.Lambda(var, body):
                place = self._place(tree, var.kind, KindMeta())
                result = self._kind(body, {**scope, var: place})
                if isinstance(tree, t.Lambda):
                    return ArrowKind(place.inferred, result)
                _unify(result, STAR)
                return STAR
            case t.Row(()):
                return self._place(tree, tree.kind, RowKind(KindMeta())).inferred
            case t.Meta() | t.Unknown() | Elided():
                return settled(tree.kind)
        first_inside = len(self._places)
        parts = phrase_parts(tree)
        kinds = [self._kind(part, scope) for part in parts]
        if isinstance(tree, LiftedApply | LiftedArrow):
            self._around_a_map += [place for var, place in scope.items() if var in tree.free]
            self._around_a_map += self._places[first_inside:]
            self._postponed += [(k, settled(p.kind)) for k, p in zip(kinds, parts, strict=True)]
            # What its parts will have been made to say is not known until it is decided.
            return self._later(settled(tree.kind))
        return self._from_parts(tree, kinds)

    def _later(self, kind: Kind) -> Kind:
        unknown = KindMeta()
        self._postponed.append((unknown, kind))
        return unknown

    def _from_parts(self, tree: t.Type, kinds: list[Kind]) -> Kind:
        entry, result = KindMeta(), KindMeta()
        match tree:
            case t.Apply():
                self._postponed.append((kinds[0], ArrowKind(kinds[1], result)))
                return result
            case t.Mu(is_equirecursive=True):
                _unify(kinds[0], ArrowKind(result, result))
                return result
            case t.Arrow() | t.Mu():
                wanted = FUNCTOR if isinstance(tree, t.Mu) else STAR
                self._postponed += [(kind, wanted) for kind in kinds]
                return self._later(STAR)
            case Mapping():
                _unify(kinds[0], ArrowKind(entry, result))
                return ArrowKind(RowKind(entry), RowKind(result))
            case t.Xi():
                _unify(kinds[0], RowKind(entry))
                return entry
            case t.Row(entries):
                for index, (label, _) in enumerate(entries):
                    if not isinstance(label, Elided):
                        _unify(kinds[2 * index], LABEL)
                        _unify(kinds[2 * index + 1], entry)
                return RowKind(entry)
            case t.Complement() | t.Sum():
                for kind in kinds:
                    _unify(kind, RowKind(entry))
                return RowKind(entry)
            case t.Qualified(predicate):
                _unify(kinds.pop(), STAR)
                # An equation is of any kind, and `Named` takes a label or a row.
                common = result if predicate.relation in ("~", "Named") else RowKind(entry)
                for kind in kinds:
                    _unify(kind, common)
                return STAR
        return settled(tree.kind)


def _is_evident(place: _Place) -> bool:
    """A kind must be known in full, unless it is ★ or R[★], which may be reached by default.

    The parameter of a λ has no such default: it would take the whole row, and nothing be mapped.
    """
    if not same_kind(place.inferred, place.actual):
        return False
    by_default = place.actual is STAR or same_kind(place.actual, ROW_OF_TYPES)
    return (by_default and not isinstance(place.node, t.Lambda)) or not _unknowns(place.inferred)


def _unknowns(kind: Kind) -> list[Kind]:
    match resolve(kind):
        case RowKind(entry):
            return _unknowns(entry)
        case ArrowKind(parameter, result):
            return _unknowns(parameter) + _unknowns(result)
        case KindMeta() as unknown:
            return [unknown]
    return []


def _unify(left: Kind, right: Kind) -> None:
    """Does what it can: a type that an error has left ill kinded is still printed."""
    left, right = resolve(left), resolve(right)
    if isinstance(right, KindMeta):
        left, right = right, left
    if isinstance(left, KindMeta):
        if left not in _unknowns(right):
            left.solution = right
    elif isinstance(left, RowKind) and isinstance(right, RowKind):
        _unify(left.entry, right.entry)
    elif isinstance(left, ArrowKind) and isinstance(right, ArrowKind):
        _unify(left.parameter, right.parameter)
        _unify(left.result, right.result)
