"""Whether two types are the same in all that a user could see of them."""

from collections.abc import Hashable

from rome_core.types import syntax as t
from rome_core.types.kinds import kind_key, open_kinds

# For each bound variable of one side, the variable that the other side bound with it.
_Partners = dict[t.Type, t.Type]


def same_type(a: t.Type, b: t.Type) -> bool:
    """α-equivalence with equal binder names and entry origins, and synonyms by identity."""
    return a is b or _same(a, b, {}, {}, set())


def _same(a: t.Type, b: t.Type, left: _Partners, right: _Partners, seen: set[Hashable]) -> bool:
    if isinstance(a, t.Var):
        return left.get(a, a) is b and right.get(b, b) is a
    if type(a) is not type(b) or _own_data(a) != _own_data(b):
        return False
    # Any difference ends the whole comparison, so a pair that is met again was the same.
    key = a, b, *[left.get(var) for var in a.free], *[right.get(var) for var in b.free]
    if key in seen:
        return True
    seen.add(key)
    if isinstance(a, t.Binder) and isinstance(b, t.Binder):
        left, right = {**left, a.var: b.var}, {**right, b.var: a.var}
    pairs = zip(t.parts(a), t.parts(b), strict=True)
    return all(_same(x, y, left, right, seen) for x, y in pairs)


def _own_data(type_: t.Type) -> object:
    match type_:
        case t.Synonym() | t.Meta():
            return type_
        case t.Forall(var) | t.Lambda(var):
            return var.name, kind_key(var.kind), open_kinds(var.kind)
        case t.Exists(var, _, packed):
            return var.name, kind_key(var.kind), packed
        case t.Mu():
            return type_.is_equirecursive
        case t.Conjunction(predicates):
            return [predicate.relation for predicate in predicates]
        case t.Label(name):
            return name, type_.origin if type_.origin and type_.origin.is_entry else None
        case t.Row(entries):
            return len(entries) or kind_key(type_.kind)
        case t.Xi(former):
            return former
        case t.Qualified(predicate):
            return predicate.relation
        case t.Unknown():
            return kind_key(type_.kind)
    return None
