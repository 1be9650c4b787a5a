"""Random closed, well-typed terms that terminate and are rich in rows and evidence.

Rows are planned as dictionaries from labels to closed types.
"""

from random import Random

from hypothesis import strategies as st

from rome_core.kernel import evidence as q
from rome_core.kernel import terms as m
from rome_core.kernel.constants import type_of_constant
from rome_core.types import syntax as t
from rome_core.types.identity import same_type
from rome_core.types.kinds import FUNCTOR, LABEL, STAR, entry_kind
from tests.kernel.building import (
    NAT,
    NAT_F,
    UNIT,
    call,
    comb,
    function,
    incl,
    label,
    leq,
    nat_cases,
    operator,
    pi,
    positions,
    row,
    sigma,
)

LABELS = ("1", "A", "a", "b", "c")
# A row of types is also the image under this operator of a row of constant functors.
AT_STRING = operator(lambda f: t.Apply(f, t.STRING), FUNCTOR)
IDENTITY = operator(lambda a: a)


def constant(type_, kind=STAR):
    return t.Lambda(t.Var("t", kind), type_)


def functors(entries):
    return row({name: constant(entry) for name, entry in entries.items()}, FUNCTOR)


def entries_of(xi):
    return {name.name: entry for name, entry in xi.row.entries}


def without(whole, part):
    return {name: entry for name, entry in whole.items() if name not in part}


class EvidenceGenerator:
    def __init__(self, random):
        self.random = random

    def split(self, entries):
        left = {name: entry for name, entry in entries.items() if self.random.random() < 0.5}
        return left, without(entries, left)

    def leq(self, part, whole, size=2):
        rest = without(whole, part)
        match self.random.randrange(7) if size else None:
            case 0:
                middle = part | self.split(rest)[0]
                return q.Trans(self.leq(part, middle, size - 1), self.leq(middle, whole, size - 1))
            case 1:
                return q.PlusL(self.plus(part, rest, size - 1))
            case 2:
                return q.PlusR(self.plus(rest, part, size - 1))
            case 3:
                return q.Join(tuple(self.leq(half, whole, size - 1) for half in self.split(part)))
            case 4:
                inclusion = q.Incl(positions(part, whole), functors(part), functors(whole))
                return q.LeqMap(AT_STRING, inclusion)
        return incl(part, whole) if rest else q.Refl(row(whole))

    def plus(self, left, right, size=2):
        whole = left | right
        match self.random.randrange(7) if size else None:
            case 0:
                return q.Commute(self.plus(right, left, size - 1))
            case 1:
                return q.ComplR(self.leq(left, whole, size - 1), row(whole))
            case 2:
                return q.ComplL(self.leq(right, whole, size - 1), row(whole))
            case 3:
                indices = positions(left, whole), positions(right, whole)
                return q.PlusMap(AT_STRING, q.Comb(*indices, *map(functors, (left, right, whole))))
        if not left:
            return q.EmptyL(row(right))
        return comb(left, right) if right else q.EmptyR(row(left))

    def foldable(self, entries):
        if self.random.random() < 0.5:
            return q.FoldMap(AT_STRING, q.FoldLiteral(len(entries), functors(entries)))
        return q.FoldLiteral(len(entries), row(entries))

    def detour(self, evidence, predicate):
        """Other evidence for the same predicate, whatever its rows turn out to be."""
        first, whole = predicate.rows[0], predicate.rows[-1]
        identity = operator(lambda a: a, entry_kind(whole.kind))
        choices = {
            "<": [
                q.Trans(q.Refl(first), evidence),
                q.PlusL(q.ComplR(evidence, whole)),
                q.PlusL(q.Commute(q.ComplL(evidence, whole))),
                q.LeqMap(identity, evidence),
            ],
            "+": [q.Commute(q.Commute(evidence)), q.PlusMap(identity, evidence)],
            "Fold": [q.FoldMap(identity, evidence)],
        }
        return self.random.choice([evidence, *choices[predicate.relation]])


class TermGenerator:
    def __init__(self, random, size):
        self.random, self.size = random, size
        self.evidence = EvidenceGenerator(random)
        self.definitions = {}

    def program(self):
        type_ = t.STRING if self.random.random() < 0.4 else self.type(2)
        return self.term(type_, (), self.size), type_

    def definition(self, name):
        return self.definitions[name.name]

    def type(self, size=1):
        match self.random.randrange(7) if size else None:
            case 0 | 1:
                return pi(self.entries(size - 1))
            case 2 | 3:
                return sigma(self.entries(size - 1, least=1))
            case 4:
                return t.Arrow(self.type(size - 1), self.type(size - 1))
        return self.random.choice((t.STRING, t.STRING, t.STRING, t.STRING, UNIT, NAT))

    def entries(self, size=0, least=0):
        names = self.random.sample(LABELS, self.random.randint(least, 3))
        return {name: self.type(size) for name in names}

    def term(self, type_, scope, size):
        variables = [var for var, its_type in scope if same_type(its_type, type_)]
        if variables and self.random.random() < (0.3 if size > 0 else 0.8):
            return self.random.choice(variables)
        if size <= 0 or self.random.random() < 0.35:
            return self._introduce(type_, scope, size - 1)
        forms = (
            *(self._let, self._global, self._unlabel, self._branch, self._analyse),
            *(self._fold, self._unroll, self._recurse, self._numeral),
        )
        return self.random.choice(forms)(type_, scope, size - 1)

    def _use(self, name, *arguments):
        """A constant, perhaps through a polymorphic function that passes its arguments on."""
        head = m.Constant(name)
        if self.random.random() < 0.3:
            head = self._expanded(head, type_of_constant(name))
        return call(head, *arguments)

    def _expanded(self, term, type_):
        if isinstance(type_, t.Forall):
            return m.TypeLambda(type_.var, self._expanded(call(term, type_.var), type_.body))
        if isinstance(type_, t.Qualified):
            assumption = q.Assumption()
            evidence = self.evidence.detour(assumption, type_.predicate)
            return m.EvidenceLambda(assumption, type_.predicate, call(term, evidence))
        return term

    def _function(self, parameter, result, scope, size):
        return function(parameter, lambda x: self.term(result, (*scope, (x, parameter)), size))

    def _introduce(self, type_, scope, size):
        if type_ is NAT:
            cases = nat_cases(NAT)
            name = "Succ" if size > 0 or self.random.random() < 0.4 else "Zero"
            return self._use("in", NAT_F, self._inject(name, cases, scope, size))
        match type_:
            case t.Singleton(operand):
                return m.Singleton(operand)
            case t.Arrow(parameter, result):
                return self._function(parameter, result, scope, size)
            case t.Xi("Pi"):
                return self._record(entries_of(type_), scope, size)
            case t.Xi("Sigma"):
                cases = entries_of(type_)
                return self._inject(self.random.choice(sorted(cases)), cases, scope, size)
        if size >= 0:
            return call("^", self.term(type_, scope, size), self.term(type_, scope, size))
        return m.Text(f"<{self.random.randrange(1000)}>")

    def _inject(self, name, cases, scope, size):
        one = {name: cases[name]}
        variant = m.Labelled("Sigma", label(name), self.term(cases[name], scope, size))
        return self._use("inj", row(one), row(cases), self.evidence.leq(one, cases), variant)

    def _record(self, fields, scope, size):
        if not fields or (size >= 0 and self.random.random() < 0.5):
            return self._narrow(fields, scope, size)
        if len(fields) == 1:
            [(name, type_)] = fields.items()
            return m.Labelled("Pi", label(name), self.term(type_, scope, size))
        left, right = self.evidence.split(fields)
        halves = [self._record(half, scope, size - 1) for half in (left, right)]
        evidence = self.evidence.plus(left, right)
        return self._use("++", row(left), row(right), row(fields), evidence, *halves)

    def _narrow(self, fields, scope, size):
        """Some fields of a larger record, by `prj` or by `syn` at either of two kinds."""
        whole = self.entries(least=1) | fields
        record = self.term(pi(whole), scope, size) if size > 0 else self._spell(whole, scope)
        evidence = self.evidence.leq(fields, whole)
        if self.random.random() < 0.5:
            return self._use("prj", row(fields), row(whole), evidence, record)
        phi, rho = self.random.choice(((IDENTITY, row(fields)), (AT_STRING, functors(fields))))

        def field(name, entry, assumption):
            inclusion = q.Trans(q.LeqMap(phi, assumption), evidence)
            return select(record, row(whole), name, t.Apply(phi, entry), inclusion)

        syn = m.Constant("syn", phi.var.kind)
        return call(syn, phi, rho, m.Singleton(phi), for_each_entry(rho, field))

    def _spell(self, fields, scope):
        return m.Record(tuple(self.term(fields[n], scope, -1) for n in sorted(fields)), row(fields))

    def _let(self, type_, scope, size):
        bound = self.type()
        return call(self._function(bound, type_, scope, size), self.term(bound, scope, size))

    def _global(self, type_, scope, size):
        body = self.term(type_, (), size)
        name = f"g{len(self.definitions)}"
        self.definitions[name] = body
        return m.Global("Main", name, type_)

    def _unlabel(self, type_, scope, size):
        former, name = self.random.choice(("Pi", "Sigma")), self.random.choice(LABELS)
        value = self.term(t.Xi(former, row({name: type_})), scope, size)
        return m.Unlabelled(former, value, self.term(t.Singleton(t.Label(name)), scope, 0))

    def _branch(self, type_, scope, size):
        cases = self.entries(least=1)
        return call(self._handle(cases, type_, scope, size), self.term(sigma(cases), scope, size))

    def _handle(self, cases, type_, scope, size):
        if len(cases) == 1 and self.random.random() < 0.8:
            [(name, payload)] = cases.items()
            return on_case(name, payload, self._function(payload, type_, scope, size))
        if not cases:
            return function(sigma({}), lambda _: self.term(type_, scope, -1))
        left, right = self.evidence.split(cases)
        handlers = [self._handle(half, type_, scope, size - 1) for half in (left, right)]
        rows = row(left), row(right), row(cases)
        return self._use("|", *rows, type_, self.evidence.plus(left, right), *handlers)

    def _analyse(self, type_, scope, size):
        """Takes the handler of each case from a record."""
        cases = self.entries(least=1)
        handler = operator(lambda a: t.Arrow(a, type_))
        handlers = self.term(pi({n: t.Arrow(a, type_) for n, a in cases.items()}), scope, size)

        def case(name, entry, assumption):
            table, inclusion = t.Map(handler, row(cases)), q.LeqMap(handler, assumption)
            return select(handlers, table, name, t.Arrow(entry, type_), inclusion)

        body, variant = for_each_entry(row(cases), case), self.term(sigma(cases), scope, size)
        return self._use("ana", IDENTITY, row(cases), type_, m.Singleton(IDENTITY), body, variant)

    def _fold(self, type_, scope, size):
        """Takes the result for each field from another record."""
        fields = self.entries()
        results = self.term(pi(dict.fromkeys(fields, type_)), scope, size)

        def field(name, entry, assumption):
            table = t.Map(constant(type_), row(fields))
            result = select(results, table, name, type_, q.LeqMap(constant(type_), assumption))
            return function(entry, lambda _: result)

        binary = t.Arrow(type_, t.Arrow(type_, type_))
        combine = m.Constant("^") if type_ is t.STRING else self.term(binary, scope, 0)
        return self._use(
            "fold",
            *(row(fields), type_, self.evidence.foldable(fields)),
            *(for_each_entry(row(fields), field), combine, self.term(type_, scope, 0)),
            self.term(pi(fields), scope, 0),
        )

    def _unroll(self, type_, scope, size):
        rolled = self._use("in", constant(type_), self.term(type_, scope, size))
        return self._use("out", constant(type_), rolled)

    def _recurse(self, type_, scope, size):
        """Primitive recursion on a natural number."""
        base = self._function(UNIT, type_, scope, size - 1)
        step = self._function(type_, type_, scope, size - 1)
        left, right = {"Succ": NAT}, {"Zero": UNIT}

        def by_cases(recurse, n):
            succ = on_case("Succ", NAT, function(NAT, lambda k: call(step, call(recurse, k))))
            rows = row(left), row(right), row(left | right)
            handlers = succ, on_case("Zero", UNIT, base)
            return call("|", *rows, type_, comb(left, right), *handlers, call("out", NAT_F, n))

        loop = t.Arrow(NAT, type_)
        body = function(loop, lambda recurse: function(NAT, lambda n: by_cases(recurse, n)))
        return self._use("fix", loop, body, self.term(NAT, scope, 0))

    def _numeral(self, type_, scope, size):
        succ = self._function(type_, type_, scope, size - 1)
        return m.Numeral(self.random.randrange(3), succ, self.term(type_, scope, size))


def for_each_entry(rho, body):
    """Λl u. Λv : {l ▹ u} ≲ rho. λx : #l. body(l, u, v)"""
    name, entry, assumption = t.Var("l", LABEL), t.Var("u", entry_kind(rho.kind)), q.Assumption()
    inner = m.Lambda(m.Var("x"), t.Singleton(name), body(name, entry, assumption))
    is_entry = leq(t.Row(((name, entry),), entry.kind), rho)
    return m.TypeLambda(name, m.TypeLambda(entry, m.EvidenceLambda(assumption, is_entry, inner)))


def select(record, rho, name, type_, evidence):
    one = call("prj", t.Row(((name, type_),), STAR), rho, evidence, record)
    return m.Unlabelled("Pi", one, m.Singleton(name))


def on_case(name, payload, handler):
    one = sigma({name: payload})
    return function(one, lambda x: call(handler, m.Unlabelled("Sigma", x, label(name))))


def term_generators(largest):
    return st.builds(TermGenerator, st.randoms(use_true_random=True), st.integers(1, largest))


def fixed_generators(count, largest):
    """For a test that counts what it met: hypothesis picks other seeds as the code changes."""
    return [TermGenerator(Random(seed), 1 + seed % largest) for seed in range(count)]
