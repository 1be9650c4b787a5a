"""Random well-kinded types, with every construct and at higher kinds."""

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from rome_core.types import syntax as t
from rome_core.types.kinds import (
    FUNCTOR,
    LABEL,
    ROW_OF_TYPES,
    STAR,
    ArrowKind,
    RowKind,
    ends_in_label,
    same_kind,
    show_kind,
)

LABELS = ("1", "A", "a", "b", "c")
# Some hints clash with each other, with a synonym or with a reserved word.
HINTS = ("t", "t", "t1", "f", "z", "S0", "Pi", "_")
_COMMON_KINDS = (STAR, STAR, STAR, LABEL, ROW_OF_TYPES, ROW_OF_TYPES, FUNCTOR, RowKind(FUNCTOR))


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


class TypeGenerator:
    """Types over `variables`, which may use the `synonyms` declared along the way."""

    def __init__(self, random, size):
        self.random, self.size = random, size
        self.synonyms = {}
        self.variables = tuple(self.variable(self.kind()) for _ in range(random.randint(0, 5)))

    def kind(self, depth=2):
        roll = self.random.random()
        if depth == 0 or roll < 0.7:
            return self.random.choice(_COMMON_KINDS)
        if roll < 0.85:
            return RowKind(self.kind(depth - 1))
        return ArrowKind(self.kind(depth - 1), self.kind(depth - 1))

    def variable(self, kind):
        return t.Var(self.random.choice(HINTS), kind)

    def open(self, kind, *more):
        return self.type(kind, self.variables + more, self.size)

    def closed(self):
        return self.close(self.open(STAR if self.random.random() < 0.6 else self.kind()))

    def close(self, type_):
        binder = t.Forall if type_.kind is STAR else t.Lambda
        for var in self.variables:
            type_ = binder(var, type_)
        return type_

    def type(self, kind, scope, size):
        neutral = self._neutral(kind, scope, size)
        if neutral is not None:
            return neutral
        if size <= 0 or self.random.random() < 0.55:
            return self._constructed(kind, scope, size)
        if not ends_in_label(kind) and self.random.random() < 0.4:
            former = self.random.choice(("Pi", "Sigma"))
            return t.Xi(former, self.type(RowKind(kind), scope, size - 1))
        if self.random.random() < 0.4:
            return self._synonym(kind, size - 1)
        argument = self._anything(scope, size - 1)
        return t.Apply(self.type(ArrowKind(argument.kind, kind), scope, size - 1), argument)

    def predicate(self, scope, size):
        relation = self.random.choice(("<", "<", "+", "Fold"))
        kind = self._row_kind(scope)
        count = {"<": 2, "+": 3, "Fold": 1}[relation]
        return t.Predicate(relation, tuple(self.type(kind, scope, size) for _ in range(count)))

    def literal(self, entry_kind, scope, size):
        names = sorted(self.random.sample(LABELS, self.random.randint(0, 3)))
        entries = tuple((t.Label(name), self.type(entry_kind, scope, size)) for name in names)
        return t.Row(entries, entry_kind)

    def _anything(self, scope, size):
        in_scope = scope and self.random.random() < 0.5
        return self.type(self.random.choice(scope).kind if in_scope else self.kind(), scope, size)

    def _row_kind(self, scope):
        kinds = [var.kind for var in scope if isinstance(var.kind, RowKind)]
        return self.random.choice([*kinds, *kinds, RowKind(self.kind())])

    def _neutral(self, kind, scope, size):
        if size > 0 and self.random.random() < 0.65:
            return None
        heads = [*scope, *self.synonyms.values()]
        for head in self.random.sample(heads, len(heads)):
            parameters, result = [], head.kind
            while size > 0 and not same_kind(result, kind) and isinstance(result, ArrowKind):
                parameters.append(result.parameter)
                result = result.result
            if same_kind(result, kind):
                for parameter in parameters:
                    head = t.Apply(head, self.type(parameter, scope, size - 1))
                return head
        return None

    def _synonym(self, kind, size):
        body = self.type(kind, (), size)
        height = len(self.synonyms)
        self.synonyms[f"S{height}"] = t.Synonym(f"S{height}", "Main", body, height)
        return self.synonyms[f"S{height}"]

    def _constructed(self, kind, scope, size):
        if isinstance(kind, ArrowKind):
            var = self.variable(kind.parameter)
            return t.Lambda(var, self.type(kind.result, (*scope, var), size - 1))
        if isinstance(kind, RowKind):
            return self._row(kind, scope, size - 1)
        if kind is LABEL:
            return t.Label(self.random.choice(LABELS))
        return t.STRING if size <= 0 else self._proper(scope, size - 1)

    def _row(self, kind, scope, size):
        form = self.random.choice(("literal", "labelled", "map", "map", "complement"))
        if size < 0 or form == "literal":
            return self.literal(kind.entry, scope, size)
        if form == "labelled":
            entry = self.type(LABEL, scope, size), self.type(kind.entry, scope, size)
            return t.Row((entry,), kind.entry)
        if form == "complement":
            return t.Complement(self.type(kind, scope, size), self.type(kind, scope, size))
        source = self._row_kind(scope)
        operator = self.type(ArrowKind(source.entry, kind.entry), scope, size + 1)
        return t.Map(operator, self.type(source, scope, size))

    def _proper(self, scope, size):
        form = self.random.choice(("arrow", "arrow", "forall", "qualified", "singleton", "mu"))
        if form == "arrow":
            return t.Arrow(self.type(STAR, scope, size), self.type(STAR, scope, size))
        if form == "forall":
            var = self.variable(self.kind())
            return t.Forall(var, self.type(STAR, (*scope, var), size))
        if form == "qualified":
            return t.Qualified(self.predicate(scope, size), self.type(STAR, scope, size))
        if form == "singleton":
            return t.Singleton(self._anything(scope, size))
        return t.Mu(self.type(FUNCTOR, scope, size))


type_generators = st.builds(TypeGenerator, st.randoms(use_true_random=True), st.integers(2, 5))


def nameless(type_, bound=()):
    """A form in which α-equivalent types are equal. It knows nothing of evaluation."""
    if isinstance(type_, t.Var):
        return bound[::-1].index(type_) if type_ in bound else type_
    if isinstance(type_, t.Synonym):
        return type_
    own = [getattr(type_, field, None) for field in ("name", "former")]
    if isinstance(type_, t.Qualified):
        own.append(type_.predicate.relation)
    if isinstance(type_, t.Forall | t.Lambda):
        own.append(show_kind(type_.var.kind))
        bound = (*bound, type_.var)
    parts = [nameless(part, bound) for part in t.parts(type_)]
    return type(type_).__name__, show_kind(type_.kind), *own, *parts
