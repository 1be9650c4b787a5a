"""Constants of the surface that are terms of the calculus."""

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.constants import type_of_constant
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR, Kind


def composition() -> tuple[t.Type, m.Term]:
    """(.) : ∀a b c. (b → c) → (a → b) → a → c"""
    a, b, c = variables = [t.Var(name, STAR) for name in "abc"]
    f, g, x = map(m.Var, "fgx")
    type_: t.Type = c
    term: m.Term = m.Apply(f, m.Apply(g, x))
    for var, parameter in ((x, a), (g, t.Arrow(a, b)), (f, t.Arrow(b, c))):
        type_, term = t.Arrow(parameter, type_), m.Lambda(var, parameter, term)
    return _abstracted(variables, type_, term)


def fold_over_map(kind: Kind) -> tuple[t.Type, m.Term]:
    """`fold*` with its operator inferred, and quantified last, as `fold [z] [t]` needs."""
    variables, type_ = [], type_of_constant("fold*", kind)
    while isinstance(type_, t.Forall):
        variables.append(type_.var)
        type_ = type_.body
    assert isinstance(type_, t.Qualified) and isinstance(type_.body, t.Arrow)
    (f, z, result), size = variables, q.Assumption()
    fold = m.TypeApply(m.TypeApply(m.TypeApply(m.Constant("fold*", kind), f), z), result)
    term = m.Apply(m.EvidenceApply(fold, size), m.Singleton(f))
    qualified = t.Qualified(type_.predicate, type_.body.result)
    return _abstracted([z, result, f], qualified, m.EvidenceLambda(size, type_.predicate, term))


def _abstracted(variables: list[t.Var], type_: t.Type, term: m.Term) -> tuple[t.Type, m.Term]:
    for var in reversed(variables):
        type_, term = t.Forall(var, type_), m.TypeLambda(var, term)
    return type_, term
