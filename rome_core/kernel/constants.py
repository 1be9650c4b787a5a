"""The types of the constants, with their quantifiers in the order of the paper's typing figure."""

from functools import cache

from rome_core.kernel import data
from rome_core.types import syntax as t
from rome_core.types.kinds import FUNCTOR, LABEL, ROW_OF_TYPES, STAR, ArrowKind, Kind, RowKind


def type_of_constant(name: str, kind: Kind = STAR) -> t.Type:
    """`kind` is the κ of those in `KIND_INDEXED`."""
    return KIND_INDEXED[name](kind) if name in KIND_INDEXED else _fixed_types()[name]


def is_constant(name: str) -> bool:
    return name in KIND_INDEXED or name in _fixed_types()


def _forall(variables: list[t.Var], body: t.Type) -> t.Type:
    for var in reversed(variables):
        body = t.Forall(var, body)
    return body


def _function(*types: t.Type) -> t.Type:
    *parameters, result = types
    for parameter in reversed(parameters):
        result = t.Arrow(parameter, result)
    return result


def _for_each_entry(entry: t.Var, row: t.Var, *types: t.Type) -> t.Type:
    """∀l entry. {l ▹ entry} ≲ row ⇒ #l → types..."""
    label = t.Var("l", LABEL)
    is_entry = t.Predicate("<", (t.Row(((label, entry),), entry.kind), row))
    return _forall([label, entry], t.Qualified(is_entry, _function(t.Singleton(label), *types)))


def _syn(kind: Kind) -> t.Type:
    f, z, u = t.Var("f", ArrowKind(kind, STAR)), t.Var("z", RowKind(kind)), t.Var("u", kind)
    body = _for_each_entry(u, z, t.Apply(f, u))
    return _forall([f, z], _function(t.Singleton(f), body, t.Xi("Pi", t.Map(f, z))))


def _ana(kind: Kind) -> t.Type:
    f, z, u = t.Var("f", ArrowKind(kind, STAR)), t.Var("z", RowKind(kind)), t.Var("u", kind)
    r = t.Var("t", STAR)
    body = _for_each_entry(u, z, t.Apply(f, u), r)
    return _forall([f, z, r], _function(t.Singleton(f), body, t.Xi("Sigma", t.Map(f, z)), r))


def _fold_over_map(kind: Kind) -> t.Type:
    f, z, u = t.Var("f", ArrowKind(kind, STAR)), t.Var("z", RowKind(kind)), t.Var("u", kind)
    r = t.Var("t", STAR)
    step, record = _for_each_entry(u, z, t.Apply(f, u), r), t.Xi("Pi", t.Map(f, z))
    fold = _function(t.Singleton(f), step, _function(r, r, r), r, record, r)
    return _forall([f, z, r], t.Qualified(t.Predicate("Fold", (z,)), fold))


def _cast(kind: Kind) -> t.Type:
    """Closed rows that contain each other are equal, so this is the identity."""
    x, y = t.Var("x", RowKind(kind)), t.Var("y", RowKind(kind))
    f = t.Var("f", ArrowKind(x.kind, STAR))
    cast = t.Qualified(t.Predicate("<", (y, x)), t.Arrow(t.Apply(f, x), t.Apply(f, y)))
    return _forall([f, x, y], t.Qualified(t.Predicate("<", (x, y)), cast))


KIND_INDEXED = {"syn": _syn, "ana": _ana, "fold*": _fold_over_map, "cast": _cast}


@cache
def _fixed_types() -> dict[str, t.Type]:
    x, y, z = (t.Var(name, ROW_OF_TYPES) for name in "xyz")
    f, r, u = t.Var("f", FUNCTOR), t.Var("t", STAR), t.Var("u", STAR)
    pi_x, pi_y, pi_z = (t.Xi("Pi", row) for row in (x, y, z))
    sigma_x, sigma_y, sigma_z = (t.Xi("Sigma", row) for row in (x, y, z))
    contained, combined = t.Predicate("<", (y, z)), t.Predicate("+", (x, y, z))
    rolled, unrolled = t.Mu(f), t.Apply(f, t.Mu(f))
    branch = _function(t.Arrow(sigma_x, r), t.Arrow(sigma_y, r), sigma_z, r)
    fold = _function(_for_each_entry(u, z, u, r), _function(r, r, r), r, pi_z, r)
    label = t.Var("l", LABEL)
    text_of_label = t.Qualified(
        t.Predicate("Named", (label,)), t.Arrow(t.Singleton(label), t.STRING)
    )
    return {
        "prj": _forall([y, z], t.Qualified(contained, t.Arrow(pi_z, pi_y))),
        "++": _forall([x, y, z], t.Qualified(combined, _function(pi_x, pi_y, pi_z))),
        "inj": _forall([y, z], t.Qualified(contained, t.Arrow(sigma_y, sigma_z))),
        "|": _forall([x, y, z, r], t.Qualified(combined, branch)),
        "fold": _forall([z, r], t.Qualified(t.Predicate("Fold", (z,)), fold)),
        "in": t.Forall(f, t.Arrow(unrolled, rolled)),
        "out": t.Forall(f, t.Arrow(rolled, unrolled)),
        "fix": t.Forall(r, t.Arrow(t.Arrow(r, r), r)),
        "^": _function(t.STRING, t.STRING, t.STRING),
        "~": _function(t.STRING, t.STRING, data.RO_BOOL),
        # Only the library's `Text` can name the rest.
        "eqString": _function(t.STRING, t.STRING, data.BOOL),
        "leqString": _function(t.STRING, t.STRING, data.BOOL),
        "characters": t.Arrow(t.STRING, data.list_of(t.STRING)),
        "codePoint": t.Arrow(t.STRING, data.NAT),
        "fromCodePoint": t.Arrow(data.NAT, t.STRING),
        "labelText": t.Forall(label, text_of_label),
    }
