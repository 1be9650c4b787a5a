"""The normal forms of the library's `Unit`, `Bool`, `Nat` and `List`, which constants mention."""

from rome_core.types import syntax as t
from rome_core.types.kinds import STAR


def row(entries: dict[str, t.Type]) -> t.Row:
    return t.Row(tuple((t.Label(label), entries[label]) for label in sorted(entries)), STAR)


def bool_over(unit: t.Type) -> t.Xi:
    return t.Xi("Sigma", row({"False": unit, "True": unit}))


def nat_functor(unit: t.Type) -> t.Lambda:
    less = t.Var("n", STAR)
    return t.Lambda(less, t.Xi("Sigma", row({"Succ": less, "Zero": unit})))


UNIT = t.Singleton(t.Label("Unit"))
BOOL = bool_over(UNIT)
NAT = t.Mu(nat_functor(UNIT))

# Those of `.ro`.
RO_UNIT = t.Xi("Pi", row({}))
RO_BOOL = bool_over(RO_UNIT)
RO_NAT = t.Mu(nat_functor(RO_UNIT), is_equirecursive=True)


def list_of(element: t.Type) -> t.Mu:
    rest = t.Var("l", STAR)
    cell = t.Xi("Pi", row({"1": element, "2": rest}))
    return t.Mu(t.Lambda(rest, t.Xi("Sigma", row({"Cons": cell, "Nil": UNIT}))))
