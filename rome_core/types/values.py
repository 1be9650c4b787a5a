"""What types evaluate to.

Binders are closures. Synonyms, maps and complements stay as they were written until
`evaluation.head_normal` looks at them, so that messages can use the author's words.
"""

from __future__ import annotations

from rome_core.base.records import NamedTuple
from rome_core.types import syntax
from rome_core.types.kinds import (
    LABEL,
    PREDICATES,
    ROW_OF_TYPES,
    STAR,
    ArrowKind,
    Kind,
    RowKind,
    entry_kind,
    parameter_kind,
    result_kind,
)
from rome_core.types.syntax import Former, Meta, Origin, Relation, Synonym, Type, Var


class Value:
    kind: Kind = STAR
    # The closed type that this is the value of, if it is known to be closed.
    source: Type | None = None
    # Whether a value of this form can be other than head normal.
    may_reduce = False

    def parts(self) -> tuple[Value, ...]:
        """The values that this one is built from; a closure gives those that it captured."""
        return ()


Environment = dict[Var, Value]


class Neutral(Value):
    """A variable or metavariable with its arguments, at any kind."""

    may_reduce = True
    # The metavariable's solution, and what it gives with these arguments.
    reduced: tuple[Value, Value] | None = None

    def __init__(self, head: Var | Meta, arguments: tuple[Value, ...], kind: Kind) -> None:
        self.head, self.arguments, self.kind = head, arguments, kind

    def parts(self) -> tuple[Value, ...]:
        return self.arguments


class Folded(Value):
    """A synonym with its arguments."""

    may_reduce = True
    unfolded: Value | None = None

    def __init__(self, synonym: Synonym, arguments: tuple[Value, ...], kind: Kind) -> None:
        self.synonym, self.arguments, self.kind = synonym, arguments, kind

    def parts(self) -> tuple[Value, ...]:
        return self.arguments


class Unknown(Value):
    def __init__(self, kind: Kind) -> None:
        self.kind = kind


class String(Value):
    pass


class Label(Value):
    kind = LABEL

    def __init__(self, name: str, origin: Origin | None = None) -> None:
        self.name, self.origin = name, origin


class Singleton(Value):
    def __init__(self, operand: Value) -> None:
        self.operand = operand

    def parts(self) -> tuple[Value, ...]:
        return (self.operand,)


class Arrow(Value):
    def __init__(self, parameter: Value, result: Value) -> None:
        self.parameter, self.result = parameter, result

    def parts(self) -> tuple[Value, ...]:
        return self.parameter, self.result


class Closure(Value):
    def __init__(self, binder: syntax.Binder, environment: Environment) -> None:
        self.binder, self.environment, self.kind = binder, environment, binder.kind

    def parts(self) -> tuple[Value, ...]:
        captured, free = self.environment, syntax.oldest_first(self.binder.free)
        return tuple([captured[var] if var in captured else neutral(var) for var in free])


class Forall(Closure):
    pass


class Exists(Closure):
    binder: syntax.Exists


class Lambda(Closure):
    pass


class Predicate(NamedTuple):
    relation: Relation
    rows: tuple[Value, ...]


class Qualified(Value):
    def __init__(self, predicate: Predicate, body: Value) -> None:
        self.predicate, self.body = predicate, body

    def parts(self) -> tuple[Value, ...]:
        return *self.predicate.rows, self.body


class Literal(Value):
    """A row whose labels are constants. `entries` is in label order."""

    def __init__(self, entries: dict[str, Value], origins: dict[str, Origin], kind: Kind) -> None:
        self.entries, self.origins, self.kind = entries, origins, kind

    def parts(self) -> tuple[Value, ...]:
        return tuple(self.entries.values())


class Labelled(Value):
    """{ξ ▹ τ}, until ξ is seen to be a constant."""

    may_reduce = True
    # The constant, and the literal with it.
    reduced: tuple[Value, Value] | None = None

    def __init__(self, label: Value, entry: Value, kind: Kind) -> None:
        self.label, self.entry, self.kind = label, entry, kind

    def parts(self) -> tuple[Value, ...]:
        return self.label, self.entry


class Map(Value):
    may_reduce = True
    # The row's head normal form, and the map pushed into it.
    reduced: tuple[Value, Value] | None = None

    def __init__(self, operator: Value, row: Value) -> None:
        self.operator, self.row = operator, row
        self.kind = RowKind(result_kind(operator.kind))

    def parts(self) -> tuple[Value, ...]:
        return self.operator, self.row


class Complement(Value):
    may_reduce = True
    # The two rows' head normal forms, and their difference.
    reduced: tuple[Value, Value, Value] | None = None

    def __init__(self, whole: Value, removed: Value) -> None:
        self.whole, self.removed, self.kind = whole, removed, whole.kind

    def parts(self) -> tuple[Value, ...]:
        return self.whole, self.removed


class Xi(Value):
    def __init__(self, former: Former, row: Value) -> None:
        self.former, self.row = former, row
        self.kind = STAR if row.kind is ROW_OF_TYPES else entry_kind(row.kind)
        self.may_reduce = self.kind is not STAR

    def parts(self) -> tuple[Value, ...]:
        return (self.row,)


class Mu(Value):
    """With its arguments, if it is of a higher kind."""

    # Kept by `recursion.unroll`.
    unrolled: Value | None = None

    def __init__(
        self,
        functor: Value,
        is_equirecursive: bool = False,
        arguments: tuple[Value, ...] = (),
        kind: Kind = STAR,
    ) -> None:
        self.functor, self.is_equirecursive = functor, is_equirecursive
        self.arguments, self.kind = arguments, kind

    def parts(self) -> tuple[Value, ...]:
        return self.functor, *self.arguments


class Sum(Value):
    def __init__(self, left: Value, right: Value) -> None:
        self.left, self.right, self.kind = left, right, left.kind

    def parts(self) -> tuple[Value, ...]:
        return self.left, self.right


class Conjunction(Value):
    kind = PREDICATES

    def __init__(self, predicates: tuple[Predicate, ...]) -> None:
        self.predicates = predicates

    def parts(self) -> tuple[Value, ...]:
        return tuple(row for predicate in self.predicates for row in predicate.rows)


# The operators that the equivalence rules themselves introduce.


class Applying(Value):
    """λf. f τ, for an `f` of the given kind."""

    def __init__(self, argument: Value, function_kind: Kind) -> None:
        self.argument = argument
        self.kind = ArrowKind(function_kind, result_kind(function_kind))

    def parts(self) -> tuple[Value, ...]:
        return (self.argument,)


class Composed(Value):
    """φ1 ∘ φ2"""

    def __init__(self, outer: Value, inner: Value) -> None:
        self.outer, self.inner = outer, inner
        self.kind = ArrowKind(parameter_kind(inner.kind), result_kind(outer.kind))

    def parts(self) -> tuple[Value, ...]:
        return self.outer, self.inner


class Forming(Value):
    """Ξ^κ, not yet applied to a row."""

    def __init__(self, former: Former, kind: Kind) -> None:
        self.former = former
        self.kind = ArrowKind(RowKind(kind), kind)


STRING = String()


def fresh_meta(name: str, kind: Kind, level: float, solution: Value | None = None) -> Value:
    meta = Meta(name, kind, level)
    value = Neutral(meta, (), kind)
    meta.solution, meta.value = solution, None if solution else value
    return value


def same_quantifier(a: Closure, b: Closure) -> bool:
    if isinstance(a, Exists) and isinstance(b, Exists):
        return a.binder.packed == b.binder.packed
    return type(a) is type(b)


def neutral(head: Var | Meta) -> Value:
    """The one value of a free variable or a metavariable."""
    value = head.value
    if value is None:
        value = head.value = Neutral(head, (), head.kind)
    return value
