"""Kinding: Δ ⊢ τ : κ and Δ ⊢ π.

A variable carries the kind that its binder gave it, so Δ matters only for scope. Each node is
therefore judged once, however often it is shared, and its free variables are then sought in Δ.
"""

from collections.abc import Set

from rome_core.base.budget import spend
from rome_core.kernel.errors import KernelError
from rome_core.types import syntax as t
from rome_core.types.kinds import (
    FUNCTOR,
    LABEL,
    STAR,
    ArrowKind,
    Kind,
    RowKind,
    ends_in_label,
    is_recursible,
    same_kind,
    settled,
    show_kind,
)

_ROWS_OF_A_PREDICATE = {"<": 2, "+": 3, "Fold": 1, "Named": 1, "~": 2}


class Kinding:
    def __init__(self) -> None:
        self._kinds: dict[t.Type, Kind] = {}

    def kind(self, delta: Set[t.Var], type_: t.Type) -> Kind:
        kind = self._kind(type_)
        for var in type_.free:
            if var not in delta:  # k-var
                raise KernelError("k-var", f"the type variable `{var.name}` is not in scope")
        return kind

    def predicate(self, delta: Set[t.Var], predicate: t.Predicate) -> None:
        self._predicate(predicate)
        for row in predicate.rows:
            self.kind(delta, row)

    def _kind(self, type_: t.Type) -> Kind:
        kind = self._kinds.get(type_)
        if kind is None:
            spend()
            kind = self._kinds[type_] = self._derive(type_)
            # Evaluation relies on what a node says of itself, so that must be what was derived.
            require_kind("k-var", type_.kind, kind)
            if type_.free != _free_variables(type_):
                raise KernelError("k-var", "a type misstates its free variables")
        return kind

    def _derive(self, type_: t.Type) -> Kind:
        match type_:
            case t.Var():  # k-var
                return settled(type_.kind)
            case t.Label():  # k-lab
                return LABEL
            case t.Row():  # k-row
                return self._row(type_)
            case t.Arrow(parameter, result):  # k-T, k-→E
                require_kind("k-→E", self._kind(parameter), STAR)
                require_kind("k-→E", self._kind(result), STAR)
                return STAR
            case t.Mu(functor) if type_.is_equirecursive:
                arrow = require_arrow("k-→E", self._kind(functor))
                require_kind("k-→E", arrow.result, arrow.parameter)
                if not is_recursible(arrow.result):
                    raise KernelError("k-T", f"there is no `Mu` at `{show_kind(arrow.result)}`")
                return arrow.result
            case t.Mu(functor):  # k-T, k-→E
                require_kind("k-→E", self._kind(functor), FUNCTOR)
                return STAR
            case t.Xi(former, row):  # k-T, k-→E
                entry = require_row("k-→E", self._kind(row)).entry
                if former not in ("Pi", "Sigma") or ends_in_label(entry):
                    raise KernelError("k-T", f"there is no `{former}` at kind `{show_kind(entry)}`")
                return entry
            case t.Qualified(predicate, body):  # k-⇒
                self._predicate(predicate)
                require_kind("k-⇒", self._kind(body), STAR)
                return STAR
            case t.Forall(_, body):  # k-∀
                require_kind("k-∀", self._kind(body), STAR)
                return STAR
            case t.Exists(_, body, packed):  # k-∃
                require_kind("k-∃", self._kind(body), STAR)
                for _ in range(packed):
                    if not isinstance(body, t.Qualified):
                        raise KernelError("k-∃", "a package lacks a predicate that it packs")
                    body = body.body
                return STAR
            case t.Lambda(var, body):  # k-→I
                return ArrowKind(settled(var.kind), self._kind(body))
            case t.Apply(function, argument):  # k-→E
                arrow = require_arrow("k-→E", self._kind(function))
                require_kind("k-→E", self._kind(argument), arrow.parameter)
                return arrow.result
            case t.Singleton(operand):  # k-sing
                self._kind(operand)
                return STAR
            case t.Map(operator, row):  # k-map, k-→E
                arrow = require_arrow("k-map", self._kind(operator))
                require_kind("k-map", self._kind(row), RowKind(arrow.parameter))
                return RowKind(arrow.result)
            case t.Complement(whole, removed):  # k-compl
                kind = require_row("k-compl", self._kind(whole))
                require_kind("k-compl", self._kind(removed), kind)
                return kind
            case t.Synonym(_, body):
                type_.derived_kind = type_.derived_kind or self.kind(frozenset(), body)
                return type_.derived_kind
            case t.String():
                return STAR
        raise KernelError("k-var", "a type has a part that inference left unknown")

    def _row(self, row: t.Row) -> Kind:
        kind = require_row("k-row", settled(row.kind))
        names = [label.name for label, _ in row.entries if type(label) is t.Label]
        if len(row.entries) == 1:
            require_kind("k-row", self._kind(row.entries[0][0]), LABEL)
        elif len(names) < len(row.entries) or names != sorted(set(names)):
            raise KernelError("k-row", "the labels of a row are not constants in ascending order")
        for entry in {entry for _, entry in row.entries}:
            require_kind("k-row", self._kind(entry), kind.entry)
        return kind

    def _predicate(self, predicate: t.Predicate) -> None:  # k-≲, k-⊙
        rule = "k-⊙" if predicate.relation == "+" else "k-≲"
        if len(predicate.rows) != _ROWS_OF_A_PREDICATE.get(predicate.relation):
            raise KernelError(rule, "a predicate has the wrong number of rows")
        kind = self._kind(predicate.rows[0])
        if predicate.relation != "~" and not (predicate.relation == "Named" and kind is LABEL):
            require_row(rule, kind)
        for row in predicate.rows[1:]:
            require_kind(rule, self._kind(row), kind)


def _free_variables(type_: t.Type) -> Set[t.Type]:
    """From those of its parts, which have been confirmed."""
    if isinstance(type_, t.Var):
        return set() if isinstance(type_, t.Hidden) else {type_}
    free = {var for part in t.parts(type_) for var in part.free}
    return free - {type_.var} if isinstance(type_, t.Binder) else free


def require_kind(rule: str, found: Kind, wanted: Kind) -> None:
    if not same_kind(found, wanted):
        raise KernelError(rule, f"expected kind `{show_kind(wanted)}`, found `{show_kind(found)}`")


def require_row(rule: str, kind: Kind) -> RowKind:
    if not isinstance(kind, RowKind):
        raise KernelError(rule, f"expected a row, found a type of kind `{show_kind(kind)}`")
    return kind


def require_arrow(rule: str, kind: Kind) -> ArrowKind:
    if not isinstance(kind, ArrowKind):
        raise KernelError(rule, f"expected an operator, found a type of kind `{show_kind(kind)}`")
    return kind
