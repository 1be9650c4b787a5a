"""Checking a definition against its signature."""

from collections.abc import Iterator

from rome_core import hir
from rome_core.base.spans import Owner, Site
from rome_core.hir.source_map import descendants, free_uses
from rome_core.infer.blame import Reason
from rome_core.infer.context import Context
from rome_core.infer.elaborate import quantifiers, spines
from rome_core.infer.elaborate.building import Binder, Build, abstracted
from rome_core.infer.elaborate.generalisation import Checking
from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.proofs import Given
from rome_core.infer.entail.prover import Prover
from rome_core.infer.entail.residue import settle
from rome_core.infer.errors import Error, RedundantAssumption, UnusedAssumption
from rome_core.infer.results import DeclaredType
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, instantiate
from rome_core.types.substitution import Substitution


def check_declared(
    context: Context, body: hir.Term, declared: DeclaredType
) -> tuple[Build, list[Given]]:
    """Gives the term, and the signature's outer assumptions if it had to introduce them."""
    report, expected = context.solver.report, evaluate(declared.type)
    site = _site_of(declared.signature, report.owner)
    reason = Reason("signature", site)
    binders: list[Binder] = []
    names = [name.text for name in declared.signature.scoped]
    report.signature = site, frozenset()
    build = None
    if not isinstance(declared.type, (t.Forall, t.Qualified)):
        build = context.check(body, expected, reason)
    elif isinstance(body, hir.Variable) or (
        isinstance(body, hir.Call) and not _mentions_any(body, names)
    ):
        if context.solver.recorder is not None:
            context.solver.recorder.term(body, context, expected)
        build = spines.check_whole(context, body, expected, reason)
    if build is None:
        inner, expected = quantifiers.open_written(context, expected, binders)
        opened = quantifiers.variables(binders)
        for var in opened:
            if names and var.name == names[0]:
                inner = _scoping(inner, names.pop(0), var)
        written = {binder.name.text for binder in _outer_binders(declared.signature.type)}
        report.signature = site, frozenset(var for var in opened if var.name in written)
        build = abstracted(binders, inner.check(body, expected, reason, opened))
    settle(context)
    return build, [binder for binder in binders if isinstance(binder, Given)]


def _site_of(signature: hir.Signature, definition: Owner) -> Site:
    return Site(Owner(definition.module, "signature", definition.name), signature.type.extent)


def is_partial(signature: hir.Signature) -> bool:
    """Whether a part of the type is left to inference."""
    return any(type(node) is hir.TypeWildcard for node in descendants(signature.type))


def begin_partial(declared: DeclaredType, context: Context, body: hir.Term) -> Checking:
    """Each `_` is an unknown that may mention the outer variables, and may be generalised."""
    solver, type_, signature = context.solver, declared.type, declared.signature
    wildcards = {meta: t.Meta("t", meta.kind, context.level) for meta in t.oldest_first(type_.free)}
    for wildcard, unknown in wildcards.items():
        type_ = Substitution(wildcard, unknown).type(type_)
    site = _site_of(signature, solver.report.owner)
    names = [name.text for name in signature.scoped]
    variables, givens, expected = list[t.Var](), list[Given](), evaluate(type_)
    while type(expected) is v.Forall:
        variables.append(t.Var(expected.binder.var.name, expected.binder.var.kind, context.level))
        if names and variables[-1].name == names[0]:
            context = _scoping(context, names.pop(0), variables[-1])
        expected = instantiate(expected, v.neutral(variables[-1]))
    while type(expected) is v.Qualified:
        givens.append(Given(expected.predicate))
        expected = expected.body
    if solver.recorder is not None:
        places = {meta.name: unknown for meta, unknown in wildcards.items()}
        for node in descendants(signature.type):
            if type(node) is hir.TypeWildcard and str(node.start) in places:
                solver.recorder.facts.types[node] = places[str(node.start)]
    context = context.assuming(*givens)
    build = context.check(body, expected, Reason("signature", site), tuple(variables))
    return Checking(context, variables, givens, expected, build)


def _scoping(context: Context, name: str, var: t.Var) -> Context:
    context.solver.type_variables[name] = var
    return context.showing(name, var)


def _mentions_any(body: hir.Term, names: list[str]) -> bool:
    uses = free_uses(body) if names else ()
    return any(type(use) is hir.TypeName and use.text in names for use in uses)


def needless_assumptions(
    module: str, signature: hir.Signature, givens: list[Given], used: set[Given] | None
) -> tuple[Error, ...]:
    """`used` is None where the definition is unfinished, and might yet use any of them."""
    problems, kept = list[Error](), list(givens)
    written = _as_written(signature, givens)
    for node, given in reversed(written):
        others = tuple(other for other in kept if other is not given)
        try:
            proof = Prover(Unifier(), others).prove(given.predicate)
        except Refuted:
            continue
        if proof is not None:
            kept.remove(given)
            sources = set(proof.givens())
            if used is not None and given in used:
                used = used | sources
            owner = Owner(module, "signature", signature.name.text)
            premises = (Site(owner, each.span) for each, source in written if source in sources)
            problems.append(RedundantAssumption(node.span, not sources, tuple(premises)))
    for node, given in written if used is not None else ():
        # An equation converts no term, so its one purpose is to restrict the callers.
        if given in kept and used is not None and given not in used and node.relation != "~":
            problems.append(UnusedAssumption(node.span))
    return tuple(sorted(problems, key=lambda problem: problem.span))


def _as_written(signature: hir.Signature, givens: list[Given]) -> list[tuple[hir.Predicate, Given]]:
    """The predicates of fresh rows come before the written ones, and those of shared rows after."""
    nodes = _outer_predicates(signature.type)
    if any(not node.relation for node in nodes) and len(nodes) != len(givens):
        return []
    if any(
        type(node) is hir.TypeBounded or (type(node) is hir.TypeSum and node.is_fresh)
        for node in (descendants(signature.type) if len(nodes) != len(givens) else ())
    ):
        givens = givens[len(givens) - len(nodes) :]
    return list(zip(nodes, givens, strict=False))


def _outer_binders(type_: hir.Type) -> Iterator[hir.TypeBinder]:
    while isinstance(type_, hir.TypeForall):
        yield from type_.binders
        type_ = type_.body


def _outer_predicates(type_: hir.Type) -> list[hir.Predicate]:
    while isinstance(type_, hir.TypeForall):
        type_ = type_.body
    predicates: list[hir.Predicate] = []
    while isinstance(type_, hir.TypeQualified):
        predicates += type_.predicates
        type_ = type_.body
    return predicates
