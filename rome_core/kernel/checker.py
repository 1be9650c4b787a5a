"""Typing, Δ; Φ; Γ ⊢ M : τ. Terms are fully annotated, so the judgment computes τ."""

from __future__ import annotations

from typing import TypeVar

from rome_core.base.budget import spend
from rome_core.kernel import terms as m
from rome_core.kernel.constants import is_constant, type_of_constant
from rome_core.kernel.entailment import Entailment
from rome_core.kernel.environments import Declared, Delta, entries_of, label_of
from rome_core.kernel.errors import KernelError
from rome_core.kernel.kinding import require_kind
from rome_core.kernel.packages import contents, opened
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, fresh, instantiate
from rome_core.types.kinds import LABEL, ROW_OF_TYPES, STAR, settled
from rome_core.types.readback import read_back
from rome_core.types.recursion import unrolled
from rome_core.types.values import Value

__all__ = ["KernelError", "type_of", "verify"]

Gamma = dict[m.Var, Value]

_V = TypeVar("_V", bound=Value)
_FORMS = {
    v.Arrow: "a function",
    v.Forall: "a polymorphic term",
    v.Exists: "a package",
    v.Qualified: "a qualified term",
    v.Singleton: "a singleton",
    v.Xi: "a record or a variant",
}


def verify(term: m.Term, type_: t.Type, *, declared: Declared | None = None) -> None:
    """Raises `KernelError` unless ε; ε; ε ⊢ term : type.

    A `Global` is taken at the type that it states, which must be the one that `declared` gives.
    """
    delta = Delta(declared)
    wanted = delta.type("t-conv", type_, STAR)
    _Typing(Entailment(delta, {}), {}).check(term, wanted)


def type_of(term: m.Term) -> t.Type:
    """The type of a closed term."""
    return read_back(_Typing(Entailment(Delta(), {}), {}).type_of(term))


class _Typing:
    """The judgment in one Δ, Φ and Γ."""

    def __init__(self, entailment: Entailment, gamma: Gamma) -> None:
        self._delta, self._entailment = entailment.delta, entailment
        self._gamma = gamma
        self._types: dict[m.Term, Value] = {}

    def check(self, term: m.Term, wanted: Value) -> None:
        self._delta.convert("t-conv", self.type_of(term), wanted)  # t-conv

    def type_of(self, term: m.Term) -> Value:
        if term not in self._types:
            spend()
            self._types[term] = self._derive(term)
        return self._types[term]

    def _derive(self, term: m.Term) -> Value:
        delta, phi, gamma = self._delta, self._entailment.phi, self._gamma
        match term:
            case m.Var(name):  # t-var
                if term not in gamma:
                    raise KernelError("t-var", f"the variable `{name}` is not in scope")
                return gamma[term]
            case m.Constant(name, kind):  # t-K
                if not is_constant(name):
                    raise KernelError("t-K", f"`{name}` is not a constant")
                return evaluate(type_of_constant(name, settled(kind)))
            case m.Lambda(var, annotation, body):  # t-→I
                tau = delta.type("t-→I", annotation, STAR)
                return v.Arrow(tau, self._with_variable(var, tau, body))
            case m.Apply(function, argument):  # t-→E
                arrow = self._premise("t-→E", function, v.Arrow)
                self.check(argument, arrow.parameter)
                return arrow.result
            case m.EvidenceLambda(assumption, predicate, body):  # t-⇒I
                pi = delta.predicate(predicate)
                assuming = Entailment(delta, {**phi, assumption: pi})
                return v.Qualified(pi, self._under(assuming, body))
            case m.EvidenceApply(function, evidence):  # t-⇒E
                qualified = self._premise("t-⇒E", function, v.Qualified)
                self._entailment.check(evidence, qualified.predicate)
                return qualified.body
            case m.TypeLambda():  # t-∀I
                return self._type_abstraction(term)
            case m.TypeApply(function, upsilon):  # t-∀E
                forall = self._premise("t-∀E", function, v.Forall)
                return instantiate(forall, delta.type("t-∀E", upsilon, forall.binder.var.kind))
            case m.Singleton(zeta):  # t-#I
                return v.Singleton(delta.type("t-#I", zeta))
            case m.Labelled(former, label, value):  # t-ΞI
                xi = self._premise("t-ΞI", label, v.Singleton).operand
                require_kind("t-ΞI", xi.kind, LABEL)
                return v.Xi(former, v.Labelled(xi, self.type_of(value), ROW_OF_TYPES))
            case m.Unlabelled():  # t-ΞE
                return self._unlabelled(term)
            case m.Record():  # tr-Π
                return self._record(term)
            case m.Variant():  # tr-Σ
                return self._variant(term)
            # The rest are the language's additions.
            case m.Global():
                return delta.global_type(term)
            case m.Text():
                return v.STRING
            case m.Numeral(count, succ, zero):
                if count < 0:
                    raise KernelError("t-numeral", "a numeral is negative")
                tau = self.type_of(zero)
                self.check(succ, v.Arrow(tau, tau))
                return tau
            case m.Pack():  # t-∃I
                return self._pack(term)
            case m.Unpack():  # t-∃E
                return self._unpack(term)
            case m.Opened(package):
                delta.global_type(package)
                return contents(package).type
            case m.Hole(_, annotation):
                return delta.type("t-hole", annotation, STAR)
        raise KernelError("t-var", f"`{type(term).__name__}` is not a term")

    def _under(self, entailment: Entailment, body: m.Term) -> Value:
        return _Typing(entailment, self._gamma).type_of(body)

    def _with_variable(self, var: m.Var, tau: Value, body: m.Term) -> Value:
        """In Γ, x : τ. Γ is extended in place, since a copy at each λ would be quadratic."""
        shadowed, self._gamma[var] = self._gamma.get(var), tau
        upsilon = self._under(self._entailment, body)
        if shadowed is None:
            del self._gamma[var]
        else:
            self._gamma[var] = shadowed
        return upsilon

    def _type_abstraction(self, term: m.Term) -> Value:
        """A run of Λs at once, so that the type of their body is read back only once."""
        delta, alphas = self._delta, []
        while isinstance(term, m.TypeLambda):
            alpha, delta = delta.bind(term.var)
            alphas.append(alpha)
            term = term.body
        tau = read_back(self._under(Entailment(delta, self._entailment.phi), term))
        for alpha in reversed(alphas):
            tau = t.Forall(alpha, tau)
        return evaluate(tau)

    def _premise(self, rule: str, term: m.Term, form: type[_V]) -> _V:
        """The term's type, converted to the form that the rule needs (t-conv)."""
        found = self.type_of(term)
        exposed = unrolled(found)
        if not isinstance(exposed, form):
            raise KernelError(rule, f"expected {_FORMS[form]}, found a term of type {{}}", found)
        return exposed

    def _unlabelled(self, term: m.Unlabelled) -> Value:
        found = self._premise("t-ΞE", term.value, v.Xi)
        entries = entries_of("t-ΞE", found.row)
        if found.former != term.former or len(entries) != 1:
            raise KernelError("t-ΞE", f"expected a `{term.former}` of one entry, found {{}}", found)
        self.check(term.label, v.Singleton(label_of(entries[0])))
        return entries[0][1]

    def _record(self, record: m.Record) -> Value:
        row = self._delta.type("tr-Π", record.row, ROW_OF_TYPES)
        entries = entries_of("tr-Π", row)
        if len(entries) != len(record.fields):
            raise KernelError("tr-Π", f"{{}} does not have {len(record.fields)} entries", row)
        for field, (_, tau) in zip(record.fields, entries, strict=True):
            self.check(field, tau)
        return v.Xi("Pi", row)

    def _variant(self, variant: m.Variant) -> Value:
        row = self._delta.type("tr-Σ", variant.row, ROW_OF_TYPES)
        entries = entries_of("tr-Σ", row)
        if not 0 <= variant.index < len(entries):
            raise KernelError("tr-Σ", f"{{}} has no entry {variant.index}", row)
        self.check(variant.value, entries[variant.index][1])
        return v.Xi("Sigma", row)

    def _pack(self, pack: m.Pack) -> Value:
        stated = self._delta.type("t-∃I", pack.type, STAR)
        exists = unrolled(stated)
        if not isinstance(exists, v.Exists) or exists.binder.packed != len(pack.evidence):
            raise KernelError("t-∃I", "this is no package of type {}", stated)
        pis, tau = opened(exists, self._delta.type("t-∃I", pack.witness, exists.binder.var.kind))
        for evidence, pi in zip(pack.evidence, pis, strict=True):
            self._entailment.check(evidence, pi)
        self.check(pack.value, tau)
        return stated

    def _unpack(self, unpack: m.Unpack) -> Value:
        """The result is kinded outside the function, so it cannot mention α."""
        exists = self._premise("t-∃E", unpack.package, v.Exists)
        upsilon = self._delta.type("t-∃E", unpack.result, STAR)
        alpha, hidden = fresh(exists.binder.var.name, exists.binder.var.kind)
        pis, tau = opened(exists, hidden)
        function: Value = v.Arrow(tau, upsilon)
        for pi in reversed(pis):
            function = v.Qualified(pi, function)
        self.check(unpack.function, evaluate(t.Forall(alpha, read_back(function))))
        return upsilon
