"""Kinding, Δ ⊢ τ : κ, of one written type.

A first pass finds the kinds. It returns builders, which are run once every map has been decided.
"""

from collections.abc import Callable, Iterable
from functools import partial

from rome_core import hir
from rome_core.infer.diagnosis import kinds as diagnosis
from rome_core.infer.diagnosis import names
from rome_core.infer.facts import Facts
from rome_core.infer.kinding import rows
from rome_core.infer.kinding.lifting import Lift, Lifts
from rome_core.infer.kinding.sums import Binding, OuterSum, Sums, qualified_last
from rome_core.infer.report import Report
from rome_core.infer.scope import Scope
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types.kinds import (
    FUNCTOR,
    LABEL,
    STAR,
    ArrowKind,
    BaseKind,
    Kind,
    KindMeta,
    RowKind,
    ends_in_label,
    resolve,
    settled,
)

Builder = Callable[[], t.Type]

# The kind of a synonym that errors have left without one. Each use of it takes any kind.
ANY_KIND = BaseKind("*")


class KindChecker:
    def __init__(
        self,
        scope: Scope,
        store: Store,
        report: Report,
        facts: Facts | None,
        variables: dict[hir.Name | str, t.Var] | None = None,
        *,
        takes_sums: bool = True,
        outer_sum: OuterSum | None = None,
    ) -> None:
        self._scope, self._store, self._report, self._facts = scope, store, report, facts
        self._variables = {} if variables is None else variables
        self._in_scope: list[str] = []
        self._takes_sums = takes_sums
        self._bound_names: set[str] = set()
        self._lifts = Lifts(store)
        self._sums = Sums(report, self._bound_names, outer_sum)
        self._formed: list[Kind] = []
        self.height = 0

    def elaborate(self, node: hir.Type, kind: Kind, outer: Iterable[str] = ()) -> t.Type:
        """`outer` names the variables in scope, for advice."""
        self._in_scope = list(outer)
        build = self.check(node, kind)
        self.decide()
        return build()

    def decide(self) -> None:
        self._lifts.decide()
        # What Ξ ρ evaluates to depends on its kind, so that cannot be left for later.
        for kind in self._formed:
            self._store.unify_kinds(kind, settled(kind))

    def check(self, node: hir.Type, kind: Kind) -> Builder:
        build: Builder = _RULES[type(node)](self, node, kind)
        return build if self._facts is None else self._recording(node, build)

    def _recording(self, node: hir.Type, build: Builder) -> Builder:
        def record() -> t.Type:
            assert self._facts is not None
            type_ = self._facts.types[node] = build()
            return type_

        return record

    def _infer(self, node: hir.Type) -> tuple[Builder, Kind]:
        kind = self._store.fresh_kind()
        return self.check(node, kind), kind

    def _has_kind(self, node: hir.Type, actual: Kind, expected: Kind, build: Builder) -> Builder:
        if self._store.unify_kinds(actual, expected):
            return build
        diagnosis.wrong_kind(self._report, node, actual, expected)
        return self._erroneous(expected, build)

    def _erroneous(self, kind: Kind, *parts: Builder) -> Builder:
        """The parts are built all the same, for their own errors and facts."""
        self._report.is_erroneous = True

        def build() -> t.Type:
            for part in parts:
                part()
            return t.Unknown(kind)

        return build

    def _missing(self, node: hir.TypeMissing, kind: Kind) -> Builder:
        return self._erroneous(kind)

    def _name(self, node: hir.TypeName, kind: Kind) -> Builder:  # k-var
        found = self._variables.get(node.binder or node.text) or self._scope.type_named(
            node.text, node.module
        )
        if found is None:
            names.unbound_type(self._report, node, dict.fromkeys(self._in_scope), kind)
        if found is None or found.kind is ANY_KIND:
            return self._erroneous(kind)
        if type(found) is t.Synonym:
            self.height = max(self.height, found.height + 1)
            self._report.is_erroneous |= found.is_erroneous
        return self._has_kind(node, found.kind, kind, lambda: found)

    def _label(self, node: hir.TypeLabel, kind: Kind) -> Builder:  # k-lab
        origin = t.Origin(self._report.site(node.span), False)
        self._report.is_erroneous |= not node.text
        return self._has_kind(node, LABEL, kind, partial(t.Label, node.text, origin))

    def _string(self, node: hir.TypeString, kind: Kind) -> Builder:
        return self._has_kind(node, STAR, kind, lambda: t.STRING)

    def _singleton(self, node: hir.TypeSingleton, kind: Kind) -> Builder:
        operand, _ = self._infer(node.operand)
        return self._has_kind(node, STAR, kind, lambda: t.Singleton(operand()))  # k-sing

    def _row(self, node: hir.TypeRow, kind: Kind) -> Builder:  # k-row
        entry = self._entry_kind(kind)
        entries = [(self.check(e.label, LABEL), self.check(e.type, entry)) for e in node.entries]

        def build() -> t.Type:
            return rows.literal(self._report, node, [(a(), b()) for a, b in entries], entry)

        return self._has_kind(node, RowKind(entry), kind, build)

    def _entry_kind(self, kind: Kind) -> Kind:
        kind = resolve(kind)
        return kind.entry if type(kind) is RowKind else self._store.fresh_kind()

    def _complement(self, node: hir.TypeComplement, kind: Kind) -> Builder:
        row = RowKind(self._entry_kind(kind))
        whole, part = (self.check(side, row) for side in (node.left, node.right))
        return self._has_kind(node, row, kind, lambda: t.Complement(whole(), part()))  # k-∖

    def _sum(self, node: hir.TypeSum, kind: Kind) -> Builder:
        row, summands = RowKind(self._entry_kind(kind)), [node.right]
        left = node.left
        while isinstance(left, hir.TypeSum) and not left.bracketed:
            summands.append(left.right)
            left = left.left
        parts = [(self.check(s, row), s.extent) for s in (left, *reversed(summands))]
        return self._has_kind(
            node, row, kind, lambda: self._sums.total([(part(), span) for part, span in parts])
        )

    def _former(self, node: hir.TypeFormer, kind: Kind) -> Builder:  # k-T
        former = node.former
        if former == "Mu":
            return self._operator(node, [node.operand], kind, (FUNCTOR,), t.Mu)
        row = self.check(node.operand, RowKind(kind))
        self._formed.append(kind)

        def build() -> t.Type:
            operand = row()
            if not ends_in_label(kind):
                return t.Xi(former, operand)
            diagnosis.former_of_labels(self._report, node)
            return t.Unknown(kind)

        return build

    def _arrow(self, node: hir.TypeArrow, kind: Kind) -> Builder:  # k-→
        sides = [node.parameter, node.result]
        return self._operator(node, sides, kind, (STAR, STAR), t.Arrow)

    def _operator(
        self,
        node: hir.Type,
        operands: list[hir.Type],
        kind: Kind,
        parameters: tuple[Kind, ...],
        plain: Callable[..., t.Type],
    ) -> Builder:
        """A built-in operator to ★, which maps over any operand that is a row."""
        if not _may_be_row(kind):
            pairs = zip(operands, parameters, strict=True)
            parts = [self.check(operand, wanted) for operand, wanted in pairs]
            return self._has_kind(node, STAR, kind, lambda: plain(*[part() for part in parts]))
        builders, kinds = zip(*(self._infer(o) for o in operands), strict=True)
        fail = partial(diagnosis.wrong_operands, self._report, self._store, node, operands)
        lift = Lift(kinds, kind, parameters, STAR, fail)
        self._lifts.add(lift)
        return lambda: lift.build([build() for build in builders], plain)

    def _apply(self, node: hir.TypeApply, kind: Kind) -> Builder:  # k-app
        if not _may_be_row(kind):
            build, own = self._plain_application(node)
            return self._has_kind(node, own, kind, build)
        function, function_kind = self._infer(node.function)
        argument, argument_kind = self._infer(node.argument)
        parameter, result = self._store.fresh_kind(), self._store.fresh_kind()
        operands, wanted = [node.function, node.argument], (ArrowKind(parameter, result), parameter)
        fail = partial(diagnosis.wrong_operands, self._report, self._store, node, operands)
        lift = Lift((function_kind, argument_kind), kind, wanted, result, fail, last_first=True)
        self._lifts.add(lift)
        return lambda: lift.build([function(), argument()], t.Apply)

    def _plain_application(self, node: hir.Type) -> tuple[Builder, Kind]:
        """Where no row can come out, nothing is mapped, so the head tells its arguments' kinds."""
        if not isinstance(node, hir.TypeApply):
            return self._infer(node)
        function, kind = self._plain_application(node.function)
        if self._facts is not None:
            function = self._recording(node.function, function)
        arrow = resolve(kind)
        if not isinstance(arrow, ArrowKind):
            arrow = ArrowKind(self._store.fresh_kind(), self._store.fresh_kind())
            if not self._store.unify_kinds(kind, arrow):
                diagnosis.not_an_operator(self._report, node, kind)
                function = self._erroneous(arrow, function)
        argument = self.check(node.argument, arrow.parameter)
        return (lambda: t.Apply(function(), argument())), arrow.result

    def _map(self, node: hir.TypeMap, kind: Kind) -> Builder:  # k-map
        source, target = self._store.fresh_kind(), self._store.fresh_kind()
        operator = self.check(node.operator, ArrowKind(source, target))
        row = t.Var("z", RowKind(source))
        own = ArrowKind(row.kind, RowKind(target))
        return self._has_kind(node, own, kind, lambda: t.Lambda(row, t.Map(operator(), row)))

    def _forall(self, node: hir.TypeForall, kind: Kind) -> Builder:  # k-∀
        bound = self._bind(node.binders)
        body = self._under(bound, node.body, STAR)
        binding = Binding(bound, [] if self._takes_sums else None)
        return self._has_kind(node, STAR, kind, partial(self._abstract, t.Forall, binding, body))

    def _lambda(self, node: hir.TypeLambda, kind: Kind) -> Builder:  # k-λ
        bound = self._bind(node.binders)
        result = self._store.fresh_kind()
        whole: Kind = result
        for var in reversed(bound):
            whole = ArrowKind(var.kind, whole)
        fits = self._store.unify_kinds(whole, kind)
        body = self._under(bound, node.body, result)
        build = partial(self._abstract, t.Lambda, Binding(bound, None), body)
        return build if fits else self._has_kind(node, whole, kind, build)

    def _bind(self, binders: tuple[hir.TypeBinder, ...]) -> list[t.Var]:
        bound = []
        for binder in binders:
            var = t.Var(binder.name.text, binder.kind or self._store.fresh_kind())
            bound.append(var)
            self._bound_names.add(var.name)
            self._variables[binder.name] = var
            if self._facts is not None:
                self._facts.types[binder.name] = var
        return bound

    def _under(self, bound: list[t.Var], body: hir.Type, kind: Kind) -> Builder:
        outside = len(self._in_scope)
        self._in_scope += (var.name for var in bound if var.name != "_")
        build = self.check(body, kind)
        del self._in_scope[outside:]
        return build

    def _abstract(
        self, binder: Callable[[t.Var, t.Type], t.Type], binding: Binding, build: Builder
    ) -> t.Type:
        with self._sums.under(binding):
            body = build()
        body = qualified_last(body, binding.sums or [])
        for var in reversed(binding.variables):
            body = binder(var, body)
        return body

    def _qualified(self, node: hir.TypeQualified, kind: Kind) -> Builder:
        predicates = [self.predicate(predicate) for predicate in node.predicates]
        body = self.check(node.body, STAR)

        def build() -> t.Type:  # k-⇒
            built = [predicate() for predicate in predicates]
            type_ = body()
            for predicate in reversed(built):
                type_ = t.Qualified(predicate, type_)
            return type_

        return self._has_kind(node, STAR, kind, build)

    def predicate(self, node: hir.Predicate) -> Callable[[], t.Predicate]:
        relation = node.relation
        assert relation == "<" or relation == "+" or relation == "Fold"
        kind = RowKind(self._store.fresh_kind())  # k-≲, k-⊙
        parts = [self.check(row, kind) for row in node.rows]
        return lambda: t.Predicate(relation, tuple(part() for part in parts))


def _may_be_row(kind: Kind) -> bool:
    return type(resolve(kind)) in (RowKind, KindMeta)


_RULES: dict[type, Callable[..., Builder]] = {
    hir.TypeName: KindChecker._name,
    hir.TypeLabel: KindChecker._label,
    hir.TypeString: KindChecker._string,
    hir.TypeMissing: KindChecker._missing,
    hir.TypeSingleton: KindChecker._singleton,
    hir.TypeRow: KindChecker._row,
    hir.TypeFormer: KindChecker._former,
    hir.TypeMap: KindChecker._map,
    hir.TypeApply: KindChecker._apply,
    hir.TypeArrow: KindChecker._arrow,
    hir.TypeComplement: KindChecker._complement,
    hir.TypeSum: KindChecker._sum,
    hir.TypeForall: KindChecker._forall,
    hir.TypeLambda: KindChecker._lambda,
    hir.TypeQualified: KindChecker._qualified,
}
