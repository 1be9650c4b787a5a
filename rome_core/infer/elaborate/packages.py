"""Existential types, which are packed and opened silently (t-∃I, t-∃E)."""

from collections.abc import Callable, Sequence

from rome_core import hir
from rome_core.base.records import NamedTuple
from rome_core.infer import errors
from rome_core.infer.context import Binding, Context
from rome_core.infer.elaborate.building import Binder, Build, Coercion, Writer, abstracted
from rome_core.infer.entail.goals import Goal, Use
from rome_core.infer.entail.proofs import Given
from rome_core.infer.unify.store import flexible_head
from rome_core.kernel import terms as m
from rome_core.kernel.packages import opened
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal
from rome_core.types.kinds import STAR
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value


def is_package(type_: Value) -> bool:
    return type(unrolled(type_)) is v.Exists


def may_be_package(type_: Value) -> bool:
    if meta := flexible_head(type_):
        return not any(task.forms and task.asleep for task in meta.waiting or ())
    return is_package(type_) or type(type_) is v.Unknown


class _Layer(NamedTuple):
    type: Value
    witness: Value
    goals: list[Goal]


def pack(context: Context, node: hir.Term, expected: Value) -> tuple[Value, Coercion]:
    """The type of the value to be packed, with unknowns for the hidden types."""
    layers: list[_Layer] = []
    while type(exists := unrolled(expected)) is v.Exists:
        witness = context.fresh(exists.binder.var.name, exists.binder.var.kind)
        predicates, inside = opened(exists, witness)
        goals = [Goal(context, each, Use("", node.span, node.span, inside)) for each in predicates]
        for goal in goals:
            context.solver.add(goal)
        layers.append(_Layer(expected, witness, goals))
        expected = inside

    def around(writer: Writer, term: m.Term) -> m.Term:
        for type_, witness, goals in reversed(layers):
            evidence = tuple(map(writer.proved, goals))
            term = m.Pack(writer.type(type_), writer.type(witness), evidence, term)
        return term

    return expected, Coercion(around)


class Bound(NamedTuple):
    """A name that may be bound to a package, and the names for its first hidden types."""

    name: hir.Name
    binding: Binding
    hidden: Sequence[hir.TypeBinder] = ()


def with_opened(
    context: Context, names: Sequence[Bound], result: Value, check: Callable[[Context], Build]
) -> Build:
    """Checks a body with each package among the names opened.

    The hidden types are of a deeper level than the `result`, which therefore cannot mention them.
    """
    unpackings: list[tuple[m.Var, list[Binder]]] = []
    for name, package, hidden in names:
        variables: list[t.Var] = []
        contents = package
        while type(exists := unrolled(contents.type)) is v.Exists:
            context = context.deeper()
            variables.append(t.Var(exists.binder.var.name, exists.binder.var.kind, context.level))
            predicates, inside = opened(exists, v.neutral(variables[-1]))
            givens, outer = [Given(predicate) for predicate in predicates], contents.var
            contents = Binding(m.Var(name.text), inside, package=package)
            unpackings.append((outer, [variables[-1], *givens, (contents.var, inside)]))
            context = context.assuming(*givens)
        if contents is not package:
            context = context.binding(name, contents)
        if hidden:
            context = _name_hidden(context, hidden, variables, package.type)
    body = check(context)
    for var, binders in reversed(unpackings):
        body = _unpacked(var, abstracted(binders, body), result)
    return body


def _unpacked(package: m.Var, function: Build, result: Value) -> Build:
    return lambda writer: m.Unpack(package, function(writer), writer.type(result))


def _name_hidden(
    context: Context, binders: Sequence[hir.TypeBinder], variables: list[t.Var], type_: Value
) -> Context:
    solver = context.solver
    if len(binders) > len(variables) and type(head_normal(type_)) is not v.Unknown:
        name = binders[len(variables)].name
        solver.report.add(errors.NoHiddenType(name.span, name.text, len(variables)))
    for number, binder in enumerate(binders):
        var = variables[number] if number < len(variables) else t.Var("_", binder.kind or STAR, 0)
        context = context.naming(binder, var)
    return context
