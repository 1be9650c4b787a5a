"""Restating a goal without the variables of an inner `forall`, so that a context can hold it."""

from collections.abc import Callable

from rome_core.base.budget import spend_on_items
from rome_core.infer.entail.goals import Goal
from rome_core.infer.entail.proofs import contains
from rome_core.infer.unify.abstraction import Abstraction, Undecided, constant
from rome_core.infer.unify.rows import is_open, open_base, shaped_like
from rome_core.infer.unify.store import Mismatch
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate_predicate, head_normal
from rome_core.types.kinds import STAR
from rome_core.types.syntax import Meta
from rome_core.types.values import Predicate, Value


def prune(goal: Goal) -> bool:
    """Takes an unknown row `?z w` not to depend on the inner variable `w` after all."""
    solver = goal.context.solver
    for row in goal.predicate.rows:
        base = open_base(head_normal(row))
        if base is not None and base.arguments and isinstance(base.head, Meta):
            solver.unifier.assign(base.head, constant(base, base.head.level))
            solver.commit(None, None)
            return True
    return False


def sufficient(goal: Goal, is_outer: Callable[[Predicate], bool]) -> Predicate | None:
    """A predicate that entails the goal. The solutions that this needs stay on the trail."""
    for restate in (_unfolded, _through_assumption, _row_of_label, _without_map):
        with goal.context.solver.trial() as trial:
            predicate = restate(goal)
            if predicate is not None and is_outer(predicate) and trial.keep():
                return predicate
    return None


def _unfolded(goal: Goal) -> Predicate | None:
    """The goal itself, if it has inner variables only as arguments that synonyms ignore."""
    scope = Meta("z", STAR, goal.context.agenda.current().level)
    reader = Abstraction(goal.context.solver.unifier, scope, (), raising=False)
    try:
        return evaluate_predicate(reader.predicate(goal.predicate))
    except (Mismatch, Undecided):
        return None


def _through_assumption(goal: Goal) -> Predicate | None:
    """n-trans: with `?z ≲ w` assumed, as in an algebra, `ρ ≲ ?z` gives `ρ ≲ w`."""
    relation, rows = goal.predicate
    spend_on_items(4 * len(goal.context.givens))
    for given in goal.context.givens if relation == "<" else ():
        assumed, (part, *wholes) = given.predicate
        if assumed == "<" and head_normal(wholes[0]) is head_normal(rows[1]):
            return contains(rows[0], part) if is_open(head_normal(part)) else None
    return None


def _row_of_label(goal: Goal) -> Predicate | None:
    """n-named-entry: with `{l ▹ u} ≲ ρ` assumed, as in a `fold`, `Named ρ` gives `Named l`."""
    relation, rows = goal.predicate
    for given in reversed(goal.context.givens) if relation == "Named" else ():
        part = head_normal(given.predicate.rows[0])
        if type(part) is v.Labelled and head_normal(part.label) is head_normal(rows[0]):
            return Predicate("Named", given.predicate.rows[-1:])
    return None


def _without_map(goal: Goal) -> Predicate | None:
    """n-≲map and n-⊙map: the predicate under the map of the goal's whole."""
    relation, rows = goal.predicate
    whole = head_normal(rows[-1])
    base = open_base(whole)
    if base is None or type(whole) is not v.Map:
        return None
    unifier, under = goal.context.solver.unifier, list[Value]()
    for row in rows:
        other = open_base(head_normal(row))
        is_mapped_alike = other is not None and unifier.unify_kinds(other.kind, base.kind)
        under.append(other if other and is_mapped_alike else shaped_like(row, base))
        if not unifier.attempt(v.Map(whole.operator, under[-1]), row):
            return None
    return Predicate(relation, tuple(under))
