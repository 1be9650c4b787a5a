"""Kinding, Δ ⊢ τ : κ, of one written type.

A first pass finds the kinds. It returns builders, which are run once every map has been decided.
"""

from collections.abc import Callable
from functools import partial

from rome_core.infer.facts import Facts
from rome_core.infer.kinding import rows
from rome_core.infer.kinding.lifting import Lift, Lifts
from rome_core.infer.kinding.sums import Binding, OuterSum, Sums, qualified_last
from rome_core.infer.messages import kinds as messages
from rome_core.infer.messages import names
from rome_core.infer.report import Report
from rome_core.infer.scope import Scope
from rome_core.infer.unify.store import Store
from rome_core.syntax import tree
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
Variables = dict[str, t.Var]

# The kind of a synonym that errors have left without one. Each use of it takes any kind.
ANY_KIND = BaseKind("*")


def written_kind(kind: tree.Kind) -> Kind:
    if isinstance(kind, tree.KindRow):
        return RowKind(written_kind(kind.entry))
    if isinstance(kind, tree.KindArrow):
        return ArrowKind(written_kind(kind.parameter), written_kind(kind.result))
    return LABEL if isinstance(kind, tree.KindAtom) and kind.text == "L" else STAR


class Kinder:
    def __init__(
        self,
        scope: Scope,
        store: Store,
        report: Report,
        facts: Facts | None,
        *,
        takes_sums: bool = True,
        outer_sum: OuterSum | None = None,
    ) -> None:
        self._scope, self._store, self._report, self._facts = scope, store, report, facts
        self._takes_sums = takes_sums
        self._bound_names: set[str] = set()
        self._lifts = Lifts(store)
        self._sums = Sums(report, self._bound_names, outer_sum)
        self._formed: list[Kind] = []
        self.height = 0

    def elaborate(self, node: tree.Type, variables: Variables, kind: Kind) -> t.Type:
        build = self.check(node, variables, kind)
        self.decide()
        return build()

    def decide(self) -> None:
        self._lifts.decide()
        # What Ξ ρ evaluates to depends on its kind, so that cannot be left for later.
        for kind in self._formed:
            self._store.unify_kinds(kind, settled(kind))

    def check(self, node: tree.Type, variables: Variables, kind: Kind) -> Builder:
        build: Builder = _RULES[type(node)](self, node, variables, kind)
        return build if self._facts is None else self._recording(node, build)

    def _recording(self, node: tree.Type, build: Builder) -> Builder:
        def record() -> t.Type:
            assert self._facts is not None
            type_ = self._facts.types[node] = build()
            return type_

        return record

    def _infer(self, node: tree.Type, variables: Variables) -> tuple[Builder, Kind]:
        kind = self._store.fresh_kind()
        return self.check(node, variables, kind), kind

    def _has_kind(self, node: tree.Type, actual: Kind, expected: Kind, build: Builder) -> Builder:
        if self._store.unify_kinds(actual, expected):
            return build
        messages.wrong_kind(self._report, node, actual, expected)
        return self._spoilt(expected, build)

    def _spoilt(self, kind: Kind, *parts: Builder) -> Builder:
        """The parts are built all the same, for their own errors and facts."""
        self._report.is_spoilt = True

        def build() -> t.Type:
            for part in parts:
                part()
            return t.Unknown(kind)

        return build

    def _missing(self, node: tree.TypeMissing, variables: Variables, kind: Kind) -> Builder:
        return self._spoilt(kind)

    def _parens(self, node: tree.TypeParens, variables: Variables, kind: Kind) -> Builder:
        return self.check(node.inner, variables, kind)

    def _name(self, node: tree.TypeName, variables: Variables, kind: Kind) -> Builder:  # k-var
        found = variables.get(node.text) or self._scope.type_named(node.text)
        if found is None:
            names.unbound_type(self._report, node, variables, kind)
        if found is None or found.kind is ANY_KIND:
            return self._spoilt(kind)
        if type(found) is t.Synonym:
            self.height = max(self.height, found.height + 1)
            self._report.is_spoilt |= found.spoilt
        return self._has_kind(node, found.kind, kind, lambda: found)

    def _label(self, node: tree.TypeLabel, variables: Variables, kind: Kind) -> Builder:  # k-lab
        origin = t.Origin(self._report.site(node.span), False)
        self._report.is_spoilt |= not node.text
        return self._has_kind(node, LABEL, kind, partial(t.Label, node.text, origin))

    def _string(self, node: tree.TypeString, variables: Variables, kind: Kind) -> Builder:
        return self._has_kind(node, STAR, kind, lambda: t.STRING)

    def _singleton(self, node: tree.TypeSingleton, variables: Variables, kind: Kind) -> Builder:
        operand, _ = self._infer(node.operand, variables)
        return self._has_kind(node, STAR, kind, lambda: t.Singleton(operand()))  # k-sing

    def _row(self, node: tree.TypeRow, variables: Variables, kind: Kind) -> Builder:  # k-row
        entry = self._entry_kind(kind)
        entries = [
            (self.check(e.label, variables, LABEL), self.check(e.type, variables, entry))
            for e in node.entries
        ]

        def build() -> t.Type:
            return rows.literal(self._report, node, [(a(), b()) for a, b in entries], entry)

        return self._has_kind(node, RowKind(entry), kind, build)

    def _entry_kind(self, kind: Kind) -> Kind:
        kind = resolve(kind)
        return kind.entry if type(kind) is RowKind else self._store.fresh_kind()

    def _complement(self, node: tree.TypeComplement, variables: Variables, kind: Kind) -> Builder:
        row = RowKind(self._entry_kind(kind))
        whole, part = (self.check(side, variables, row) for side in (node.left, node.right))
        return self._has_kind(node, row, kind, lambda: t.Complement(whole(), part()))  # k-∖

    def _sum(self, node: tree.TypeSum, variables: Variables, kind: Kind) -> Builder:
        row, summands = RowKind(self._entry_kind(kind)), [node.right]
        left = node.left
        while isinstance(left, tree.TypeSum):
            summands.append(left.right)
            left = left.left
        parts = [(self.check(s, variables, row), s.span) for s in (left, *reversed(summands))]
        return self._has_kind(
            node, row, kind, lambda: self._sums.total([(part(), span) for part, span in parts])
        )

    def _former(self, node: tree.TypeFormer, variables: Variables, kind: Kind) -> Builder:  # k-T
        former = node.former
        if former == "Mu":
            return self._operator(node, [node.operand], variables, kind, (FUNCTOR,), t.Mu)
        row = self.check(node.operand, variables, RowKind(kind))
        self._formed.append(kind)

        def build() -> t.Type:
            operand = row()
            if not ends_in_label(kind):
                return t.Xi(former, operand)
            messages.former_of_labels(self._report, node)
            return t.Unknown(kind)

        return build

    def _arrow(self, node: tree.TypeArrow, variables: Variables, kind: Kind) -> Builder:  # k-→
        sides = [node.parameter, node.result]
        return self._operator(node, sides, variables, kind, (STAR, STAR), t.Arrow)

    def _operator(
        self,
        node: tree.Type,
        operands: list[tree.Type],
        variables: Variables,
        kind: Kind,
        parameters: tuple[Kind, ...],
        plain: Callable[..., t.Type],
    ) -> Builder:
        """A built-in operator to ★, which maps over any operand that is a row."""
        if not _may_be_row(kind):
            pairs = zip(operands, parameters, strict=True)
            parts = [self.check(operand, variables, wanted) for operand, wanted in pairs]
            return self._has_kind(node, STAR, kind, lambda: plain(*[part() for part in parts]))
        builders, kinds = zip(*(self._infer(o, variables) for o in operands), strict=True)
        fail = partial(messages.wrong_operands, self._report, self._store, node, operands)
        lift = Lift(kinds, kind, parameters, STAR, fail)
        self._lifts.add(lift)
        return lambda: lift.build([build() for build in builders], plain)

    def _apply(self, node: tree.TypeApply, variables: Variables, kind: Kind) -> Builder:  # k-app
        if not _may_be_row(kind):
            build, own = self._plain_application(node, variables)
            return self._has_kind(node, own, kind, build)
        function, function_kind = self._infer(node.function, variables)
        argument, argument_kind = self._infer(node.argument, variables)
        parameter, result = self._store.fresh_kind(), self._store.fresh_kind()
        operands, wanted = [node.function, node.argument], (ArrowKind(parameter, result), parameter)
        fail = partial(messages.wrong_operands, self._report, self._store, node, operands)
        lift = Lift((function_kind, argument_kind), kind, wanted, result, fail, last_first=True)
        self._lifts.add(lift)
        return lambda: lift.build([function(), argument()], t.Apply)

    def _plain_application(self, node: tree.Type, variables: Variables) -> tuple[Builder, Kind]:
        """Where no row can come out, nothing is mapped, so the head tells its arguments' kinds."""
        if not isinstance(node, tree.TypeApply):
            return self._infer(node, variables)
        function, kind = self._plain_application(node.function, variables)
        if self._facts is not None:
            function = self._recording(node.function, function)
        arrow = resolve(kind)
        if not isinstance(arrow, ArrowKind):
            arrow = ArrowKind(self._store.fresh_kind(), self._store.fresh_kind())
            if not self._store.unify_kinds(kind, arrow):
                messages.not_an_operator(self._report, node, kind)
                function = self._spoilt(arrow, function)
        argument = self.check(node.argument, variables, arrow.parameter)
        return (lambda: t.Apply(function(), argument())), arrow.result

    def _map(self, node: tree.TypeMap, variables: Variables, kind: Kind) -> Builder:  # k-map
        source, target = self._store.fresh_kind(), self._store.fresh_kind()
        operator = self.check(node.operator, variables, ArrowKind(source, target))
        row = t.Var("z", RowKind(source))
        own = ArrowKind(row.kind, RowKind(target))
        return self._has_kind(node, own, kind, lambda: t.Lambda(row, t.Map(operator(), row)))

    def _forall(self, node: tree.TypeForall, variables: Variables, kind: Kind) -> Builder:  # k-∀
        bound, inner = self.bind(node.binders, variables)
        body = self.check(node.body, inner, STAR)
        binding = Binding(bound, [] if self._takes_sums else None)
        return self._has_kind(node, STAR, kind, partial(self._abstract, t.Forall, binding, body))

    def _lambda(self, node: tree.TypeLambda, variables: Variables, kind: Kind) -> Builder:  # k-λ
        bound, inner = self.bind(node.binders, variables)
        result = self._store.fresh_kind()
        whole: Kind = result
        for var in reversed(bound):
            whole = ArrowKind(var.kind, whole)
        fits = self._store.unify_kinds(whole, kind)
        body = self.check(node.body, inner, result)
        build = partial(self._abstract, t.Lambda, Binding(bound, None), body)
        return build if fits else self._has_kind(node, whole, kind, build)

    def bind(
        self, groups: tuple[tree.TypeBinders, ...], variables: Variables
    ) -> tuple[list[t.Var], Variables]:
        bound, inner = [], dict(variables)
        for group in groups:
            for name in group.names:
                kind = written_kind(group.kind) if group.kind else self._store.fresh_kind()
                bound.append(t.Var(name.text, kind))
                self._bound_names.add(name.text)
                if name.text != "_":
                    inner[name.text] = bound[-1]
                if self._facts is not None:
                    self._facts.types[name] = bound[-1]
        return bound, inner

    def _abstract(
        self, binder: Callable[[t.Var, t.Type], t.Type], binding: Binding, build: Builder
    ) -> t.Type:
        with self._sums.under(binding):
            body = build()
        body = qualified_last(body, binding.sums or [])
        for var in reversed(binding.variables):
            body = binder(var, body)
        return body

    def _qualified(self, node: tree.TypeQualified, variables: Variables, kind: Kind) -> Builder:
        predicates = [self.predicate(predicate, variables) for predicate in node.predicates]
        body = self.check(node.body, variables, STAR)

        def build() -> t.Type:  # k-⇒
            built = [predicate() for predicate in predicates]
            type_ = body()
            for predicate in reversed(built):
                type_ = t.Qualified(predicate, type_)
            return type_

        return self._has_kind(node, STAR, kind, build)

    def predicate(self, node: tree.Predicate, variables: Variables) -> Callable[[], t.Predicate]:
        kind = RowKind(self._store.fresh_kind())  # k-≲, k-⊙
        parts = [self.check(row, variables, kind) for row in node.rows]
        return lambda: t.Predicate(node.relation, tuple(part() for part in parts))


def _may_be_row(kind: Kind) -> bool:
    return type(resolve(kind)) in (RowKind, KindMeta)


_RULES: dict[type, Callable[..., Builder]] = {
    tree.TypeName: Kinder._name,
    tree.TypeLabel: Kinder._label,
    tree.TypeString: Kinder._string,
    tree.TypeMissing: Kinder._missing,
    tree.TypeParens: Kinder._parens,
    tree.TypeSingleton: Kinder._singleton,
    tree.TypeRow: Kinder._row,
    tree.TypeFormer: Kinder._former,
    tree.TypeMap: Kinder._map,
    tree.TypeApply: Kinder._apply,
    tree.TypeArrow: Kinder._arrow,
    tree.TypeComplement: Kinder._complement,
    tree.TypeSum: Kinder._sum,
    tree.TypeForall: Kinder._forall,
    tree.TypeLambda: Kinder._lambda,
    tree.TypeQualified: Kinder._qualified,
}
