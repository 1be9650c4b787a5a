"""Types that stand for a new row under a predicate: `ρ1 + ρ2`, and the rows of `Pi> ρ`, `Pi< ρ`.

The row is bound by the innermost quantifier that binds a variable of its predicate.
"""

from collections.abc import Callable, Set
from itertools import count
from typing import Literal

from rome_core.base.spans import Span
from rome_core.infer import errors
from rome_core.infer.diagnosis import kinds as diagnosis
from rome_core.infer.report import Report
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.kinds import Kind
from rome_core.types.readback import read_back
from rome_core.types.substitution import Substitution, with_parts

# Gives the row for a sum whose variables are all bound outside the type.
OuterSum = Callable[[t.Type, t.Type, Span], t.Type]


class Binding:
    """One `forall`, `exists` or `\\`, or the parameters of a synonym."""

    def __init__(
        self,
        sort: Literal["forall", "exists", "lambda", "parameters"],
        variables: list[t.Var],
        is_continued: bool = False,
        is_outermost: bool = False,
    ) -> None:
        self.sort, self.variables = sort, variables
        # Whether it is directly inside another of its sort, with which it counts as one.
        self.is_continued = is_continued
        # Whether it also takes the fresh rows that mention no variable.
        self.is_outermost = is_outermost
        # The predicates of its new rows: fresh ones go before those written, and shared ones after.
        self.fresh: list[t.Predicate] = []
        self.shared: list[t.Predicate] = []

    def around(self, body: t.Type, packed: int = 0) -> t.Type:
        """`packed` counts the predicates that are written directly after an `exists`."""
        if self.fresh or self.shared:
            body = _qualified(self.fresh, _qualified_last(body, self.shared))
        packed += len(self.fresh) + len(self.shared)
        for var in reversed(self.variables):
            if self.sort == "exists":
                body, packed = t.Exists(var, body, packed), 0
            else:
                body = t.Forall(var, body) if self.sort == "forall" else t.Lambda(var, body)
        return body


class Sums:
    def __init__(self, report: Report, names: set[str], outer: OuterSum | None) -> None:
        self._report, self._names, self._outer = report, names, outer
        self._bindings: list[Binding] = []
        # Whether a sum has been left for each use of the synonym to name.
        self.has_deferred = False

    def under(self, binding: Binding, build: Callable[[], t.Type]) -> t.Type:
        self._bindings.append(binding)
        body = build()
        self._bindings.pop()
        return body

    def total(self, summands: list[tuple[t.Type, Span]], is_fresh: bool) -> t.Type:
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
                total = self._named(total, summand, Span(first.start, span.end), is_fresh)
        return total

    def bounded(self, row: t.Type, is_above: bool, span: Span) -> t.Type:
        binding = self._binding_of_fresh(row.free)
        if binding is None:
            self._report.add(errors.LooseRow(span))
            return t.Unknown(row.kind)
        var = self._new_row(binding, row.kind)
        binding.fresh.append(t.Predicate("<", (row, var) if is_above else (var, row)))
        return var

    def expanded(self, synonym: t.Synonym, arguments: list[t.Type], span: Span) -> t.Type:
        """A synonym with a sum over its parameters reads as if its body were written at the use."""
        body = synonym.body
        for argument in arguments:
            assert isinstance(body, t.Lambda)
            body = Substitution(body.var, argument).type(body.body)

        def named(type_: t.Type) -> t.Type:
            if not (parts := [named(part) for part in t.parts(type_)]):
                return type_
            if isinstance(type_, t.Sum):
                return self.total([(part, span) for part in parts], False)
            return with_parts(type_, parts)

        return named(body)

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

    def _named(self, left: t.Type, right: t.Type, span: Span, is_fresh: bool) -> t.Type:
        free = left.free | right.free
        binding = self._innermost(free)
        if binding is not None and binding.sort == "parameters":
            self.has_deferred = True
            return t.Sum(left, right)
        if is_fresh:
            binding = self._binding_of_fresh(free)
        elif binding is None and self._outer is not None:
            return self._outer(left, right, span)
        if binding is None or binding.sort == "lambda":
            self._report.add(errors.LooseRow(span) if is_fresh else errors.OpenSum(span))
            return t.Unknown(left.kind)
        for _, (one, other, whole) in () if is_fresh else binding.shared:
            if _same(left, one) and _same(right, other):
                return whole
        var = self._new_row(binding, left.kind)
        (binding.fresh if is_fresh else binding.shared).append(t.Predicate("+", (left, right, var)))
        return var

    def _innermost(self, free: Set[t.Var | t.Meta]) -> Binding | None:
        return next((b for b in self._bindings[::-1] if not free.isdisjoint(b.variables)), None)

    def _binding_of_fresh(self, free: Set[t.Var | t.Meta]) -> Binding | None:
        """None if the row would have to leave a `\\` or an annotation."""
        last_of_run = None
        for binding in reversed(self._bindings):
            if binding.sort not in ("forall", "exists"):
                return None
            last_of_run = last_of_run or binding
            if binding.is_outermost or not free.isdisjoint(binding.variables):
                return last_of_run
            if not binding.is_continued:
                last_of_run = None
        return None

    def _new_row(self, binding: Binding, kind: Kind) -> t.Var:
        names = (f"z{number or ''}" for number in count())
        var = t.Var(next(name for name in names if name not in self._names), kind)
        var.is_implied = True
        self._names.add(var.name)
        binding.variables.append(var)
        return var


def _same(one: t.Type, other: t.Type) -> bool:
    return one.free == other.free and convertible(evaluate(one), evaluate(other))


def _qualified(predicates: list[t.Predicate], body: t.Type) -> t.Type:
    for predicate in reversed(predicates):
        body = t.Qualified(predicate, body)
    return body


def _qualified_last(body: t.Type, predicates: list[t.Predicate]) -> t.Type:
    """The predicates go after those that the body starts with."""
    if predicates and type(body) is t.Qualified:
        return t.Qualified(body.predicate, _qualified_last(body.body, predicates))
    return _qualified(predicates, body)
