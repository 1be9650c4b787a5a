"""The rules that use what is in scope: a variable, a field, or a function and its arguments."""

from collections.abc import Iterator
from functools import partial

from rome_core import hir
from rome_core.base.budget import spend
from rome_core.syntax import make
from rome_core.synthesis.contexts import Path, exposed, rolled
from rome_core.synthesis.goals import Goal, Position, Premise, Rule, leaf
from rome_core.synthesis.matching import (
    Spine,
    form_of,
    is_extensible,
    is_recursive,
    layer_of,
    row_of,
)
from rome_core.synthesis.vocabulary import Head, may_give
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value

_COST_OF_A_COERCION = 0.4
# A function such as `foldr` can give any type, so it is tried late and only on what is at hand.
_TIER_OF_FOLDS = 4
_DATA = "Pi", "Sigma", v.Mu


def calls(goal: Goal, tier: int) -> Iterator[Rule]:
    matcher, form = goal.graph.matcher, form_of(goal.type)
    spend(len(goal.context.paths))
    for path in goal.context.paths:
        if tier == 1 and path.type is goal.type:
            yield leaf(path)
            continue
        for spine in matcher.spines(path.type):
            is_at_hand = len(spine.parameters) == 1 and is_extensible(spine.parameters[0])
            if len(spine.parameters) + 1 == tier and not is_at_hand:
                direct = [*applied(goal, Head(path), spine)] if may_give(spine, form) else []
                yield from direct or (_coerced(goal, path, spine) if spine.is_last else ())
    if goal.position is Position.SUBTERM:
        return
    for head, spine in goal.graph.vocabulary.giving(goal.type):
        is_fold = spine.form.head is None and head.is_library
        if tier == max(len(spine.parameters) + 1, _TIER_OF_FOLDS * is_fold):
            yield from _folds(goal, head, spine) if is_fold else applied(goal, head, spine)


def applied(goal: Goal, head: Head, spine: Spine) -> Iterator[Rule]:
    return (rule for rule, _ in instances(goal, head, spine, goal.type))


def instances(
    goal: Goal, head: Head, spine: Spine, wanted: Value | None
) -> Iterator[tuple[Rule, Value]]:
    """Calls in the goal's context that give the wanted type, or else any, each with its type."""
    vocabulary, path = goal.graph.vocabulary, head.path
    near = goal.context.types if spine.is_last else goal.context.types + vocabulary.own_types
    for *parameters, result in vocabulary.instances(goal.context.givens, spine, wanted, near):
        takes_functions = not spine.is_last or any(
            isinstance(unrolled(each), v.Arrow | v.Forall) for each in parameters
        )
        spend(len(parameters) + 1)
        rule = Rule(
            partial(make.call, path.term),
            tuple(_argument(goal, head, each, result) for each in parameters),
            path.cost,
            1,
            path.uses,
            head.constructs,
            None if spine.predicates else path.term,
            is_call=True,
            needs_input=head.is_library and not head.constructs and spine.is_last,
            is_operator=head.is_library and parameters == [result, result],
            is_outline=takes_functions,
        )
        yield rule, result


def _argument(goal: Goal, head: Head, type_: Value, result: Value) -> Premise:
    """A recursive call takes apart an extensible type, or one whose layer a local holds."""
    is_taken_apart = is_extensible(type_) and not is_extensible(result)
    if head.path.uses and is_recursive(type_) and (cases := form_of(type_).labels):
        layers = (each.type for each in goal.context.paths if not is_recursive(each.type))
        is_taken_apart = any(form_of(each) == ("Sigma", cases) for each in layers)
    return goal.argument(type_, Position.SUBTERM if is_taken_apart else Position.ARGUMENT)


def _folds(goal: Goal, head: Head, spine: Spine) -> Iterator[Rule]:
    at_hand = goal.context.types if goal.position is Position.TAIL else ()
    data = [each for each in at_hand if isinstance(layer_of(each), v.Xi)]
    forms = [form for form in spine.forms if form.head in (v.Mu, "Sigma")]
    if forms and any(forms[-1].may_be(form_of(each)) for each in data):
        for rule in applied(goal, head, spine):
            goals = [each.goal for each in rule.premises]
            subject = next(
                (each for each in reversed(goals) if form_of(each.type).head in (v.Mu, "Sigma")),
                None,
            )
            if subject and subject.type in data and all(map(_is_named_if_polymorphic, goals)):
                premises, place = list(rule.premises), len(goals) - 1 - goals[::-1].index(subject)
                premises[place] = goal.argument(subject.type, Position.SUBTERM)
                yield rule._replace(premises=tuple(premises), cost=rule.cost + 0.3)


def _is_named_if_polymorphic(goal: Goal) -> bool:
    """`cata` and `histo` are for a functor or a step in scope. Without one, `fix` is shorter."""
    is_polymorphic = isinstance(head_normal(goal.type), v.Forall)
    return not is_polymorphic or any(not rule.premises for rule in goal.rules(1))


def _coerced(goal: Goal, path: Path, spine: Spine) -> Iterator[Rule]:
    """A local or its result, under `prj`, `inj` or `out`."""
    matcher, givens = goal.graph.matcher, goal.context.givens
    is_alike = spine.form.head in (form_of(layer_of(goal.type)).head, v.Mu)
    if goal.position is Position.SUBTERM or not is_alike or spine.form.head not in _DATA:
        return
    for rule, result in instances(goal, Head(path), spine, None):
        constant = None
        if isinstance(unrolled(result), v.Mu) and matcher.same(layer_of(result)) is goal.type:
            constant = ""
        elif (whole := row_of(result, "Pi")) and (part := row_of(goal.type, "Pi")):
            is_wide = not isinstance(part, v.Literal) or len(part.entries) > 1
            constant = "prj" if is_wide and matcher.contains(givens, part, whole) else None
        elif (part := row_of(result, "Sigma")) and (whole := row_of(goal.type, "Sigma")):
            constant = "inj" if matcher.contains(givens, part, whole) else None
        if constant is not None and result is not goal.type:
            build = partial(_coercion, constant, result, goal.type, path.term)
            yield rule._replace(build=build, head=None, cost=rule.cost + _COST_OF_A_COERCION)


def _coercion(
    constant: str, source: Value, target: Value, head: hir.Term, *arguments: hir.Term
) -> hir.Term:
    layer = exposed(make.call(head, *arguments), source)
    return rolled(make.call(make.constant(constant), layer), target) if constant else layer
