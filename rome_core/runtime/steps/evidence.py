"""Reduction of evidence, Q ⟶ Q′, to the values `incl p`, `comb p q` and the size of a row."""

from dataclasses import replace

from rome_core.kernel import evidence as q
from rome_core.runtime.steps.indices import dual, identity, literal
from rome_core.types import syntax as t
from rome_core.types.kinds import entry_kind

EvidenceStep = tuple[str, q.Evidence]

_ONE_PREMISE = (
    q.LeqMap | q.PlusL | q.PlusR | q.PlusMap | q.ComplL | q.ComplR | q.Commute | q.FoldMap
)


def step_evidence(evidence: q.Evidence) -> EvidenceStep | None:
    """The rule that applies and its result, or None for a value."""
    return _step_inside(evidence) or _contract(evidence)


def _step_inside(evidence: q.Evidence) -> EvidenceStep | None:
    """The contexts E_Q."""
    if isinstance(evidence, q.Trans):
        if step := step_evidence(evidence.first):
            return step[0], q.Trans(step[1], evidence.second)
        if step := step_evidence(evidence.second):
            return step[0], q.Trans(evidence.first, step[1])
    elif isinstance(evidence, q.Join):
        premises = evidence.premises
        for i, premise in enumerate(premises):
            if step := step_evidence(premise):
                return step[0], q.Join((*premises[:i], step[1], *premises[i + 1 :]))
    elif isinstance(evidence, _ONE_PREMISE) and (step := step_evidence(evidence.premise)):
        return step[0], replace(evidence, premise=step[1])
    return None


def _contract(evidence: q.Evidence) -> EvidenceStep | None:
    match evidence:
        case q.Refl(rho):
            return "δ≲refl", q.Incl(identity(rho), rho, rho)
        case q.Trans(q.Incl(first, rho1, _), q.Incl(second, _, rho3)):
            return "δ;", q.Incl(tuple(second[i] for i in first), rho1, rho3)
        case q.LeqMap(phi, q.Incl(p, rho1, rho2)):
            return "δ≲map", q.Incl(p, t.Map(phi, rho1), t.Map(phi, rho2))
        case q.PlusL(q.Comb(p, _, rho1, _, rho3)):
            return "δ≲plusL", q.Incl(p, rho1, rho3)
        case q.PlusR(q.Comb(_, p, _, rho2, rho3)):
            return "δ≲plusR", q.Incl(p, rho2, rho3)
        case q.EmptyL(rho):
            return "δ⊙emptyL", q.Comb((), identity(rho), _empty(rho), rho, rho)
        case q.EmptyR(rho):
            return "δ⊙emptyR", q.Comb(identity(rho), (), rho, _empty(rho), rho)
        case q.PlusMap(phi, q.Comb(left, right, rho1, rho2, rho3)):
            return "δ⊙map", q.Comb(left, right, *(t.Map(phi, rho) for rho in (rho1, rho2, rho3)))
        case q.ComplL(q.Incl(p, rho1, rho2)):
            rest = dual(p, len(literal(rho2).entries))
            return "δ⊙complL", q.Comb(rest, p, t.Complement(rho2, rho1), rho1, rho2)
        case q.ComplR(q.Incl(p, rho1, rho2)):
            rest = dual(p, len(literal(rho2).entries))
            return "δ⊙complR", q.Comb(p, rest, rho1, t.Complement(rho2, rho1), rho2)
        # The rest are the language's additions.
        case q.Commute(q.Comb(left, right, rho1, rho2, rho3)):
            return "δ⊙comm", q.Comb(right, left, rho2, rho1, rho3)
        case q.Join(premises):
            return "δ≲join", _join([part for part in premises if isinstance(part, q.Incl)])
        case q.FoldMap(phi, q.FoldLiteral(size, rho)):
            return "δfold-map", q.FoldLiteral(size, t.Map(phi, rho))
    return None


def _empty(like: t.Type) -> t.Row:
    return t.Row((), entry_kind(like.kind))


def _join(inclusions: list[q.Incl]) -> q.Incl:
    whole = literal(inclusions[0].whole)
    p = tuple(sorted(i for inclusion in inclusions for i in inclusion.indices))
    return q.Incl(p, t.Row(tuple(whole.entries[i] for i in p), entry_kind(whole.kind)), whole)
