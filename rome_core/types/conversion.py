"""Type equivalence, Δ ⊢ τ ≡ υ : κ, decided on values without building their normal forms.

`head_normal` applies the rules that compute. Here are the rest: e-η, e-map-id and the congruences.
"""

from collections.abc import Hashable, Iterable
from itertools import starmap

from rome_core.base.budget import BudgetExceeded, limited_to, spend
from rome_core.types import values as v
from rome_core.types.evaluation import (
    apply,
    entry_variable,
    evaluate,
    force,
    fresh,
    head_normal,
    instantiate,
    split_map,
    unfold,
)
from rome_core.types.kinds import ArrowKind, resolve, same_kind
from rome_core.types.recursion import Unrollings, needs_unrolling
from rome_core.types.roles import FLEXIBLE, RIGID, roles_of
from rome_core.types.shapes import Shapes
from rome_core.types.syntax import Type
from rome_core.types.values import Value

_WORK_ON_A_COMPARISON = 100_000


def convertible(a: Value, b: Value) -> bool:
    """An unsolved metavariable equals only itself, and `Unknown` equals nothing."""
    return Conversion().types(a, b)


def surely_equal(a: Type, b: Type) -> bool:
    """False too if it takes long to tell."""
    try:
        with limited_to(_WORK_ON_A_COMPARISON):
            return convertible(evaluate(a), evaluate(b))
    except (BudgetExceeded, RecursionError):
        return False


def convertible_predicates(a: v.Predicate, b: v.Predicate) -> bool:
    return Conversion().predicates(a, b)


class Conversion:
    """Comparisons that share a memo, which is valid until a metavariable's solution changes."""

    def __init__(self) -> None:
        self._memo: dict[Hashable, bool] = {}
        self._shapes = Shapes()
        self._unrollings = Unrollings()

    def types(self, a: Value, b: Value) -> bool:
        return same_kind(a.kind, b.kind) and self._equal(a, b)

    def predicates(self, a: v.Predicate, b: v.Predicate) -> bool:  # e-ξ≲, e-ξ⊙
        return (
            a.relation == b.relation
            and same_kind(a.rows[0].kind, b.rows[0].kind)
            and self._all_equal(a.rows, b.rows)
        )

    def _all_equal(self, lefts: Iterable[Value], rights: Iterable[Value]) -> bool:
        return all(map(self._equal, lefts, rights))

    def _equal(self, a: Value, b: Value) -> bool:
        """For values of one kind."""
        a, b = force(a), force(b)
        if a is b:
            return type(a) is not v.Unknown  # e-refl
        verdict = self._memo.get((a, b))
        if verdict is None:
            spend()
            folded = type(a) is v.Folded or type(b) is v.Folded
            verdict = self._memo[a, b] = self._folded(a, b) if folded else self._unfolded(a, b)
        return verdict

    def _folded(self, a: Value, b: Value) -> bool:
        """At least one side is a synonym, and it is unfolded only if its arguments cannot tell."""
        if type(a) is v.Folded and type(b) is v.Folded and self._same_operator(a, b):
            verdict = self._by_arguments(a, b)
            if verdict is not None:
                return verdict
        key = self._shapes.of(a), self._shapes.of(b)
        if key not in self._memo:
            self._memo[key] = self._equal(*_unfold_higher(a, b))
        return self._memo[key]

    def _same_operator(self, a: v.Folded, b: v.Folded) -> bool:
        """Two synonyms for one operator are compared once, rather than at every argument."""
        if a.synonym is b.synonym:
            return True
        if not a.arguments or not same_kind(a.synonym.kind, b.synonym.kind):
            return False
        key = a.synonym, b.synonym
        if key not in self._memo:
            self._memo[key] = self._equal(evaluate(a.synonym.body), evaluate(b.synonym.body))
        return self._memo[key]

    def _by_arguments(self, a: v.Folded, b: v.Folded) -> bool | None:
        if not a.arguments:
            return True
        triples = list(zip(roles_of(a.synonym), a.arguments, b.arguments, strict=False))
        for needed, if_unequal in ((RIGID, False), (FLEXIBLE, None)):
            for role, left, right in triples:
                if role == needed and not self._equal(left, right):
                    return if_unequal
        return True

    def _unfolded(self, a: Value, b: Value) -> bool:
        kind = resolve(a.kind)
        if type(kind) is ArrowKind:  # e-η, e-ξλ
            _, argument = fresh("t", kind.parameter)
            return self._equal(apply(a, argument), apply(b, argument))
        a, b = head_normal(a), head_normal(b)
        if needs_unrolling(a, b):  # e-μ
            with self._unrollings.of(a, b) as unrolled:
                return unrolled is not None and self._equal(*unrolled)
        if type(a) is v.Map or type(b) is v.Map:
            return self._maps(a, b)
        if type(a) is v.Neutral and type(b) is v.Neutral:  # e-ξapp
            return (
                a.head is b.head
                and len(a.arguments) == len(b.arguments)
                and self._all_equal(a.arguments, b.arguments)
            )
        if type(a) is v.Literal and type(b) is v.Literal:  # e-ξ{}
            return a.entries.keys() == b.entries.keys() and self._all_equal(a.parts(), b.parts())
        if type(a) is v.Xi and type(b) is v.Xi:  # e-ξΞ
            return a.former == b.former and self._equal(a.row, b.row)
        if type(a) is v.Singleton and type(b) is v.Singleton:  # e-ξ#
            return self.types(a.operand, b.operand)
        if type(a) is v.Label and type(b) is v.Label:
            return a.name == b.name
        if isinstance(a, v.Closure) and isinstance(b, v.Closure):  # e-ξ∀
            if not v.same_quantifier(a, b):
                return False
            _, argument = fresh("t", a.binder.var.kind)
            return same_kind(argument.kind, b.binder.var.kind) and self._equal(
                instantiate(a, argument), instantiate(b, argument)
            )
        if type(a) is v.Qualified and type(b) is v.Qualified:  # e-ξ⇒
            return self.predicates(a.predicate, b.predicate) and self._equal(a.body, b.body)
        if type(a) is v.Mu and type(b) is v.Mu:
            # A functor is evaluated anew at each argument, so only shapes show what it shares.
            key = self._shapes.of(a), self._shapes.of(b)
            if key not in self._memo:
                self._memo[key] = (
                    a.is_equirecursive == b.is_equirecursive
                    and self.types(a.functor, b.functor)
                    and self._all_equal(a.arguments, b.arguments)
                )
            return self._memo[key]
        if type(a) is not type(b) or type(a) is v.Unknown:
            return False
        if type(a) is v.Conjunction and type(b) is v.Conjunction:
            pairs = zip(a.predicates, b.predicates, strict=False)
            return len(a.predicates) == len(b.predicates) and all(starmap(self.predicates, pairs))
        return self._all_equal(a.parts(), b.parts())  # →, ∖, {n ▹ τ} and String

    def _maps(self, a: Value, b: Value) -> bool:
        """Maps over neutral rows, where a bare row is its own identity map (e-map-id)."""
        (f, left), (g, right) = split_map(a), split_map(b)
        if type(left) is not v.Neutral or type(right) is not v.Neutral:
            return False
        if not self.types(left, right):
            return False
        _, x = entry_variable(left)
        return self._equal(x if f is None else apply(f, x), x if g is None else apply(g, x))


def _unfold_higher(a: Value, b: Value) -> tuple[Value, Value]:
    """The higher synonym may unfold to the lower one, but never the other way round."""
    left = a.synonym.height if type(a) is v.Folded else -1
    right = b.synonym.height if type(b) is v.Folded else -1
    return (
        unfold(a) if type(a) is v.Folded and left >= right else a,
        unfold(b) if type(b) is v.Folded and right >= left else b,
    )
