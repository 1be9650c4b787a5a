"""From values back to types, keeping synonyms, maps and sharing as they are."""

from collections.abc import Callable

from rome_core.base.budget import spend
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import apply, evaluate, force, fresh
from rome_core.types.kinds import Kind, entry_kind, parameter_kind
from rome_core.types.values import Value

_LARGE_ENVIRONMENT = 32


class Readback:
    """Reads values back with one memo, so that what they share their types share too."""

    def __init__(self, unsolved: Callable[[t.Meta], None] | None = None) -> None:
        """`unsolved` is called on each metavariable without a solution, and may give it one."""
        self._unsolved = unsolved
        self._memo: dict[Value, t.Type] = {}

    def type(self, value: Value) -> t.Type:
        if type(value) is v.Neutral:
            value = force(value)
        known = value.source or self._memo.get(value)
        if known is None:
            spend()
            known = self._memo[value] = self._read(value)
        return known

    def predicate(self, predicate: v.Predicate) -> t.Predicate:
        return t.Predicate(predicate.relation, tuple(map(self.type, predicate.rows)))

    def _read(self, value: Value) -> t.Type:
        read = self.type
        if isinstance(value, v.Neutral):
            if self._unsolved is not None and isinstance(value.head, t.Meta):
                self._unsolved(value.head)
                if value.head.solution is not None:
                    return read(value)
            return self._applied(value.head, value.arguments)
        if isinstance(value, v.Folded):
            return self._applied(value.synonym, value.arguments)
        if isinstance(value, v.Arrow):
            return t.Arrow(read(value.parameter), read(value.result))
        if isinstance(value, v.Xi):
            return t.Xi(value.former, read(value.row))
        if isinstance(value, v.Literal):
            labels = map(t.Label, value.entries, map(value.origins.get, value.entries))
            entries = zip(labels, map(read, value.entries.values()), strict=True)
            return t.Row(tuple(entries), entry_kind(value.kind))
        if isinstance(value, v.Labelled):
            return t.Row(((read(value.label), read(value.entry)),), entry_kind(value.kind))
        if isinstance(value, v.Singleton):
            return t.Singleton(read(value.operand))
        if isinstance(value, v.Label):
            return t.Label(value.name, value.origin)
        if isinstance(value, v.Closure):
            return self._under(value, lambda var: self._bind(var.name, var.kind))
        if isinstance(value, v.Qualified):
            return t.Qualified(self.predicate(value.predicate), read(value.body))
        if isinstance(value, v.Map):
            return t.Map(read(value.operator), read(value.row))
        if isinstance(value, v.Complement):
            return t.Complement(read(value.whole), read(value.removed))
        if isinstance(value, v.Mu):
            return self._applied(t.Mu(read(value.functor), value.is_equirecursive), value.arguments)
        if isinstance(value, v.Sum):
            return t.Sum(read(value.left), read(value.right))
        if isinstance(value, v.Conjunction):
            return t.Conjunction(tuple(map(self.predicate, value.predicates)))
        if isinstance(value, v.Applying | v.Composed | v.Forming):
            var, argument = self._bind("t", parameter_kind(value.kind))
            return t.Lambda(var, read(apply(value, argument)))
        return t.STRING if isinstance(value, v.String) else t.Unknown(value.kind)

    def _under(self, closure: v.Closure, bind: Callable[[t.Var], tuple[t.Var, Value]]) -> t.Type:
        spend()
        binder, environment = closure.binder, dict(closure.environment)
        var, environment[binder.var] = bind(binder.var)
        body, inner = binder.body, []
        # To open each of a long run of quantifiers in turn would copy the environment each time.
        while type(body) is t.Forall and len(environment) > _LARGE_ENVIRONMENT:
            following, environment[body.var] = bind(body.var)
            inner.append(following)
            body = body.body
        body = self.type(evaluate(body, environment))
        for following in reversed(inner):
            body = t.Forall(following, body)
        if isinstance(binder, t.Exists):
            return t.Exists(var, body, binder.packed)
        return t.Forall(var, body) if isinstance(binder, t.Forall) else t.Lambda(var, body)

    def _bind(self, name: str, kind: Kind) -> tuple[t.Var, Value]:
        return fresh(name, kind)

    def _applied(self, head: t.Type, arguments: tuple[Value, ...]) -> t.Type:
        for argument in arguments:
            head = t.Apply(head, self.type(argument))
        return head


def read_back(value: Value) -> t.Type:
    return Readback().type(value)
