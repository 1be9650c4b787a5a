"""The parts of an existential type, ∃α. π... ⇒ τ."""

from typing import cast

from rome_core.base.records import NamedTuple
from rome_core.kernel.terms import Global
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal, instantiate
from rome_core.types.values import Predicate, Value


def opened(exists: v.Exists, hidden: Value) -> tuple[list[Predicate], Value]:
    """The packed predicates and τ, with `hidden` for α."""
    predicates, type_ = [], instantiate(exists, hidden)
    for _ in range(exists.binder.packed):
        assert isinstance(type_, v.Qualified)
        predicates.append(type_.predicate)
        type_ = type_.body
    return predicates, type_


class Contents(NamedTuple):
    predicates: list[Predicate]
    type: Value
    # For each of the directly nested packages: its hidden type, and how many predicates it packs.
    levels: list[tuple[t.Hidden, int]]


def contents(package: Global) -> Contents:
    """A top-level definition is opened once, so all its users agree on its hidden types."""
    if not isinstance(package.contents, Contents):
        predicates, levels, type_ = [], [], evaluate(package.type)
        while isinstance(exists := head_normal(type_), v.Exists):
            hidden = t.Hidden(exists.binder.var.name, exists.binder.var.kind, package)
            packed, type_ = opened(exists, evaluate(hidden))
            levels.append((hidden, len(packed)))
            predicates += packed
        package.contents = Contents(predicates, type_, levels)
    return package.contents


def packages_in(type_: t.Type) -> set[Global]:
    """Those whose hidden types it mentions."""
    pending, seen = [type_], {type_}
    for part in pending:
        unseen = set(t.parts(part)) - seen
        seen |= unseen
        pending += unseen
    return {cast(Global, part.package) for part in seen if isinstance(part, t.Hidden)}
