"""Φ; Γ, as the search sees them: each variable is taken apart into its fields when it is bound.

Every field, or variable without fields, is a resource with a bit of its own. A term is judged by
the resources that it leaves unused and those that it uses twice.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from copy import copy
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from rome_core import hir
from rome_core.infer.entail.proofs import Given
from rome_core.infer.unify.store import unsolved
from rome_core.syntax import make
from rome_core.syntax.printer import unused
from rome_core.synthesis.matching import (
    Givens,
    Matcher,
    is_extensible,
    is_recursive,
    is_unit,
    row_of,
)
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import head_normal, instantiate
from rome_core.types.readback import read_back
from rome_core.types.recursion import unrolled
from rome_core.types.values import Predicate, Value

_COST_OF_A_FIELD = 0.05
# A subterm is more often wanted for its result than as it is.
_GAIN_OF_RECURRING = 0.05
_WASTE_OF_A_PLAIN_PAYLOAD = 2.5
_DEEPEST_FIELD = 3


class Role(Enum):
    """What it costs to leave one field of a variable unused, and what more to leave them all."""

    PARAMETER = 1.5, 4.5
    PAYLOAD = 3.5, 0.5
    LET = 3.5, 1000.0
    # The cases that others have left.
    REST = 1.0, 0.0
    # Another hole may use it.
    SHARED = 0.3, 0.2
    # The definition uses it outside the hole.
    USED = 0.0, 0.0


class Binder(hir.Name):
    """A variable of the search. Its name is chosen last, by its type unless it has a hint."""

    def __init__(self, type_: Value, hint: str = "") -> None:
        super().__init__(*make.binder(hint).span, hint)
        self.type = type_


class Path(NamedTuple):
    """A variable, or a field of one."""

    term: hir.Term
    type: Value
    uses: int
    cost: float = 1.0
    # That of the field, or the variable's name.
    label: str = ""


class Binding(NamedTuple):
    name: hir.Name
    resources: int
    role: Role

    def waste(self, uses: int) -> float:
        if not (left := self.resources & ~uses):
            return 0.0
        each, whole = self.role.value
        if self.role is Role.PAYLOAD and self.resources.bit_count() == 1:
            return _WASTE_OF_A_PLAIN_PAYLOAD
        return float(each * left.bit_count() + whole * (left == self.resources))


class Label(NamedTuple):
    """A label variable, and a term of its singleton type."""

    type: Value
    term: hir.Term


class Context:
    """A step from one context to another is taken once, so that goals in it can be shared."""

    def __init__(self, matcher: Matcher, givens: Givens, type_names: frozenset[str]) -> None:
        self.matcher, self.givens, self.type_names = matcher, givens, type_names
        self.own_paths: tuple[Path, ...] = ()
        # The resources that are data. A function or an open record is there to be used again.
        self.linear = 0
        # What has been split or named on the way here.
        self.examined: tuple[Hashable, ...] = ()
        # What a `fix` around the hole binds, if the term is yet to give it a smaller argument.
        self.recursion: Path | None = None
        self._resources = 0
        self._steps: dict[Hashable, tuple[Context, Binding]] = {}
        self._marks: dict[Hashable, Context] = {}

    def _next(self) -> Context:
        inner = copy(self)
        inner._steps, inner._marks = {}, {}
        for derived in ("paths", "labels", "types"):
            vars(inner).pop(derived, None)
        return inner

    def marking(self, examined: Hashable) -> Context:
        if examined not in self._marks:
            inner = self._marks[examined] = self._next()
            inner.examined += (examined,)
        return self._marks[examined]

    def assuming(self, predicate: Predicate) -> Context:
        inner = self._next()
        inner.givens += (Given(predicate),)
        return inner

    def with_type(self, like: t.Var) -> tuple[Context, t.Var]:
        inner, var = self._next(), t.Var(unused(like.name, self.type_names), like.kind, 0)
        inner.type_names |= {var.name}
        return inner, var

    def with_paths(self, paths: list[Path]) -> Context:
        inner = self._next()
        inner.own_paths += tuple(paths)
        return inner

    def binding(self, type_: Value, role: Role, hint: str = "") -> tuple[Context, Binding]:
        type_ = self.matcher.same(type_)
        if (key := (type_, role, hint)) not in self._steps:
            self._steps[key] = self.with_local(Binder(type_, hint), type_, role)
        return self._steps[key]

    def with_local(self, name: hir.Name, type_: Value, role: Role) -> tuple[Context, Binding]:
        inner = self._next()
        # A package is opened where it is bound.
        while isinstance(package := head_normal(type_), v.Exists):
            inner, hidden = inner.with_type(package.binder.var)
            type_ = instantiate(package, v.neutral(hidden))
            for _ in range(package.binder.packed):
                if isinstance(packed := head_normal(type_), v.Qualified):
                    inner, type_ = inner.assuming(packed.predicate), packed.body
        type_ = self.matcher.same(type_)
        is_spent = role is Role.USED and not isinstance(unrolled(type_), v.Arrow | v.Forall)
        whole = Path(make.use(name), type_, 0, 1.3 if is_spent else 1.0, name.text)
        paths = inner.taken_apart(whole, is_new=True)
        inner.own_paths += tuple(paths)
        return inner, Binding(name, paths[0].uses, role)

    def taken_apart(self, whole: Path, *, is_new: bool = False, depth: int = 0) -> list[Path]:
        """The path and its fields. New ones get resources, and others share those of the whole."""
        row, fields = row_of(whole.type, "Pi"), list[Path]()
        has_fields = isinstance(row, v.Literal) and not is_recursive(whole.type)
        if is_new and not has_fields and not is_unit(whole.type):
            whole, is_new = whole._replace(uses=self._resource(whole.type, row)), False
        if row is not None and depth < _DEEPEST_FIELD:
            depth = max(depth + 1, _DEEPEST_FIELD - 1) if is_recursive(whole.type) else depth + 1
            for label, entry in self.matcher.entries(self.givens, row).items():
                field = self._field(whole, label, entry)
                fields += self.taken_apart(field, is_new=is_new, depth=depth)
        elif is_new and not is_unit(whole.type):
            whole = whole._replace(uses=self._resource(whole.type, None))
        uses = whole.uses
        for field in fields:
            uses |= field.uses
        return [whole._replace(uses=uses), *fields]

    def _resource(self, type_: Value, open_row: Value | None) -> int:
        bit, self._resources = 1 << self._resources, self._resources + 1
        if open_row is None and not isinstance(unrolled(type_), v.Arrow | v.Forall | v.Qualified):
            self.linear |= bit
        return bit

    def _field(self, record: Path, label: make.Label, entry: Value) -> Path:
        term = make.select(exposed(record.term, record.type), label)
        text = label if isinstance(label, str) else ""
        cost = record.cost + _COST_OF_A_FIELD
        return Path(term, self.matcher.same(entry), record.uses, cost, text)

    @cached_property
    def labels(self) -> list[Label]:
        singletons = ((head_normal(each.type), each.term) for each in self.own_paths)
        found = {
            head_normal(type_.operand): term
            for type_, term in singletons
            if isinstance(type_, v.Singleton)
        }
        for row in (head_normal(row) for given in self.givens for row in given.predicate.rows):
            if isinstance(row, v.Labelled):
                found.setdefault(head_normal(row.label), singleton(row.label))
        return [Label(*each) for each in found.items() if isinstance(each[0], v.Neutral)]

    @cached_property
    def paths(self) -> list[Path]:
        return [*self.own_paths, *self._fields_at_variables(), *self._recursive_results()]

    @cached_property
    def types(self) -> tuple[Value, ...]:
        """Those of the paths, and of what they give when called."""
        matcher, types = self.matcher, dict.fromkeys(each.type for each in self.paths)
        results = [matcher.spines(each)[-1].result for each in types]
        return tuple(types | {matcher.same(each): None for each in results if not unsolved(each)})

    def _recursive_results(self) -> Iterator[Path]:
        """A function on an open recursive type is a step's recursive call."""
        for function in self.own_paths:
            if isinstance(arrow := head_normal(function.type), v.Arrow) and is_extensible(
                arrow.parameter
            ):
                yield from self.results(function, self.own_paths)

    def results(self, function: Path, subterms: Iterable[Path]) -> Iterator[Path]:
        """Those of a recursive call. They are as much at hand as the subterms are."""
        parameter, result = map(self.matcher.same, head_normal(function.type).parts())
        for each in (each for each in subterms if each.type is parameter):
            term, uses = make.call(function.term, each.term), function.uses | each.uses
            yield from self.taken_apart(Path(term, result, uses, each.cost - _GAIN_OF_RECURRING))

    def _fields_at_variables(self) -> Iterator[Path]:
        for record in self.own_paths if self.labels else ():
            if (row := row_of(record.type, "Pi")) is not None and not isinstance(row, v.Literal):
                for label, term in self.labels:
                    if (entry := self.matcher.entry(self.givens, label, row)) is not None:
                        yield from self.taken_apart(self._field(record, term, entry), depth=1)


def singleton(type_: Value) -> hir.Term:
    return make.singleton(make.type_(read_back(type_)))


def exposed(term: hir.Term, type_: Value) -> hir.Term:
    """The outer layer of a term, if its type is recursive."""
    return make.unroll(term) if isinstance(unrolled(type_), v.Mu) else term


def rolled(layer: hir.Term, type_: Value) -> hir.Term:
    return make.roll(layer) if isinstance(unrolled(type_), v.Mu) else layer
