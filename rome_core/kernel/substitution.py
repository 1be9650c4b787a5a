"""M[N/x], M[τ/α] and M[Q/v].

Reduction never goes under a binder, so what is substituted is closed and nothing can capture it.
"""

from typing import Any, TypeVar, cast

from rome_core.base.budget import spend
from rome_core.base.records import fields, replace
from rome_core.kernel import terms as m
from rome_core.kernel.evidence import Assumption, Evidence
from rome_core.types import syntax as t
from rome_core.types.substitution import Substitution

Node = m.Term | Evidence

_Variable = m.Var | t.Var | Assumption
_T = TypeVar("_T")


def substitute(term: m.Term, var: _Variable, replacement: Node | t.Type) -> m.Term:
    """Parts that do not mention the variable are shared with the result."""
    return _Substituting(var, replacement).into(term)


def fields_of(node: Node) -> dict[str, Any]:
    return {name: getattr(node, name) for name in fields(node)}


class _Substituting:
    def __init__(self, var: _Variable, replacement: Node | t.Type) -> None:
        self._var = var
        self._done: dict[object, object] = {var: replacement}
        self._types = None
        if isinstance(var, t.Var) and isinstance(replacement, t.Type):
            self._types = Substitution(var, replacement)

    def into(self, part: _T) -> _T:
        return cast(_T, self._into(part))

    def _into(self, part: object) -> object:
        if isinstance(part, t.Type):
            return part if self._types is None else self._types.type(part)
        if isinstance(part, t.Predicate):
            rows = self.into(part.rows)
            return part if rows is part.rows else t.Predicate(part.relation, rows)
        if isinstance(part, tuple):
            items = tuple([self.into(item) for item in part])
            return part if items == part else items
        if isinstance(part, Node):
            if part not in self._done:
                self._done[part] = self._node(part)
            return self._done[part]
        return part

    def _node(self, node: Node) -> Node:
        spend()
        old = fields_of(node)
        is_shadowed = old.pop("var", None) is self._var
        if is_shadowed:
            return node
        new = {name: self.into(part) for name, part in old.items()}
        return node if new == old else replace(node, **new)
