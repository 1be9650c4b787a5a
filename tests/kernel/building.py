"""Shorthand for writing explicit types and terms."""

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.types import syntax as t
from rome_core.types.kinds import STAR

UNIT = t.Singleton(t.Label("Unit"))
TT = m.Singleton(t.Label("Unit"))


def row(entries, kind=STAR):
    return t.Row(tuple((t.Label(name), entries[name]) for name in sorted(entries)), kind)


def pi(entries):
    return t.Xi("Pi", row(entries))


def sigma(entries):
    return t.Xi("Sigma", row(entries))


def operator(body, kind=STAR):
    var = t.Var("t", kind)
    return t.Lambda(var, body(var))


def leq(part, whole):
    return t.Predicate("<", (part, whole))


def label(name):
    return m.Singleton(t.Label(name))


def function(type_, body):
    var = m.Var("x")
    return m.Lambda(var, type_, body(var))


def call(head, *arguments):
    """Applies a term, or the constant of that name, to types, evidence and terms."""
    term = m.Constant(head) if isinstance(head, str) else head
    for argument in arguments:
        if isinstance(argument, t.Type):
            term = m.TypeApply(term, argument)
        elif isinstance(argument, q.Evidence):
            term = m.EvidenceApply(term, argument)
        else:
            term = m.Apply(term, argument)
    return term


def positions(part, whole):
    return tuple(sorted(whole).index(name) for name in sorted(part))


def incl(part, whole):
    return q.Incl(positions(part, whole), row(part), row(whole))


def comb(left, right):
    whole = left | right
    indices = positions(left, whole), positions(right, whole)
    return q.Comb(*indices, row(left), row(right), row(whole))


def nat_cases(n):
    return {"Succ": n, "Zero": UNIT}


NAT_F = t.Synonym("NatF", "Main", operator(lambda n: sigma(nat_cases(n))))
NAT = t.Synonym("Nat", "Main", t.Mu(NAT_F), 1)
