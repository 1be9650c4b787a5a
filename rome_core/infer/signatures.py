"""Checking a definition against its signature."""

from rome_core import hir
from rome_core.base.spans import Owner, Site
from rome_core.hir.source_map import free_uses
from rome_core.infer.blame import Reason
from rome_core.infer.context import Context
from rome_core.infer.elaborate import quantifiers, spines
from rome_core.infer.elaborate.building import Binder, Build, abstracted
from rome_core.infer.entail.containment import Refuted
from rome_core.infer.entail.proofs import Given
from rome_core.infer.entail.prover import Prover
from rome_core.infer.entail.residue import settle
from rome_core.infer.errors import Error, RedundantAssumption, UnusedAssumption
from rome_core.infer.results import DeclaredType
from rome_core.infer.unify.unifier import Unifier
from rome_core.types import syntax as t
from rome_core.types.evaluation import evaluate


def check_declared(
    context: Context, body: hir.Term, declared: DeclaredType
) -> tuple[Build, list[Given]]:
    """Gives the term, and the signature's outer assumptions if it had to introduce them."""
    report, expected = context.solver.report, evaluate(declared.type)
    site = Site(report.owner._replace(sort="signature"), declared.signature.type.extent)
    reason, binders = Reason("signature", site), list[Binder]()
    names = [name.text for name in declared.signature.scoped]
    report.signature = site, frozenset()
    build = None
    if not isinstance(declared.type, t.Forall | t.Qualified):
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
                context.solver.type_variables[var.name] = var
                inner = inner.naming(names.pop(0), var)
        report.signature = site, frozenset(inner.type_variables.values())
        build = abstracted(binders, inner.check(body, expected, reason, opened))
    settle(context)
    return build, [binder for binder in binders if isinstance(binder, Given)]


def _mentions_any(body: hir.Term, names: list[str]) -> bool:
    uses = free_uses(body) if names else ()
    return any(type(use) is hir.TypeName and use.text in names for use in uses)


def needless_assumptions(
    module: str, signature: hir.Signature, givens: list[Given], used: set[Given] | None
) -> tuple[Error, ...]:
    """`used` is None where the definition is unfinished, and might yet use any of them."""
    problems, kept = list[Error](), list(givens)
    written = list(zip(_outer_predicates(signature.type), givens, strict=False))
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
        if given in kept and used is not None and given not in used:
            problems.append(UnusedAssumption(node.span))
    return tuple(sorted(problems, key=lambda problem: problem.span))


def _outer_predicates(type_: hir.Type) -> list[hir.Predicate]:
    while isinstance(type_, hir.TypeForall):
        type_ = type_.body
    predicates: list[hir.Predicate] = []
    while isinstance(type_, hir.TypeQualified):
        predicates += type_.predicates
        type_ = type_.body
    return predicates
