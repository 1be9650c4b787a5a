"""τ[υ/α] on syntax, which leaves synonyms, redexes and sharing as they were written."""

from collections.abc import Callable
from functools import cache
from itertools import islice

from rome_core.base.budget import spend
from rome_core.types import syntax as t
from rome_core.types.kinds import entry_kind


class Substitution:
    """The replacement must not mention a variable that the type binds."""

    def __init__(self, var: t.Var | t.Meta, replacement: t.Type) -> None:
        self._var = var
        self._done: dict[t.Type, t.Type] = {var: replacement}

    def type(self, type_: t.Type) -> t.Type:
        if self._var not in type_.free:
            return type_
        if type_ not in self._done:
            spend()
            self._done[type_] = with_parts(type_, [self.type(part) for part in t.parts(type_)])
        return self._done[type_]


def with_parts(type_: t.Type, parts: list[t.Type]) -> t.Type:
    """A node like `type_`, with these in the place of its own `parts`."""
    match type_:
        case t.Forall(var) | t.Lambda(var):
            return type(type_)(var, *parts)
        case t.Exists(var, _, packed):
            return t.Exists(var, parts[0], packed)
        case t.Mu():
            return t.Mu(parts[0], type_.is_equirecursive)
        case t.Conjunction(predicates):
            rows = iter(parts)
            return t.Conjunction(
                tuple(p._replace(rows=tuple(islice(rows, len(p.rows)))) for p in predicates)
            )
        case t.Xi(former):
            return t.Xi(former, *parts)
        case t.Qualified(predicate):
            return t.Qualified(t.Predicate(predicate.relation, tuple(parts[:-1])), parts[-1])
        case t.Row():
            return t.Row(tuple(zip(parts[::2], parts[1::2], strict=True)), entry_kind(type_.kind))
    return type(type_)(*parts)


def replaced(type_: t.Type, is_old: Callable[[t.Type], bool], new: t.Type) -> t.Type:
    """With `new` in the place of each outermost part that `is_old`."""

    @cache
    def visit(part: t.Type) -> t.Type:
        if is_old(part):
            return new
        inner = t.parts(part)
        return with_parts(part, [visit(each) for each in inner]) if inner else part

    return visit(type_)
