"""Kinding, Δ ⊢ τ : κ, of one written type.

A first pass finds the kinds. It returns builders, which are run once every map has been decided.
"""

from collections.abc import Callable, Iterable
from functools import partial, reduce
from typing import Literal

from rome_core import hir
from rome_core.base.budget import paced
from rome_core.base.records import NamedTuple
from rome_core.infer import errors
from rome_core.infer.alternatives import Alternative, Choices
from rome_core.infer.diagnosis import kinds as diagnosis
from rome_core.infer.diagnosis import names
from rome_core.infer.facts import Facts
from rome_core.infer.kinding import rows
from rome_core.infer.kinding.lifting import Lift, Lifts
from rome_core.infer.kinding.predicates import Predicates, are_predicates
from rome_core.infer.kinding.sums import Binding, OuterSum, Sums
from rome_core.infer.kinding.synonyms import SynonymUses, head_of
from rome_core.infer.report import Report
from rome_core.infer.scope import Scope
from rome_core.infer.unify.store import Store
from rome_core.types import syntax as t
from rome_core.types.kinds import (
    ANY_KIND,
    FUNCTOR,
    LABEL,
    PREDICATES,
    STAR,
    ArrowKind,
    Kind,
    KindMeta,
    RowKind,
    ends_in_label,
    is_recursible,
    resolve,
    row_kind,
    settled,
)

Builder = Callable[[], t.Type]


class Surroundings(NamedTuple):
    """What a term gives to a type that is written inside it."""

    variables: dict[hir.Name | str, t.Var]
    # That of the unknown which a `_` stands for, if there may be one.
    level: int | None = None
    outer_sum: OuterSum | None = None


class KindChecker:
    def __init__(
        self,
        scope: Scope,
        store: Store,
        report: Report,
        facts: Facts | None,
        choices: Choices,
        surroundings: Surroundings,
    ) -> None:
        self._scope, self._store, self._report, self._facts = scope, store, report, facts
        self._variables, self._level, outer_sum = surroundings
        self._outer_names: Iterable[str] = ()
        self._in_scope: list[t.Var] = []
        self._bound_names: set[str] = set()
        self._lifts = Lifts(store)
        self._sums = Sums(report, self._bound_names, outer_sum)
        self.synonyms = SynonymUses(store, report, self._sums, choices.has(Alternative.OTHER_KINDS))
        # The names that stand where a synonym for predicates may.
        self.predicate_heads: set[hir.Type] = set()
        # The kinds of what is `Named`, which are L unless they are shown to be rows.
        self.named: list[Kind] = []
        # The binders that a declaration starts with, and those directly inside their like.
        self._leading: set[hir.Type] = set()
        self._continued: set[hir.Type] = set()
        # The kinds at which a Π or a Σ is formed.
        self._formed: list[Kind] = []

    @property
    def predicates(self) -> Predicates:
        return Predicates(self, self._store, self._report)

    def elaborate(self, node: hir.Type, kind: Kind, outer: Iterable[str]) -> t.Type:
        """An annotation. `outer` names the variables in scope, for advice."""
        self._outer_names = outer
        build = self.check(node, kind)
        self.decide()
        # What Ξ ρ evaluates to depends on its kind, so that cannot be left for later.
        for formed in self._formed:
            self._store.unify_kinds(formed, settled(formed))
        return self.synonyms.finished(build())

    def declared(self, node: hir.Type, kind: Kind, *, is_synonym: bool = False) -> t.Type:
        """A signature's type or a synonym's body, which binds the fresh rows that are left."""
        inner, form = (
            node,
            hir.TypeLambda if is_synonym and type(node) is hir.TypeLambda else hir.TypeForall,
        )
        while isinstance(inner, (hir.TypeLambda, hir.TypeForall)) and type(inner) is form:
            self._leading.add(inner)
            inner = inner.body
        if is_synonym and (form is hir.TypeLambda or inner is node):
            self.predicate_heads.add(head_of(inner))
        build = self.check(node, kind)
        self.decide()
        whole = Binding("forall", [], False, kind is STAR or settled(kind) is STAR)
        return self.synonyms.finished(self._abstract(whole, build))

    @property
    def has_deferred_sums(self) -> bool:
        return self._sums.has_deferred

    def decide(self) -> None:
        self._lifts.decide(self.synonyms.open)
        for kind in self.named:
            self._store.unify_kinds(kind, LABEL)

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
        if actual is expected or self._store.unify_kinds(actual, expected):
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

    def _wildcard(self, node: hir.TypeWildcard, kind: Kind) -> Builder:
        """It may depend on the variables around it, which are its arguments unless they lead."""
        if self._level is None:
            self._report.add(errors.MisplacedWildcard(node.span))
            return self._erroneous(kind)
        leading = {self._variables.get(b.name) for each in self._leading for b in _binders(each)}
        arguments, own = [var for var in self._in_scope if var not in leading], kind
        for var in reversed(arguments):
            own = ArrowKind(var.kind, own)
        # It is named for its place, by which a definition finds it again in its signature.
        unknown: t.Type = t.Meta(str(node.start), own, self._level)
        return lambda: reduce(t.Apply, arguments, unknown)

    def look_up(self, node: hir.TypeName) -> t.Var | t.Synonym | None:
        local = None if node.module else self._variables.get(node.binder or node.text)
        return local or self._scope.type_named(node.text, node.module)

    def _name(self, node: hir.TypeName, kind: Kind) -> Builder:  # k-var
        found = self.look_up(node)
        if found is None:
            local = [*self._outer_names, *(var.name for var in self._in_scope if var.name != "_")]
            names.unbound_type(self._report, node, dict.fromkeys(local), kind)
        if found is None or found.kind is ANY_KIND:
            return self._erroneous(kind)
        if type(found) is not t.Synonym:
            return self._has_kind(node, found.kind, kind, lambda: found)
        if are_predicates(found.kind) and node not in self.predicate_heads:
            self._report.add(errors.PredicateAsType(node.span, node.text))
            return self._erroneous(kind)
        own, build = self.synonyms.use(node, found)
        return self._has_kind(node, own, kind, build)

    def _label(self, node: hir.TypeLabel, kind: Kind, is_entry: bool = False) -> Builder:  # k-lab
        origin = self._report.origin(node, is_entry=is_entry)
        self._report.is_erroneous |= not node.text
        return self._has_kind(node, LABEL, kind, partial(t.Label, node.text, origin))

    def _string(self, node: hir.TypeString, kind: Kind) -> Builder:
        return self._has_kind(node, STAR, kind, lambda: t.STRING)

    def _singleton(self, node: hir.TypeSingleton, kind: Kind) -> Builder:
        operand, _ = self._infer(node.operand)
        return self._has_kind(node, STAR, kind, lambda: t.Singleton(operand()))  # k-sing

    def _row(self, node: hir.TypeRow, kind: Kind) -> Builder:  # k-row
        entry = self._entry_kind(kind)
        entries = [(self._key(e.label), self.check(e.type, entry)) for e in paced(node.entries)]

        def build() -> t.Type:
            return rows.literal(self._report, node, [(a(), b()) for a, b in paced(entries)], entry)

        return self._has_kind(node, row_kind(entry), kind, build)

    def _key(self, node: hir.Type) -> Builder:
        if type(node) is hir.TypeLabel and self._facts is None:
            return self._label(node, LABEL, is_entry=True)
        return self.check(node, LABEL)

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
            node,
            row,
            kind,
            lambda: self._sums.total([(part(), span) for part, span in parts], node.is_fresh),
        )

    def _bounded(self, node: hir.TypeBounded, kind: Kind) -> Builder:
        own = RowKind(self._entry_kind(kind))
        row = self.check(node.row, own)
        return self._has_kind(
            node, own, kind, lambda: self._sums.bounded(row(), node.is_above, node.span)
        )

    def _mu(self, node: hir.TypeFormer, kind: Kind) -> Builder:
        """An equi-recursive one, at any kind that ends in ★."""
        own = self._store.fresh_kind() if _may_be_row(kind) else kind
        functor = ArrowKind(own, own)
        plain = partial(t.Mu, is_equirecursive=True)
        build = self._operator(node, [node.operand], kind, (functor,), plain, own)

        def checked() -> t.Type:
            type_ = build()
            if is_recursible(own):
                return type_
            self._report.add(errors.WrongKindOfOperand(node.span, "Mu", settled(functor)))
            return t.Unknown(kind)

        return checked

    def _former(self, node: hir.TypeFormer, kind: Kind) -> Builder:  # k-T
        former = node.former
        if node.is_equirecursive:
            return self._mu(node, kind)
        if former == "Mu":
            return self._operator(node, [node.operand], kind, (FUNCTOR,), t.Mu)
        row = self.check(node.operand, row_kind(kind))
        self._formed.append(kind)

        def build() -> t.Type:
            operand = row()
            if not ends_in_label(kind):
                return t.Xi(former, operand)
            self._report.add(errors.FormerOfLabels(node.span, node.former))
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
        result: Kind = STAR,
    ) -> Builder:
        """A built-in operator, which maps over any operand that is a row."""
        if not _may_be_row(kind):
            pairs = zip(operands, parameters, strict=True)
            parts = [self.check(operand, wanted) for operand, wanted in pairs]
            return self._has_kind(node, result, kind, lambda: plain(*[part() for part in parts]))
        builders, kinds = zip(*(self._infer(o) for o in operands), strict=True)
        fail = partial(diagnosis.wrong_operands, self._report, self._store, node, operands)
        lift = Lift(kinds, kind, parameters, result, fail)
        self._lifts.add(lift)
        return lambda: lift.build([build() for build in builders], plain)

    def _apply(self, node: hir.TypeApply, kind: Kind) -> Builder:  # k-app
        if node.function in self.predicate_heads and (named := self.predicates.built_in(node)):
            return self._has_kind(node, PREDICATES, kind, lambda: t.Conjunction(tuple(named())))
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

        def build_lifted() -> t.Type:
            plain = t.Apply if any(lift.depths or ()) else partial(self.synonyms.applied, node)
            return lift.build([function(), argument()], plain)

        return build_lifted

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
                # A variable's own kind shows whether it is only a default.
                head = isinstance(node.function, hir.TypeName) and self.look_up(node.function)
                own = head.kind if isinstance(head, t.Var) else kind
                diagnosis.not_an_operator(self._report, node, own, arrow)
                function = self._erroneous(arrow, function)
        argument = self.check(node.argument, arrow.parameter)
        return (lambda: self.synonyms.applied(node, function(), argument())), arrow.result

    def _map(self, node: hir.TypeMap, kind: Kind) -> Builder:  # k-map
        source, target = self._store.fresh_kind(), self._store.fresh_kind()
        operator = self.check(node.operator, ArrowKind(source, target))
        row = t.Var("z", RowKind(source))
        own = ArrowKind(row.kind, RowKind(target))
        return self._has_kind(node, own, kind, lambda: t.Lambda(row, t.Map(operator(), row)))

    def _quantified(self, node: hir.TypeForall | hir.TypeExists, kind: Kind) -> Builder:  # k-∀, k-∃
        inner = node.body
        if type(inner) is type(node):
            self._continued.add(inner)
        sort: Literal["forall", "exists"] = "forall" if type(node) is hir.TypeForall else "exists"
        bound = self._bind(node.binders)
        binding = Binding(sort, bound, node in self._continued, node in self._leading)
        body = self._under(bound, inner, STAR)
        return self._has_kind(node, STAR, kind, partial(self._abstract, binding, body, inner))

    def _lambda(self, node: hir.TypeLambda, kind: Kind) -> Builder:  # k-λ
        bound = self._bind(node.binders)
        result = self._store.fresh_kind()
        whole: Kind = result
        for var in reversed(bound):
            whole = ArrowKind(var.kind, whole)
        fits = self._store.unify_kinds(whole, kind)
        body = self._under(bound, node.body, result)
        build = partial(
            self._abstract,
            Binding("parameters" if node in self._leading else "lambda", bound),
            body,
        )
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
        self._in_scope += bound
        build = self.check(body, kind)
        del self._in_scope[outside:]
        return build

    def _abstract(
        self, binding: Binding, build: Builder, written: hir.Type | None = None
    ) -> t.Type:
        body = inside = self._sums.under(binding, build)
        packed = 0
        if (
            binding.sort == "exists"
            and isinstance(written, hir.TypeQualified)
            and not written.bracketed
        ):
            while isinstance(inside, t.Qualified):
                packed, inside = packed + 1, inside.body
        return binding.around(body, packed)

    def _qualified(self, node: hir.TypeQualified, kind: Kind) -> Builder:
        predicates, body = self.predicates.check(node.predicates), self.check(node.body, STAR)

        def build() -> t.Type:  # k-⇒
            built, type_ = predicates(), body()
            for predicate in reversed(built):
                type_ = t.Qualified(predicate, type_)
            return type_

        return self._has_kind(node, STAR, kind, build)

    def _conjunction(self, node: hir.TypePredicates, kind: Kind) -> Builder:
        predicates = self.predicates.check(node.predicates)
        return self._has_kind(node, PREDICATES, kind, lambda: t.Conjunction(tuple(predicates())))


def _binders(node: hir.Type) -> tuple[hir.TypeBinder, ...]:
    return node.binders if isinstance(node, hir.TypeForall) else ()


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
    hir.TypeForall: KindChecker._quantified,
    hir.TypeExists: KindChecker._quantified,
    hir.TypeBounded: KindChecker._bounded,
    hir.TypeWildcard: KindChecker._wildcard,
    hir.TypePredicates: KindChecker._conjunction,
    hir.TypeLambda: KindChecker._lambda,
    hir.TypeQualified: KindChecker._qualified,
}
