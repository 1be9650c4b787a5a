"""The most general type of a term that has no signature."""

from collections.abc import Callable
from itertools import count, islice

from rome_core import hir
from rome_core.base.graphs import preorder
from rome_core.base.records import NamedTuple
from rome_core.infer.alternatives import Alternative
from rome_core.infer.context import Context
from rome_core.infer.elaborate import functions, quick_look, spines
from rome_core.infer.elaborate.building import Binder, Build, abstracted
from rome_core.infer.entail.proofs import Given
from rome_core.infer.entail.residue import settle_for
from rome_core.infer.entail.simplification import simplified, without_lone_summands
from rome_core.infer.solver import Agenda
from rome_core.infer.unify.refolding import Refolding, refolded, unknowns_as_built
from rome_core.infer.unify.store import unsolved
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate
from rome_core.types.kinds import LABEL, ArrowKind, RowKind, resolve
from rome_core.types.readback import Readback
from rome_core.types.values import Predicate, Value


class Checking(NamedTuple):
    """A term whose checking has begun, under the variables and assumptions that it writes."""

    context: Context
    variables: list[t.Var]
    givens: list[Given]
    type: Value
    build: Build


def generalise(
    outer: Context,
    node: hir.Term,
    *,
    is_top: bool = False,
    begin: Callable[[Context, hir.Term], Checking] | None = None,
) -> tuple[Value, Build]:
    solver, level = outer.solver, outer.level + 1
    agenda = Agenda(None if is_top else outer.agenda.current(), level)
    context, leading, written, type_, build = (begin or _begin)(outer.deeper(agenda), node)

    goals, entailed = settle_for(context, type_)
    agenda.is_closed = True
    if agenda.has_guessed and not is_top:
        solver.choices.offer(Alternative.PLAIN_LET, node)
    unfoldings = solver.unifier.unfoldings
    is_plain = unknowns_as_built(unfoldings, type_) is not None
    if not is_plain and any(meta.level >= level for meta in unsolved(type_)):
        type_ = refolded(unfoldings, type_)
    predicates = without_lone_summands(context, goals, type_)
    unknowns = _quantify(context, predicates, type_)
    if not (leading or written or unknowns or goals or entailed):
        return type_, build
    assumed = {predicate: Given(predicate) for predicate in simplified(context, predicates)}
    for goal in (*goals, *entailed):
        goal.prove_assuming(assumed)
    solver.run()
    agenda.goals = []
    givens = [*written, *assumed.values()]
    reader = Refolding(unfoldings)
    qualified = reader.type(type_)
    for given in reversed(givens):
        qualified = t.Qualified(reader.predicate(given.predicate), qualified)
    unknowns = _in_order_of_mention(unknowns, qualified)
    _name(unknowns, set(context.type_variables))
    for var in reversed([*leading, *unknowns]):
        qualified = t.Forall(var, qualified)
    binders: list[Binder] = [*leading, *unknowns, *givens]
    scheme = evaluate(qualified)
    if solver.recorder is not None:
        solver.recorder.generalised(outer, node, scheme, givens)
    return scheme, abstracted(binders, build)


def _begin(context: Context, node: hir.Term) -> Checking:
    leading = []
    while type(node) is hir.TypeAbstraction:
        for binder in node.binders:
            kind = binder.kind or context.solver.unifier.fresh_kind()
            leading.append(t.Var(binder.name.text, kind, context.level))
            context = context.naming(binder, leading[-1])
        node = node.body
    type_ = context.fresh()
    return Checking(context, leading, [], type_, _infer(context, node, type_))


def _infer(context: Context, node: hir.Term, type_: Value) -> Build:
    """A use keeps the polymorphic type that it has, and with it the author's synonyms."""
    if type(node) is hir.Lambda and context.solver.takes_shortcuts:
        return functions.check_lambda(context, node, type_, None, at_once=True)
    if not isinstance(node, (hir.Call, hir.Variable, hir.Ascription)):
        return context.check(node, type_)
    if context.solver.recorder is not None:
        context.solver.recorder.term(node, context, type_)
    keep = quick_look.ANY_SYNONYM if isinstance(node, hir.Call) else quick_look.EVERYTHING
    return spines.check_use(context, node, type_, None, keep)


def _quantify(context: Context, predicates: list[Predicate], type_: Value) -> list[t.Var]:
    """Makes a variable of each metavariable of this level."""
    variables: list[t.Var] = []

    def bind(meta: t.Meta) -> None:
        if meta.level >= context.level:
            variables.append(t.Var(meta.name, meta.kind, context.level))
            context.solver.unifier.assign(meta, v.neutral(variables[-1]))

    values = [row for predicate in predicates for row in predicate.rows] + [type_]
    if (metas := unknowns_as_built({}, *values)) is not None:
        for meta in metas:
            bind(meta)
    else:
        # Under a binder, β may drop an unknown that the closure has captured.
        reader = Readback(bind)
        for value in values:
            reader.type(value)
    context.solver.commit(None, None)
    return variables


def _in_order_of_mention(variables: list[t.Var], type_: t.Type) -> list[t.Var]:
    if len(variables) < 2:
        return variables
    parts = preorder(type_, lambda part: t.parts(part) if part.free else ())
    places = {part: place for place, part in enumerate(parts)}
    return sorted(variables, key=lambda var: places.get(var, len(places)))


def _name(variables: list[t.Var], taken: set[str]) -> None:
    """By kind, as the paper does: its rows end at `z`, and the rest start at `t`, `l` and `f`."""
    by_pool: dict[str, list[t.Var]] = {}
    for var in variables:
        kind = resolve(var.kind)
        pool = (
            "lmn" if kind is LABEL else {RowKind: "zyxw", ArrowKind: "fgh"}.get(type(kind), "tuv")
        )
        by_pool.setdefault(pool, []).append(var)
    for pool, alike in by_pool.items():
        names = [name for name in pool if name not in taken][: len(alike)]
        if len(names) < len(alike):
            numbered = (f"{pool[0]}{number}" for number in count(1))
            names = list(islice((name for name in numbered if name not in taken), len(alike)))
        elif pool[0] == "z":
            names.reverse()
        for var, name in zip(alike, names, strict=True):
            var.name = name
