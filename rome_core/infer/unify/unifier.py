"""Unification. It makes only choices that lose no solution, and postpones the rest."""

from collections.abc import Hashable

from rome_core.base.budget import spend
from rome_core.infer.alternatives import Alternative
from rome_core.infer.unify.abstraction import Abstraction, Undecided, assign_in_scope, is_pattern
from rome_core.infer.unify.refolding import Unfoldings, key_of, only_selects
from rome_core.infer.unify.rows import unify_rows
from rome_core.infer.unify.store import Infinite, Met, Mismatch, Store, flexible_head
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import apply, force, fresh, head_normal, instantiate, unfold
from rome_core.types.kinds import ArrowKind, RowKind, resolve
from rome_core.types.recursion import Unrollings, needs_unrolling, unrolls
from rome_core.types.roles import FLEXIBLE, UNUSED, roles_of
from rome_core.types.values import Value

_MANY_TASKS = 32


class Unifier(Store):
    def __init__(self, *, tracks_labels: bool = False, postpones_cycles: bool = False) -> None:
        super().__init__(tracks_labels=tracks_labels)
        self.postpones_cycles = postpones_cycles
        # Pairs already made equal: without it, shared types would be compared as trees.
        self._equal: set[Hashable] = set()
        self.unfoldings: Unfoldings = {}
        self._unrollings = Unrollings()
        # Those that might mend a failure, judging by what has been compared.
        self.alternatives: set[Alternative] = set()

    def undo(self, mark: int) -> None:
        if len(self.trail) > mark:
            self._equal.clear()
            super().undo(mark)

    def mismatch(self, actual: Value, expected: Value) -> Mismatch | None:
        """Unifies the two, or else changes nothing and says where they differ."""
        mark = len(self.trail)
        try:
            self.unify(actual, expected)
        except Mismatch as mismatch:
            self.undo(mark)
            return mismatch
        return None

    def attempt(self, actual: Value, expected: Value) -> bool:
        return actual is expected or self.mismatch(actual, expected) is None

    def could_unify(self, actual: Value, expected: Value) -> bool:
        """Nothing is changed."""
        with self.trial():
            return self.attempt(actual, expected)

    def unify(self, actual: Value, expected: Value) -> None:
        """Takes two types of one kind. If it raises `Mismatch`, the caller must undo its work."""
        if type(actual) is v.Neutral and actual.head.solution is not None:
            actual = force(actual)
        if type(expected) is v.Neutral and expected.head.solution is not None:
            expected = force(expected)
        if actual is expected:
            return
        one = flexible_head(actual) if type(actual) is v.Neutral else None
        other = flexible_head(expected) if type(expected) is v.Neutral else None
        spend()
        if one or other:
            self._unify_flexible(actual, expected, one, other)
        elif type(actual) is v.Folded or type(expected) is v.Folded:
            self._unify_folded(actual, expected)
        elif type(actual) is v.Arrow and type(expected) is v.Arrow:
            self.within("parameter", "", actual.parameter, expected.parameter)
            self.within("result", "", actual.result, expected.result)
        elif type(actual) is v.Unknown or type(expected) is v.Unknown:
            self.mark_erroneous(actual, expected)
        elif type(actual) is v.Xi and type(expected) is v.Xi and actual.former == expected.former:
            if (actual, expected) not in self._equal:
                self.within(actual.former, "", actual.row, expected.row)
                self._equal.add((actual, expected))
        elif type(actual) is v.Singleton and type(expected) is v.Singleton:
            self.unify_at_any_kind(actual.operand, expected.operand)
        elif type(actual) is v.Neutral and type(expected) is v.Neutral:
            self._unify_spines(actual, expected)
        elif type(kind := resolve(actual.kind)) is RowKind:
            unify_rows(self, actual, expected)
        elif type(kind) is ArrowKind:
            _, argument = fresh("t", kind.parameter)
            self.unify(apply(actual, argument), apply(expected, argument))  # e-η
        else:
            self._unify_constructed(actual, expected)

    def within(self, step: str, name: str, actual: Value, expected: Value) -> None:
        """Unifies parts of two types, and says in a mismatch which parts they were."""
        try:
            self.unify(actual, expected)
        except Mismatch as mismatch:
            mismatch.path.append((step, name))
            raise

    def unify_at_any_kind(self, actual: Value, expected: Value) -> None:
        if not self.unify_kinds(actual.kind, expected.kind):
            self.alternatives.add(Alternative.OTHER_KINDS)
            if not any(type(head_normal(side)) is v.Unknown for side in (actual, expected)):
                raise Mismatch(actual, expected)
            self.mark_erroneous(actual, expected)
        else:
            self.unify(actual, expected)

    def meet(self, one: t.Origin | None, other: t.Origin | None) -> None:
        if self.tracks_labels and one is not None and other is not None and one != other:
            self.trail.append(Met(one, other))

    def _unify_constructed(self, actual: Value, expected: Value) -> None:
        match actual, expected:
            case v.Label(), v.Label() if actual.name == expected.name:
                self.meet(actual.origin, expected.origin)
            case v.Mu(), v.Mu() if self.unify_kinds(actual.functor.kind, expected.functor.kind):
                self.within("Mu", "", actual.functor, expected.functor)
                for arguments in zip(actual.arguments, expected.arguments, strict=True):
                    self.within("argument", "Mu", *arguments)
            case v.Closure(), v.Closure() if v.same_quantifier(
                actual, expected
            ) and self.unify_kinds(actual.binder.var.kind, expected.binder.var.kind):
                _, argument = fresh(expected.binder.var.name, expected.binder.var.kind)
                self.unify(instantiate(actual, argument), instantiate(expected, argument))
            case v.Qualified(), v.Qualified() if (
                actual.predicate.relation == expected.predicate.relation
            ):
                for rows in zip(actual.predicate.rows, expected.predicate.rows, strict=True):
                    self.unify_at_any_kind(*rows)
                self.unify(actual.body, expected.body)
            case _ if needs_unrolling(actual, expected):  # e-μ
                self._unify_unrolled(actual, expected)
            case _:
                if type(actual) is v.Exists or type(expected) is v.Exists:
                    self.alternatives.add(Alternative.LATE_TERMS)
                raise Mismatch(actual, expected)

    def _unify_unrolled(self, actual: Value, expected: Value) -> None:
        with self._unrollings.of(actual, expected) as unrolled:
            if unrolled is None:
                raise Mismatch(actual, expected)
            try:
                self.unify(*unrolled)
            except Mismatch as mismatch:
                if not mismatch.path:
                    mismatch.actual, mismatch.expected = actual, expected
                raise

    def _unify_spines(self, actual: v.Neutral, expected: v.Neutral) -> None:
        if actual.head is not expected.head:
            if type(resolve(actual.kind)) is RowKind:
                self.alternatives.add(Alternative.LATE_TERMS)
            raise Mismatch(actual, expected)
        for arguments in zip(actual.arguments, expected.arguments, strict=False):
            self.within("argument", actual.head.name, *arguments)

    def _unify_folded(self, actual: Value, expected: Value) -> None:
        key = _identity(actual), _identity(expected)
        if key in self._equal:
            return
        if type(actual) is not v.Folded or type(expected) is not v.Folded:
            self._unify_unfolded(actual, expected, type(actual) is v.Folded)
        elif actual.synonym is not expected.synonym:
            self._unify_unfolded(actual, expected, _urgency(actual) >= _urgency(expected))
        elif not self._unify_arguments(actual, expected):
            self._unify_unfolded(actual, expected, True)
        self._equal.add(key)

    def unfold(self, folded: v.Folded) -> Value:
        """Remembers the synonym, so that an inferred type can be shown with it."""
        unfolded = folded.unfolded or unfold(folded)
        if (key := key_of(unfolded)) is not None:
            self.unfoldings.setdefault(key, folded)
        return unfolded

    def _unify_unfolded(self, actual: Value, expected: Value, unfold_actual: bool) -> None:
        one, other = actual, expected
        if unfold_actual and type(actual) is v.Folded:
            one = self.unfold(actual)
        elif type(expected) is v.Folded:
            other = self.unfold(expected)
        try:
            self.unify(one, other)
        except Mismatch as mismatch:
            if not mismatch.path:
                mismatch.actual, mismatch.expected = actual, expected
            raise

    def _unify_arguments(self, actual: v.Folded, expected: v.Folded) -> bool:
        """False if they differ, but the synonym may be equal at them all the same."""
        roles, mark = roles_of(actual.synonym), len(self.trail)
        try:
            for role, one, other in zip(roles, actual.arguments, expected.arguments, strict=False):
                if role != UNUSED:
                    self.within("argument", actual.synonym.name, one, other)
        except Mismatch:
            if FLEXIBLE not in roles:
                raise
            self.undo(mark)
            return False
        return True

    def _unify_flexible(
        self, actual: Value, expected: Value, one: t.Meta | None, other: t.Meta | None
    ) -> None:
        """`one` and `other` are their heads, where those are metavariables."""
        if one is other:
            if not convertible(actual, expected):
                self.postpone(actual, expected)
            return
        sides = (actual, expected), (expected, actual)
        if one is None or (other is not None and _solved_sooner(other) > _solved_sooner(one)):
            sides = sides[1], sides[0]
        for flexible, value in sides:
            if (
                type(flexible) is v.Neutral
                and type(flexible.head) is t.Meta
                and not flexible.arguments
                and assign_in_scope(self, flexible.head, value)
            ):
                return
        if self._unify_exposed(actual, expected):
            return
        if not any(self._solve_pattern(*side, actual, expected) for side in sides):
            self.postpone(actual, expected)

    def _unify_exposed(self, actual: Value, expected: Value) -> bool:
        """Settles the case where a synonym or a map hides a second metavariable, or an error."""
        one, other = head_normal(actual), head_normal(expected)
        if type(one) is v.Unknown or type(other) is v.Unknown:
            self.mark_erroneous(actual, expected)
        elif (
            (one is not actual or other is not expected)
            and flexible_head(one)
            and flexible_head(other)
        ):
            self.unify(one, other)
        elif (unrolls(one) or unrolls(other)) and convertible(one, other):
            pass  # e-μ: `?f (Mu ?f)` is `Mu ?f`
        elif (type(one) is v.Map and one.row is other) or (
            type(other) is v.Map and other.row is one
        ):
            unify_rows(self, one, other)
        else:
            return False
        return True

    def _solve_pattern(self, flexible: Value, value: Value, actual: Value, expected: Value) -> bool:
        meta, mark = flexible_head(flexible), len(self.trail)
        if meta is None or not isinstance(flexible, v.Neutral) or not is_pattern(flexible):
            return False
        try:
            self.assign(meta, Abstraction(self, meta, flexible.arguments).operator(value))
        except Undecided:
            self.undo(mark)
            return False
        except Mismatch as mismatch:
            if type(mismatch) is Infinite:
                self.alternatives.add(Alternative.LATE_OCCURS_CHECK)
                if self.postpones_cycles:
                    self.undo(mark)
                    return False
            mismatch.actual, mismatch.expected = actual, expected
            raise
        return True


def _solved_sooner(meta: t.Meta) -> tuple[int, float]:
    """Of two metavariables, one that wakes far less; else the deeper, which can mention more."""
    woken = 1 + len(meta.waiting) // _MANY_TASKS if meta.waiting else 0
    return -woken, meta.level


def _urgency(folded: v.Folded) -> tuple[bool, int]:
    """Of two synonyms, the one to unfold is that which may turn out to be the other."""
    return only_selects(folded), folded.synonym.height


def _identity(value: Value) -> Hashable:
    return (value.synonym, *value.arguments) if type(value) is v.Folded else value
