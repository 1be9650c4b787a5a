"""Solving `?f a1 ... an = τ` by abstracting τ over the arguments, within the scope of `?f`."""

from rome_core.infer.unify.store import (
    Escape,
    Infinite,
    Mismatch,
    Store,
    flexible_head,
    mentions,
)
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import apply, evaluate, force, fresh, head_normal, unfold
from rome_core.types.kinds import STAR, ArrowKind, Kind, RowKind, resolve, same_kind
from rome_core.types.readback import Readback
from rome_core.types.recursion import needs_unrolling
from rome_core.types.values import Value


class Undecided(Exception):
    """The offending part is an argument of a metavariable, which may yet drop it."""


def variable_of(value: Value) -> t.Var | None:
    value = head_normal(value)
    if type(value) is v.Neutral and type(value.head) is t.Var and not value.arguments:
        return value.head
    return None


def is_pattern(flexible: v.Neutral) -> bool:
    """Whether the arguments are distinct variables that the head cannot otherwise mention."""
    variables = {variable_of(argument) for argument in flexible.arguments}
    return len(variables) == len(flexible.arguments) and all(
        var is not None and var.level > flexible.head.level for var in variables
    )


def assign_in_scope(store: Store, meta: t.Meta, value: Value) -> bool:
    """The common case: the value, as written, has neither `meta` nor a variable beyond it."""
    if value.source is None and type(value) is not v.Label:
        level, deeper = meta.level, []
        for head in mentions(value):
            if head is meta:
                return False
            if head.level > level:
                if type(head) is not t.Meta:
                    return False
                deeper.append(head)
        for head in deeper:
            store.lower(head, level)
    store.assign(meta, value)
    return True


class Abstraction(Readback):
    """Reads a value back as the body of a solution for `meta`, unfolding only where it must."""

    def __init__(
        self,
        store: Store,
        meta: t.Meta,
        arguments: tuple[Value, ...],
        *,
        guessing: bool = False,
        raising: bool = True,
    ) -> None:
        super().__init__()
        self._store, self._meta, self._arguments, self._guessing = store, meta, arguments, guessing
        self._raising = raising
        self._binders: list[t.Var] = []
        self._replaced: list[tuple[Value, t.Var]] = []
        for argument in arguments:
            var = variable_of(argument)
            if var is None or var in self._binders:
                var = t.Var("t", argument.kind)
                self._replaced.append((argument, var))
            self._binders.append(var)
        self._in_scope = set(self._binders)
        self._in_arguments = set(mentions(*arguments))
        self.uses_arguments = False

    def operator(self, value: Value) -> Value:
        level, body = self._meta.level, self.type(value)
        if self._meta.level < level:
            # An outer unknown has come to mention it, so what was read must be in that scope too.
            self._memo.clear()
            return self.operator(value)
        self.uses_arguments = not body.free.isdisjoint(self._binders)
        for var in reversed(self._binders):
            if type(body) is t.Apply and body.argument is var and var not in body.function.free:
                body = body.function  # e-η
            else:
                body = t.Lambda(var, body)
        return evaluate(body)

    def type(self, value: Value) -> t.Type:
        if not self._replaced:
            return super().type(value)
        value = force(value)
        for argument, var in self._replaced:
            is_alike = same_kind(value.kind, argument.kind) and not needs_unrolling(
                head_normal(value), head_normal(argument)
            )
            if is_alike and convertible(value, argument):
                return var
        # A closed type may hold an argument too, so its source will not do.
        if value not in self._memo:
            self._memo[value] = self._read(value)
        return self._memo[value]

    def _bind(self, name: str, kind: Kind) -> tuple[t.Var, Value]:
        var, value = fresh(name, kind)
        self._in_scope.add(var)
        return var, value

    def _read(self, value: Value) -> t.Type:
        if isinstance(value, v.Neutral):
            head = value.head
            if isinstance(head, t.Meta):
                return self._read_flexible(head, value)
            if head.level > self._meta.level and head not in self._in_scope:
                raise Escape(value, value, head)
        try:
            return super()._read(value)
        except (Mismatch, Undecided):
            if isinstance(value, v.Folded):
                return self.type(unfold(value))
            if not isinstance(value, v.Map | v.Complement):
                raise
            reduced = head_normal(value)
            if reduced is not value:
                return self.type(reduced)
            if not self._guessing and any(flexible_head(force(row)) for row in value.parts()):
                raise Undecided from None
            raise

    def _read_flexible(self, meta: t.Meta, value: v.Neutral) -> t.Type:
        if meta is self._meta:
            raise Infinite(value, value)
        if (
            self._raising
            and meta not in self._in_arguments
            and (needed := self._arguments_seen_by(meta, value))
        ):
            self._raise_over(meta, needed)
            return self.type(value)
        self._store.lower(meta, self._meta.level)
        self._in_arguments.add(meta)
        try:
            return super()._read(value)
        except Mismatch:
            if not self._guessing:
                raise Undecided from None
        self._store.assign(meta, constant(value, min(meta.level, self._meta.level)))
        return self.type(value)

    def _arguments_seen_by(self, meta: t.Meta, use: v.Neutral) -> list[Value]:
        """The arguments that `meta` might stand for, and that lowering it would lose.

        A recursive type counts: a functor that held its own fixed point would be of no use.
        """
        seen = []
        for argument in self._arguments:
            heads = mentions(argument)
            level = max((head.level for head in heads if type(head) is t.Var), default=0)
            is_mu = isinstance(head_normal(argument), v.Mu) and bool(heads)
            is_new_mu = is_mu and not any(
                resolve(given.kind) is STAR and convertible(given, argument)
                for given in use.arguments
            )
            if level <= meta.level and (level > self._meta.level or is_new_mu):
                seen.append(argument)
        return seen

    def _raise_over(self, meta: t.Meta, arguments: list[Value]) -> None:
        """Replaces `meta` by a function of the arguments."""
        kind, level = resolve(meta.kind), min(meta.level, self._meta.level)
        if isinstance(kind, RowKind) and [resolve(a.kind) for a in arguments] == [STAR]:
            functor = ArrowKind(STAR, kind.entry)
            raised = t.Meta(meta.name, RowKind(functor), level)
            solution: Value = v.Map(v.Applying(arguments[0], functor), v.neutral(raised))
        else:
            for argument in reversed(arguments):
                kind = ArrowKind(argument.kind, kind)
            raised = t.Meta("f", kind, level)
            solution = v.neutral(raised)
            for argument in arguments:
                solution = apply(solution, argument)
        self._in_arguments.add(raised)
        assign_in_scope(self._store, meta, solution)


def constant(flexible: v.Neutral, level: float) -> Value:
    """A solution for the head that ignores these arguments."""

    body: t.Type = t.Meta("t", flexible.kind, level)
    for argument in reversed(flexible.arguments):
        body = t.Lambda(t.Var("t", argument.kind), body)
    return evaluate(body)
