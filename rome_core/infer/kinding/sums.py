"""`ρ1 + ρ2` as a type: a union of literals, or else a new row under `ρ1 ⊙ ρ2 ∼ z`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import NamedTuple

from rome_core.base.spans import Span
from rome_core.infer.diagnosis import kinds as diagnosis
from rome_core.infer.report import Report
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.readback import read_back

# Gives the row for a sum whose variables are all bound outside the type.
OuterSum = Callable[[t.Type, t.Type, Span], t.Type]


class Binding(NamedTuple):
    """The variables of one `forall` or `\\`. Only a `forall` of a signature takes sums."""

    variables: list[t.Var]
    sums: list[t.Predicate] | None


class Sums:
    def __init__(self, report: Report, names: set[str], outer: OuterSum | None) -> None:
        self._report, self._names, self._outer = report, names, outer
        self._bindings: list[Binding] = []

    @contextmanager
    def under(self, binding: Binding) -> Iterator[None]:
        self._bindings.append(binding)
        yield
        self._bindings.pop()

    def total(self, summands: list[tuple[t.Type, Span]]) -> t.Type:
        rows = [head_normal(evaluate(summand)) for summand, _ in summands]
        total, first = summands[0]
        if any(type(row) is v.Unknown for row in rows):
            return t.Unknown(total.kind)
        literals: list[v.Literal] = []
        for row in rows:
            if type(row) is not v.Literal:
                break
            literals.append(row)
        if len(literals) > 1:
            total = self._union(literals, [span for _, span in summands])
        for summand, span in summands[max(len(literals), 1) :]:
            if type(total) is not t.Unknown:
                total = self._named(total, summand, Span(first.start, span.end))
        return total

    def _union(self, rows: list[v.Literal], spans: list[Span]) -> t.Type:
        entries: dict[str, v.Value] = {}
        origins: dict[str, t.Origin] = {}
        for row, span in zip(rows, spans, strict=False):
            if shared := [label for label in row.entries if label in entries]:
                sites = [side[shared[0]] for side in (origins, row.origins) if shared[0] in side]
                diagnosis.overlapping_sum(self._report, span, shared, sites)
                return t.Unknown(row.kind)
            entries |= row.entries
            origins |= {label: row.origins[label] for label in row.entries if label in row.origins}
        return read_back(v.Literal(dict(sorted(entries.items())), origins, rows[0].kind))

    def _named(self, left: t.Type, right: t.Type, span: Span) -> t.Type:
        free = left.free | right.free
        binding = next((b for b in self._bindings[::-1] if not free.isdisjoint(b.variables)), None)
        if binding is None and self._outer is not None:
            return self._outer(left, right, span)
        if binding is None or binding.sums is None:
            diagnosis.open_sum(self._report, span)
            return t.Unknown(left.kind)
        for _, (one, other, whole) in binding.sums:
            if _same(left, one) and _same(right, other):
                return whole
        names = (f"z{number or ''}" for number in count())
        var = t.Var(next(name for name in names if name not in self._names), left.kind)
        self._names.add(var.name)
        binding.variables.append(var)
        binding.sums.append(t.Predicate("+", (left, right, var)))
        return var


def _same(one: t.Type, other: t.Type) -> bool:
    return one.free == other.free and convertible(evaluate(one), evaluate(other))


def qualified_last(body: t.Type, predicates: list[t.Predicate]) -> t.Type:
    """The predicates go after those that the body starts with."""
    if predicates and type(body) is t.Qualified:
        return t.Qualified(body.predicate, qualified_last(body.body, predicates))
    for predicate in reversed(predicates):
        body = t.Qualified(predicate, body)
    return body
