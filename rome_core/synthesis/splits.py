"""The rules that begin by taking something apart: a variant into its cases, or a call's record."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from rome_core import hir
from rome_core.analysis.shapes import as_written
from rome_core.hir.source_map import uses_of
from rome_core.syntax import make
from rome_core.synthesis.calls import instances
from rome_core.synthesis.contexts import Binder, Context, Path, Role, exposed
from rome_core.synthesis.goals import Goal, Position, Premise, Rule, leaf
from rome_core.synthesis.matching import is_recursive, is_unit, row_of
from rome_core.synthesis.rows import cuts, each_entry
from rome_core.synthesis.vocabulary import Head
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value

_MOST_NESTED = 4
_COST_OF_RECURSION = 2.0
_TIER_OF_RECURSION = 3
_TIER_OF_CONDITIONS = 4


class _Handler(NamedTuple):
    """The function on some of a variant's cases, from its body."""

    premise: Premise
    build: Callable[[hir.Term], hir.Term]


def splits(goal: Goal, tier: int) -> Iterator[Rule]:
    context, shape = goal.context, unrolled(goal.type)
    if (
        goal.position is not Position.TAIL
        or len(context.examined) >= _MOST_NESTED
        or is_unit(goal.type)
    ):
        return
    if isinstance(shape, v.Arrow | v.Forall | v.Qualified):
        # Only recursion gains by coming before the other parameters: they may then vary.
        if tier == _TIER_OF_RECURSION and isinstance(shape, v.Arrow) and context.own_paths:
            yield from _recursions(goal, context.own_paths[-1])
        return
    truth = goal.graph.vocabulary.truth
    # Variables are split in the order of their binding, since another would add nothing.
    last = max((each for each in context.examined if isinstance(each, int)), default=0)
    for path in context.paths:
        if path.uses > last and path.type is not truth and not is_recursive(path.type):
            subject = goal.only_by(leaf(path), path.type)
            yield from _cases(goal, context.marking(path.uses), subject, 0) if tier == 1 else ()
        elif path.uses > last and tier == _TIER_OF_RECURSION:
            yield from _recursions(goal, path)
        yield from _of_call(goal, Head(path), tier)
    for head in goal.graph.vocabulary.heads:
        yield from _of_call(goal, head, tier - 1) if not head.is_library else ()
    is_at_hand = any(each.type is truth for each in context.paths)
    # For a truth value there are `and`, `or` and `not`.
    if truth not in (None, goal.type) and tier == (2 if is_at_hand else _TIER_OF_CONDITIONS):
        assert truth is not None
        premises = goal.argument(truth), Premise(goal), Premise(goal)
        build = partial(make.call, make.named("if"))
        yield Rule(build, premises, 1.3, 1, is_split=True, needs_input=True)


def _of_call(goal: Goal, head: Head, tier: int) -> Iterator[Rule]:
    """A result is named or split if there is more to do with it than to pass it on."""
    context, spine = goal.context, goal.graph.matcher.spines(head.path.type)[-1]
    mark = head.path.term if not head.path.uses else (head.path.uses,)
    if not spine.parameters or tier != len(spine.parameters) + 2:
        return
    if context.examined.count(mark) > bool(head.path.uses):
        return
    if spine.form.head not in ("Pi", "Sigma", v.Exists) or is_recursive(spine.result):
        return
    for rule, result in instances(goal, head, spine, None):
        subject, inner = goal.only_by(rule, result), context.marking(mark)
        if spine.form.head != "Sigma" and not is_unit(result):
            inner, binding = inner.binding(result, Role.LET)
            body = Premise(goal.graph.goal(inner, goal.type), binding)
            yield Rule(partial(make.let, binding.name), (subject, body), -0.3, 1, needs_input=True)
        elif result is not goal.graph.vocabulary.truth:
            yield from _cases(goal, inner, subject, 1)


def _cases(goal: Goal, context: Context, subject: Premise, effort: int) -> Iterator[Rule]:
    row = row_of(subject.goal.type, "Sigma")
    for handlers in _ways_to_handle(goal, context, row) if row is not None else ():
        premises = subject, *(each.premise for each in handlers)
        cost = 0.6 if isinstance(row, v.Literal) else 0.8 if handlers[1:] else 1.5
        build = partial(_match, handlers)
        # A written row has one way to split, which is no step of the search.
        effort = max(effort, not isinstance(row, v.Literal))
        yield Rule(build, premises, cost, effort, is_split=True, needs_input=True)


def _match(handlers: Sequence[_Handler], subject: hir.Term, *bodies: hir.Term) -> hir.Term:
    pairs = zip(handlers, bodies, strict=True)
    return make.match(subject, [handler.build(body) for handler, body in pairs])


def _ways_to_handle(goal: Goal, context: Context, row: Value) -> Iterator[list[_Handler]]:
    if isinstance(row, v.Literal | v.Labelled):
        if handlers := _handlers(goal, context, row):
            yield handlers
        if isinstance(row, v.Labelled):
            return
    # A function at hand may take several of the cases.
    functions = (unrolled(each.type) for each in context.paths)
    taken = (row_of(each.parameter, "Sigma") for each in functions if isinstance(each, v.Arrow))
    for part, rest in cuts(context, row, filter(None, taken)):
        first = _handlers(goal, context, part, is_whole=isinstance(row, v.Literal))
        yield first + _handlers(goal, context, head_normal(rest), is_whole=True)
    if each := each_entry(context, row):
        inner, binding = each.context.binding(each.entry, Role.PARAMETER)
        body = Premise(goal.graph.goal(inner, goal.type), binding)
        yield [_Handler(body, partial(each.call, "ana", [binding.name]))]


def _handlers(
    goal: Goal, context: Context, row: Value, *, is_whole: bool = False
) -> list[_Handler]:
    cases: list[tuple[make.Label | None, Value]] = [(None, v.Xi("Sigma", row))]
    if isinstance(row, v.Literal) and not is_whole:
        cases = [*as_written(row)]
    elif isinstance(row, v.Labelled):
        labels = (each.term for each in context.labels if each.type is head_normal(row.label))
        cases = [(next(labels), row.entry)]
    handlers = []
    for label, payload in cases:
        is_rest = label is None and isinstance(row, v.Complement)
        inner, binding = context.binding(payload, Role.REST if is_rest else Role.PAYLOAD)
        text = label if isinstance(label, str) else ""
        body = Premise(goal.graph.goal(inner, goal.type), binding, text)
        handlers.append(_Handler(body, partial(_handler, label, binding.name)))
    return handlers


def _handler(label: make.Label | None, payload: hir.Name, body: hir.Term) -> hir.Term:
    function = make.function([payload], body)
    return function if label is None else make.case(label, function)


def _recursions(goal: Goal, path: Path) -> Iterator[Rule]:
    """A split whose cases may call it again, on their subterms. So every call ends."""
    row = row_of(path.type, "Sigma")
    if not is_recursive(path.type) or not isinstance(row, v.Literal) or not row.entries:
        return
    function, handlers = Binder(v.Arrow(path.type, goal.type), "go"), []
    context, again = goal.context.marking(path.uses), Path(make.use(function), function.type, 0)
    if context.recursion and context.recursion.type is context.matcher.same(function.type):
        again = context.recursion
    for label, payload in as_written(row):
        inner, binding = context.binding(payload, Role.PAYLOAD)
        subterms = inner.own_paths[len(context.own_paths) :]
        inner = inner.with_paths([*inner.results(again, subterms)])
        body = Premise(goal.graph.goal(inner, goal.type), binding, label)
        handlers.append(_Handler(body, partial(_handler, label, binding.name)))

    def build(subject: hir.Term, *bodies: hir.Term) -> hir.Term:
        if not any(uses_of(function, body) for body in bodies):
            return _match(handlers, exposed(subject, path.type), *bodies)
        value = Binder(path.type)
        body = _match(handlers, exposed(make.use(value), path.type), *bodies)
        return make.call(make.constant("fix"), make.function([function, value], body), subject)

    premises = goal.only_by(leaf(path), path.type), *(each.premise for each in handlers)
    cost = _COST_OF_RECURSION * (1 + len(goal.context.examined))
    yield Rule(build, premises, cost, 1, is_split=True)
