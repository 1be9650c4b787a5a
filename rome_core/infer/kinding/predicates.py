"""Kinding of predicates, Δ ⊢ π. A synonym for predicates is written out, so no type holds one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from rome_core import hir
from rome_core.infer import errors
from rome_core.infer.diagnosis import kinds as diagnosis
from rome_core.infer.kinding.synonyms import head_of
from rome_core.infer.report import Report
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.kinds import (
    ANY_KIND,
    LABEL,
    PREDICATES,
    ROW_OF_TYPES,
    ArrowKind,
    Kind,
    RowKind,
    resolve,
    settled,
)
from rome_core.types.readback import read_back

if TYPE_CHECKING:
    from rome_core.infer.kinding.checker import KindChecker

Builder = Callable[[], list[t.Predicate]]


class Predicates:
    def __init__(self, checker: KindChecker, store: Store, report: Report) -> None:
        self._checker, self._store, self._report = checker, store, report

    def check(self, nodes: Iterable[hir.Predicate]) -> Builder:
        builders = [self._predicate(node) for node in nodes]
        return lambda: [predicate for build in builders for predicate in build()]

    def built_in(self, node: hir.Type) -> Builder | None:
        """`Named ξ` or `Named ρ`, unless the file has a type of that name."""
        if not isinstance(node, hir.TypeApply) or not isinstance(node.function, hir.TypeName):
            return None
        if node.function.text != "Named" or self._checker.look_up(node.function):
            return None
        kind, span = self._store.fresh_kind(), node.argument.span
        operand = self._checker.check(node.argument, kind)
        self._checker.named.append(kind)

        def build() -> list[t.Predicate]:
            type_ = operand()
            if resolve(kind) is not LABEL and type(resolve(kind)) is not RowKind:
                self._report.add(errors.WrongKindOfOperand(span, "Named", settled(kind)))
                type_ = t.Unknown(LABEL)
            return [t.Predicate("Named", (type_,))]

        return build

    def _predicate(self, node: hir.Predicate) -> Builder:
        relation = node.relation
        if not relation:
            return self.built_in(node.rows[0]) or self._synonym(node.rows[0])
        kind: Kind = self._store.fresh_kind()
        if relation != "~":
            kind = RowKind(kind)  # k-≲, k-⊙
        parts = [self._checker.check(row, kind) for row in node.rows]
        return lambda: [t.Predicate(relation, tuple([part() for part in parts]))]

    def _synonym(self, node: hir.Type) -> Builder:
        head = head_of(node)
        if isinstance(head, hir.TypeName):
            found = self._checker.look_up(head)
            is_predicate = found is None or found.kind is ANY_KIND or are_predicates(found.kind)
        else:
            is_predicate = isinstance(head, hir.TypeMissing)
        if not is_predicate:
            diagnosis.not_a_predicate(self._report, node)
            return _erroneous
        self._checker.predicate_heads.add(head)
        build = self._checker.check(node, PREDICATES)

        def written_out() -> list[t.Predicate]:
            conjunction = read_back(head_normal(evaluate(build())))
            if isinstance(conjunction, t.Conjunction):
                return list(conjunction.predicates)
            return _erroneous()

        return written_out


def _erroneous() -> list[t.Predicate]:
    return [t.Predicate("Fold", (t.Unknown(ROW_OF_TYPES),))]


def are_predicates(kind: Kind) -> bool:
    """Whether a synonym of this kind is one for predicates."""
    while type(kind := resolve(kind)) is ArrowKind:
        kind = kind.result
    return kind is PREDICATES
