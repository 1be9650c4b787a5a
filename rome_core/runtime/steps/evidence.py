"""Reduction of evidence, Q ⟶ Q′, to values.

The paper's are `incl p` and `comb p q`. The others are a size, some labels' texts, and `equal`.
"""

from rome_core.base.records import replace
from rome_core.kernel import evidence as q
from rome_core.kernel.substitution import fields_of
from rome_core.runtime.steps.indices import compose, divide, dual, identity, literal
from rome_core.types import syntax as t
from rome_core.types.kinds import entry_kind

EvidenceStep = tuple[str, q.Evidence]


def step_evidence(evidence: q.Evidence) -> EvidenceStep | None:
    """The rule that applies and its result, or None for a value."""
    return _step_inside(evidence) or _contract(evidence) or _contract_added(evidence)


def _step_inside(evidence: q.Evidence) -> EvidenceStep | None:
    """The contexts E_Q."""
    for name, part in fields_of(evidence).items():
        premises = part if isinstance(part, tuple) else (part,)
        for i, premise in enumerate(premises):
            if isinstance(premise, q.Evidence) and (step := step_evidence(premise)):
                rule, reduced = step
                new = (*premises[:i], reduced, *premises[i + 1 :]) if premises is part else reduced
                return rule, replace(evidence, **{name: new})
    return None


def _contract(evidence: q.Evidence) -> EvidenceStep | None:
    match evidence:
        case q.Refl(rho):
            return "δ≲refl", q.Incl(identity(rho), rho, rho)
        case q.Trans(q.Incl(first, rho1, _), q.Incl(second, _, rho3)):
            return "δ;", q.Incl(compose(first, second), rho1, rho3)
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
    return None


def _contract_added(evidence: q.Evidence) -> EvidenceStep | None:
    """The language's rules beyond the paper's figure."""
    match evidence:
        case q.Commute(q.Comb(left, right, rho1, rho2, rho3)):
            return "δ⊙comm", q.Comb(right, left, rho2, rho1, rho3)
        case q.Join(premises):
            return "δ≲join", _join([part for part in premises if isinstance(part, q.Incl)])
        case q.Split(q.Comb(p1, p2, x, y), q.Comb(q1, q2, _, w, z)):
            d = dual(compose(p1, q1), len(q1) + len(q2))
            left, right = divide(compose(p2, q1), d), divide(q2, d)
            return "δ⊙split", q.Comb(left, right, y, w, t.Complement(z, x))
        case q.Regroup(q.Comb(p1, _, x), q.Comb(q1, q2, _, _, z), q.Comb(whole=rest)):
            d = dual(compose(p1, q1), len(q1) + len(q2))
            return "δ⊙regroup", q.Comb(compose(p1, q1), d, x, rest, z)
        case q.LeastSum(q.Comb(whole=s), q.Incl(left, _, z), q.Incl(right)):
            return "δ≲sum", q.Incl(tuple(sorted(left + right)), s, z)
        case q.Cast(q.Comb() as combination):
            return "δ⊙cast", combination

        case q.FoldMap(phi, q.FoldLiteral(size, rho)):
            return "δfold-map", q.FoldLiteral(size, t.Map(phi, rho))
        case q.FoldUnmap(_, rho, q.FoldLiteral(size)):
            return "δfold-unmap", q.FoldLiteral(size, rho)
        case q.FoldPart(q.Incl(p, y)):
            return "δfold-part", q.FoldLiteral(len(p), y)
        case q.FoldSum(q.Comb(whole=z), q.FoldLiteral(m), q.FoldLiteral(n)):
            return "δfold-sum", q.FoldLiteral(m + n, z)

        case q.NamedEntry(q.NamedLiteral((text,))):
            return "δnamed-entry", q.NamedLiteral((text,), t.Label(text))
        case q.NamedRow(rho, q.NamedLiteral(texts)):
            return "δnamed-row", q.NamedLiteral(texts, rho)
        case q.NamedMap(phi, q.NamedLiteral(texts, rho)):
            return "δnamed-map", q.NamedLiteral(texts, t.Map(phi, rho))
        case q.NamedUnmap(_, rho, q.NamedLiteral(texts)):
            return "δnamed-unmap", q.NamedLiteral(texts, rho)
        case q.NamedPart(q.Incl(p, y), q.NamedLiteral(texts)):
            return "δnamed-part", q.NamedLiteral(tuple(texts[i] for i in p), y)
        case q.NamedSum(q.Comb(p1, p2, whole=z), q.NamedLiteral(ours), q.NamedLiteral(theirs)):
            placed = sorted(zip(p1 + p2, ours + theirs, strict=True))
            return "δnamed-sum", q.NamedLiteral(tuple(text for _, text in placed), z)

        case q.Symmetric(q.Equal() as equal):
            return "δ∼sym", equal
    return None


def _empty(like: t.Type) -> t.Row:
    return t.Row((), entry_kind(like.kind))


def _join(inclusions: list[q.Incl]) -> q.Incl:
    whole = literal(inclusions[0].whole)
    p = tuple(sorted(i for inclusion in inclusions for i in inclusion.indices))
    return q.Incl(p, t.Row(tuple(whole.entries[i] for i in p), entry_kind(whole.kind)), whole)
