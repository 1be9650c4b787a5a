"""The rules that build a term by the form of its type."""

from collections.abc import Iterator
from functools import partial

from rome_core import hir
from rome_core.analysis.shapes import as_written
from rome_core.infer.unify.abstraction import variable_of
from rome_core.syntax import make
from rome_core.synthesis.contexts import Context, Path, Role, rolled, singleton
from rome_core.synthesis.goals import Goal, Position, Premise, Rule, leaf
from rome_core.synthesis.matching import is_recursive, is_unit, row_of
from rome_core.synthesis.rows import cuts, each_entry
from rome_core.types import values as v
from rome_core.types.evaluation import apply, head_normal, instantiate
from rome_core.types.kinds import STAR, same_kind
from rome_core.types.normal import normal_form
from rome_core.types.readback import read_back
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value


def introductions(goal: Goal, tier: int) -> Iterator[Rule]:
    if goal.position is Position.SUBTERM:
        return
    if tier == 1:
        yield from _abstractions(goal)
        yield from _units(goal)
    if (row := row_of(goal.type, "Pi")) is not None:
        yield from _records(goal, row, tier)
    elif (row := row_of(goal.type, "Sigma")) is not None:
        yield from _variants(goal, row) if tier == 1 else ()
    elif tier == 2 and isinstance(mu := unrolled(goal.type), v.Mu):
        yield Rule(make.roll, (goal.part(apply(mu.functor, mu)),), 0.2, 1)
    elif tier == 2 and isinstance(package := unrolled(goal.type), v.Exists):
        yield from _packages(goal, package)


def _abstractions(goal: Goal) -> Iterator[Rule]:
    shape, context, graph = unrolled(goal.type), goal.context, goal.graph
    if isinstance(shape, v.Arrow):
        role = Role.USED if _cannot_be_called(context, shape) else Role.PARAMETER
        inner, binding = context.binding(shape.parameter, role)
        body = Premise(graph.goal(inner, shape.result), binding)
        build = partial(make.function, [binding.name])
        yield Rule(build, (body,), 0.1, int(is_recursive(goal.type)))
    elif isinstance(shape, v.Forall):
        inner, var = context.with_type(shape.binder.var)
        body = Premise(graph.goal(inner, instantiate(shape, v.neutral(var))))
        yield Rule(partial(make.type_abstraction, [var.name]), (body,))
    elif isinstance(shape, v.Qualified):
        yield Rule(_same, (Premise(graph.goal(context.assuming(shape.predicate), shape.body)),))


def _cannot_be_called(context: Context, arrow: v.Arrow) -> bool:
    """Whether its parameter takes a type that nothing else has, as in `Functor (Const Nat)`."""
    function = head_normal(arrow.parameter)
    wanted = variable_of(function.parameter) if isinstance(function, v.Arrow) else None
    others = (arrow.result, function.parts()[-1], *context.types) if wanted else ()
    return bool(wanted) and not any(wanted in normal_form(read_back(e)).free for e in others)


def _same(term: hir.Term) -> hir.Term:
    return term


def _units(goal: Goal) -> Iterator[Rule]:
    if is_unit(goal.type) and not any(each.type is goal.type for each in goal.context.paths):
        shape, term = head_normal(goal.type), goal.graph.vocabulary.unit(goal.type)
        if isinstance(shape, v.Singleton):
            label = head_normal(shape.operand)
            term = term or (make.label(label.name) if isinstance(label, v.Label) else None)
            term = term or singleton(shape.operand)
        term = term or make.call(make.constant("prj"), make.labelled("Unit", make.label("Unit")))
        yield leaf(Path(term, goal.type, 0, 0.3))._replace(effort=0)


def _records(goal: Goal, row: Value, tier: int) -> Iterator[Rule]:
    context, roll, effort = goal.context, partial(rolled, type_=goal.type), is_recursive(goal.type)
    if tier == 1 and isinstance(row, v.Literal) and row.entries:
        entries = dict(as_written(row))
        fields = tuple(goal.part(entry, label) for label, entry in entries.items())
        yield Rule(
            lambda *terms: roll(make.record(dict(zip(entries, terms, strict=True)))),
            fields,
            0.5,
            int(effort),
        )
    elif tier == 1 and isinstance(row, v.Labelled):
        for label in (each.term for each in context.labels if each.type is head_normal(row.label)):
            yield Rule(partial(_field, goal.type, label), (goal.part(row.entry),), 0.5, int(effort))
    elif tier == 2:
        records = [r for each in context.paths if (r := row_of(each.type, "Pi")) is not None]
        for halves in cuts(context, row, records):
            parts = tuple(goal.argument(v.Xi("Pi", half)) for half in halves)
            yield Rule(lambda *terms: roll(make.chain("++", terms)), parts, 0.5, 1)
        if each := each_entry(context, row):
            field = Premise(goal.graph.goal(each.context, each.entry))
            yield Rule(lambda body: roll(each.call("syn", [], body)), (field,), 2.0, 1)


def _field(record: Value, label: hir.Term, value: hir.Term) -> hir.Term:
    return rolled(make.labelled(label, value), record)


def _variants(goal: Goal, row: Value) -> Iterator[Rule]:
    context, matcher = goal.context, goal.graph.matcher
    named = goal.graph.vocabulary.constructed(goal.type)
    cases: list[tuple[make.Label, Value | None]] = [*matcher.entries(context.givens, row).items()]
    if not isinstance(row, v.Literal):
        cases += ((term, matcher.entry(context.givens, key, row)) for key, term in context.labels)
    for label, payload in cases:
        if payload is not None and label not in named:
            text = label if isinstance(label, str) else ""
            build = partial(constructed, goal.type, label)
            yield Rule(build, (goal.argument(payload),), 1.2, 1, 0, text)


def constructed(variant: Value, label: make.Label, payload: hir.Term) -> hir.Term:
    mu = unrolled(variant)
    if isinstance(mu, v.Mu) and isinstance(head_normal(mu.functor), v.Xi):
        return make.call(make.standard("rcon"), make.label(label), payload)
    return rolled(make.variant(label, payload), variant)


def _packages(goal: Goal, package: v.Exists) -> Iterator[Rule]:
    """Packing is silent. The hidden type is that of something at hand."""
    if package.binder.packed or not same_kind(package.binder.var.kind, STAR):
        return
    for hidden in dict.fromkeys(each.type for each in goal.context.paths):
        yield Rule(_same, (goal.part(instantiate(package, hidden)),), 0.1, 1)
