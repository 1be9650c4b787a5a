"""A quick guess at whether a name could fill a gap, for holes and for ranking completions."""

from collections.abc import Callable

from rome_core.base.budget import BudgetExceeded, limited_to
from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.prover import Prover
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal, instantiate
from rome_core.types.values import Predicate, Value

_STEPS = 2_000


def fits(scheme: t.Type, expected: t.Type, *, arguments: int = 0) -> bool:
    """Whether a name of type `scheme`, given that many arguments, could have type `expected`."""
    unifier, needed = Unifier(), list[Predicate]()
    try:
        with limited_to(_STEPS), unifier.trial():
            wanted = _opened(evaluate(expected), _rigid, [])
            type_ = _opened(evaluate(scheme), _flexible, needed)
            for _ in range(arguments):
                if type(type_) is not v.Arrow:
                    return False
                type_ = _opened(type_.result, _flexible, needed)
            if type(type_) is v.Unknown or not unifier.attempt(type_, wanted):
                return False
            for predicate in needed:
                Prover(unifier, ()).prove(predicate)
            return True
    except (BudgetExceeded, Refuted):
        return False


def _rigid(var: t.Var) -> t.Var:
    return t.Var(var.name, var.kind, 0)


def _flexible(var: t.Var) -> t.Meta:
    return t.Meta(var.name, var.kind, float("inf"))


def _opened(
    type_: Value, make: Callable[[t.Var], t.Var | t.Meta], predicates: list[Predicate]
) -> Value:
    while isinstance(shape := head_normal(type_), v.Forall | v.Qualified):
        if isinstance(shape, v.Qualified):
            predicates.append(shape.predicate)
            type_ = shape.body
        else:
            type_ = instantiate(shape, v.neutral(make(shape.binder.var)))
    return shape
