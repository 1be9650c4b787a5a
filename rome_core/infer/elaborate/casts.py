"""Rows that contain each other may stand for each other, by `cast`."""

from rome_core.base.records import NamedTuple
from rome_core.infer.blame import Checked
from rome_core.infer.context import Context
from rome_core.infer.elaborate.building import Coercion, Writer
from rome_core.infer.entail.bounds import Contradiction
from rome_core.infer.entail.goals import Goal, Use
from rome_core.infer.entail.proofs import contains
from rome_core.infer.unify.rows import as_written, is_open
from rome_core.infer.unify.store import Mismatch, mentions
from rome_core.infer.unify.unifier import Unifier
from rome_core.kernel import terms as m
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import (
    apply,
    evaluate,
    force,
    fresh,
    head_normal,
    instantiate,
    unfold,
)
from rome_core.types.kinds import ArrowKind, RowKind, entry_kind, resolve, settled
from rome_core.types.readback import Readback
from rome_core.types.substitution import with_parts
from rome_core.types.values import Predicate, Value


def cast(context: Context, blame: Checked, mismatch: Mismatch) -> Coercion | None:
    """From the actual type to the expected one, if they differ only in such rows."""
    solver = context.solver
    with solver.trial() as trial:
        difference = _Difference(solver.unifier)
        try:
            template = difference.between(blame.actual, blame.expected)
        except Mismatch:
            return None
        rows = [(x, y) for _, x, y in difference.holes]
        goals = [
            [_SameRows(context, contains(*pair), blame, mismatch) for pair in ((x, y), (y, x))]
            for x, y in rows
        ]
        if not goals or not all(goal.may_hold() for pair in goals for goal in pair):
            return None
        trial.keep()
    solver.commit(context, blame)
    for goal in (goal for pair in goals for goal in pair):
        solver.add(goal)

    def around(writer: Writer, term: m.Term) -> m.Term:
        """One cast for each place, of which those before it have been cast already."""
        placed = {var: x for var, x, _ in difference.holes}
        for (var, x, y), pair in zip(difference.holes, goals, strict=True):
            function: m.Term = m.Constant("cast", settled(entry_kind(x.kind)))
            for argument in (evaluate(t.Lambda(var, template), dict(placed)), x, y):
                function = m.TypeApply(function, writer.type(argument))
            for goal in pair:
                function = m.EvidenceApply(function, writer.proved(goal))
            term, placed[var] = m.Apply(function, term), y
        return term

    return Coercion(around)


class _SameRows(Goal):
    """If it fails, the fault is that of the types that differ."""

    def __init__(
        self, context: Context, predicate: Predicate, blame: Checked, mismatch: Mismatch
    ) -> None:
        super().__init__(context, predicate, Use("", blame.node.span, blame.node.span, v.STRING))
        self._blame, self._mismatch = blame, mismatch

    def may_hold(self) -> bool:
        """An unknown row is waited for only in a complement, where unification is stuck."""
        unknown = [row for row in map(head_normal, self.predicate.rows) if is_open(row)]
        if unknown:
            return bool(self.context.givens) and all(type(row) is v.Complement for row in unknown)
        return self.prover().surely_proves(self.predicate)

    def fail(self, cause: Contradiction | None = None) -> None:
        self.context.solver.diagnose(self.context, self._blame, self._mismatch)
        self.abandon()


class _Hole(NamedTuple):
    var: t.Var
    actual: Value
    expected: Value


class _Difference(Readback):
    """Unifies two types but for some rows, and gives their common form with holes for those."""

    def __init__(self, unifier: Unifier) -> None:
        super().__init__()
        self._unifier, self._bound = unifier, set[t.Var]()
        self.holes: list[_Hole] = []

    def between(self, a: Value, b: Value) -> t.Type:
        if self._unifier.attempt(a, b):
            return self.type(b)
        a, b = force(a), force(b)
        if type(a) is v.Folded and type(b) is v.Folded and a.synonym is b.synonym:
            holes = len(self.holes)
            with self._unifier.trial() as trial:
                try:
                    applied = self._applied_to(a.synonym, a.arguments, b.arguments)
                except Mismatch:
                    del self.holes[holes:]
                else:
                    trial.keep()
                    return applied
        kind = resolve(a.kind)
        if type(kind) is RowKind:
            return self._rows(a, b)
        if type(a) is v.Folded or type(b) is v.Folded:
            return self.between(*(unfold(x) if type(x) is v.Folded else x for x in (a, b)))
        if type(a) is v.Xi and type(b) is v.Xi and a.former == b.former:
            return t.Xi(a.former, self.between(a.row, b.row))
        if type(kind) is ArrowKind:
            var, argument = fresh("t", kind.parameter)
            self._bound.add(var)
            return t.Lambda(var, self.between(apply(a, argument), apply(b, argument)))
        return self._constructed(a, b)

    def _constructed(self, a: Value, b: Value) -> t.Type:
        match a, b:
            case v.Neutral(), v.Neutral() if a.head is b.head:
                return self._applied_to(a.head, a.arguments, b.arguments)
            case v.Closure(), v.Closure() if v.same_quantifier(a, b):
                var, argument = fresh(b.binder.var.name, b.binder.var.kind)
                self._bound.add(var)
                if self._unifier.unify_kinds(a.binder.var.kind, var.kind):
                    body = self.between(instantiate(a, argument), instantiate(b, argument))
                    if isinstance(b, v.Exists):
                        return t.Exists(var, body, b.binder.packed)
                    return t.Forall(var, body)
            case v.Mu(), v.Mu() if a.is_equirecursive == b.is_equirecursive:
                mu = t.Mu(self._at_any_kind(a.functor, b.functor), a.is_equirecursive)
                return self._applied_to(mu, a.arguments, b.arguments)
            case v.Qualified(), v.Qualified() if a.predicate.relation == b.predicate.relation:
                return with_parts(self.type(b), list(map(self._at_any_kind, a.parts(), b.parts())))
            case (v.Arrow(), v.Arrow()) | (v.Singleton(), v.Singleton()):
                return with_parts(self.type(b), list(map(self._at_any_kind, a.parts(), b.parts())))
        raise Mismatch(a, b)

    def _at_any_kind(self, a: Value, b: Value) -> t.Type:
        if not self._unifier.unify_kinds(a.kind, b.kind):
            raise Mismatch(a, b)
        return self.between(a, b)

    def _applied_to(self, head: t.Type, a: tuple[Value, ...], b: tuple[Value, ...]) -> t.Type:
        for argument in map(self.between, a, b):
            head = t.Apply(head, argument)
        return head

    def _rows(self, a: Value, b: Value) -> t.Type:
        """The hole goes under the maps, whose operators may mention a bound variable."""
        one, other = as_written(a), as_written(b)
        if (
            type(one) is v.Map
            and type(other) is v.Map
            and self._unifier.unify_kinds(one.row.kind, other.row.kind)
            and self._unifier.attempt(one.operator, other.operator)
        ):
            return t.Map(self.type(one.operator), self.between(one.row, other.row))
        one, other = head_normal(a), head_normal(b)
        if type(one) is v.Literal and type(other) is v.Literal:
            if one.entries.keys() != other.entries.keys():
                raise Mismatch(a, b)
            entries = map(self.between, one.parts(), other.parts())
            labelled = zip(map(t.Label, one.entries), entries, strict=True)
            return t.Row(tuple(labelled), entry_kind(one.kind))
        if not self._bound.isdisjoint(mentions(a, b)):
            raise Mismatch(a, b)
        self.holes.append(_Hole(t.Var("z", a.kind), a, b))
        return self.holes[-1].var
