"""The paper's normal forms: η-long, with maps fused and Π and Σ only at ★."""

from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import apply, entry_variable, evaluate, fresh, head_normal
from rome_core.types.kinds import STAR, ArrowKind, BaseKind, RowKind, resolve, same_kind, settled
from rome_core.types.readback import Readback
from rome_core.types.shapes import Shapes
from rome_core.types.values import Value


def normal_form(type_: t.Type) -> t.Type:
    """⇓τ. Equal parts are shared, so the result may be far smaller than its text."""
    return _Normaliser().type(evaluate(type_))


def is_normal(type_: t.Type) -> bool:
    """Δ ⊢nf τ : κ, for a well-kinded type."""
    seen: set[t.Type] = set()
    pending = [type_]
    while pending:
        node = pending.pop()
        if node not in seen:
            seen.add(node)
            parts = _parts_if_normal(node)
            if parts is None:
                return False
            pending += parts
    return True


def _parts_if_normal(type_: t.Type) -> tuple[t.Type, ...] | None:
    """The parts that must be normal for the type to be, or None if it has a reduction itself."""
    match type_:
        case t.Mu() if not same_kind(type_.kind, STAR):
            return None
        case t.Var() | t.Apply():  # knf-ne
            return _arguments(type_) if isinstance(settled(type_.kind), BaseKind) else None
        case t.Map(operator, row):
            arguments = _arguments(row)
            return None if arguments is None else (operator, *arguments)
        case t.Complement(whole, removed) if _is_literal(whole) and _is_literal(removed):  # knf-∖
            return None
        case t.Xi() if not same_kind(type_.kind, STAR):
            return None
    return None if isinstance(type_, t.Synonym | t.Meta) else t.parts(type_)


def _arguments(neutral: t.Type) -> tuple[t.Type, ...] | None:
    """Those of `α τ1 ... τn` or `μ φ τ1 ... τn`, or None for any other type."""
    arguments = []
    while isinstance(neutral, t.Apply):
        arguments.append(neutral.argument)
        neutral = neutral.function
    if isinstance(neutral, t.Mu):
        return neutral.functor, *arguments
    return tuple(arguments) if isinstance(neutral, t.Var) else None


def _is_literal(row: t.Type) -> bool:
    return isinstance(row, t.Row) and all(isinstance(label, t.Label) for label, _ in row.entries)


class _Normaliser(Readback):
    def __init__(self) -> None:
        super().__init__()
        self._shapes = Shapes()
        self._normal: dict[int, t.Type] = {}

    def type(self, value: Value) -> t.Type:
        shape = self._shapes.of(value)
        if shape not in self._normal:
            self._normal[shape] = self._expand(head_normal(value))
        return self._normal[shape]

    def _expand(self, value: Value) -> t.Type:
        kind = resolve(value.kind)
        if isinstance(value, v.Unknown):
            return t.Unknown(kind)
        if isinstance(kind, ArrowKind):  # e-η
            name = value.binder.var.name if isinstance(value, v.Lambda) else "t"
            var, argument = fresh(name, kind.parameter)
            return t.Lambda(var, self.type(apply(value, argument)))
        if isinstance(value, v.Map):
            return t.Map(self.type(value.operator), self._read(value.row))
        if isinstance(value, v.Neutral) and isinstance(kind, RowKind):  # e-map-id, right to left
            var, entry = entry_variable(value)
            return t.Map(t.Lambda(var, self.type(entry)), self._read(value))
        return self._read(value)
