"""Rewrites a type into the equivalent one that a person would write.

Identity maps and η-expansions go, and a map is left implicit wherever application can express it.
"""

from collections.abc import Callable, Set

from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.conversion import convertible
from rome_core.types.evaluation import (
    apply,
    entry_variable,
    force,
    fresh,
    head_normal,
    unfold,
)
from rome_core.types.kinds import (
    ArrowKind,
    Kind,
    RowKind,
    entry_kind,
    parameter_kind,
    resolve,
    result_kind,
    same_kind,
)
from rome_core.types.printing.folding import Folding
from rome_core.types.readback import Readback
from rome_core.types.shapes import Shapes
from rome_core.types.values import Value

# Whether a synonym can be named; or its qualified name, if only that means it.
Visible = Callable[[t.Synonym], bool | str]

# An abridged type shows nothing that lies under more unfolded synonyms than this.
_DEEPEST_UNFOLDING = 50


class LiftedApply(t.Apply):
    """`f z` or `z t`: an application made at each entry of the row `z`."""

    __slots__ = ()


class LiftedArrow(t.Arrow):
    """`z -> t` or `t -> z`"""

    __slots__ = ()


class Mapping(t.Type):
    """`f*`, not yet applied to a row."""

    __slots__ = __match_args__ = ("operator",)

    def __init__(self, operator: t.Type) -> None:
        self.operator = operator
        source, target = parameter_kind(operator.kind), result_kind(operator.kind)
        self._made_of(ArrowKind(RowKind(source), RowKind(target)), operator)


class Elided(t.Type):
    """`…`"""

    __slots__ = ()

    def __init__(self, kind: Kind) -> None:
        self._made_of(kind)


def phrase_parts(phrase: t.Type) -> tuple[t.Type, ...]:
    return (phrase.operator,) if isinstance(phrase, Mapping) else t.parts(phrase)


def preorder(tree: t.Type) -> list[t.Type]:
    nodes, pending = [], [tree]
    while pending:
        nodes.append(node := pending.pop())
        pending += reversed(phrase_parts(node))
    return nodes


class Phrasing(Readback):
    """Its results have no `Map`, and may have the four forms above."""

    def __init__(
        self, free: Set[t.Type], visible: Visible | None, unfoldings: float, folding: Folding
    ) -> None:
        super().__init__()
        self._visible, self._folding = visible, folding
        self._unfoldings_left = unfoldings
        self._depth_left = unfoldings if unfoldings == float("inf") else _DEEPEST_UNFOLDING
        self._in_use = set(free)
        self._shapes = Shapes()
        self._phrases: dict[int, t.Type] = {}
        self._literals: dict[Value, bool] = {}

    def type(self, value: Value) -> t.Type:
        shape = self._shapes.of(value)
        if shape not in self._phrases:
            self._phrases[shape] = self._phrase(self._folding.of(force(value)))
        return self._phrases[shape]

    def _phrase(self, value: Value) -> t.Type:
        if isinstance(value, v.Folded) and self._is_hidden(value):
            return self._unfolded(value)
        if isinstance(value, v.Map | v.Complement) and self._is_literal(value):
            return self.type(head_normal(value))
        if isinstance(value, v.Map):
            return self._map(value)
        if isinstance(value, v.Xi):
            return self._xi(value)
        if isinstance(value, v.Closure):
            bound = self._under(value, lambda var: (own := self._binder(var), v.neutral(own)))
            return _function(bound.var, bound.body) if type(bound) is t.Lambda else bound
        if isinstance(value, v.Applying | v.Composed | v.Forming):
            var, argument = fresh("t", parameter_kind(value.kind))
            return _function(var, self.type(apply(value, argument)))
        return self._read(value)

    def _binder(self, var: t.Var) -> t.Var:
        """The variable itself where that is safe, so that it keeps a name it was given before."""
        if var in self._in_use:
            copy = t.Var(var.name, var.kind)
            copy.is_implied = var.is_implied
            return copy
        self._in_use.add(var)
        return var

    def _is_hidden(self, folded: v.Folded) -> bool:
        return self._visible is not None and not self._visible(folded.synonym)

    def _unfolded(self, folded: v.Folded) -> t.Type:
        if self._unfoldings_left <= 0 or self._depth_left <= 0:
            return Elided(folded.kind)
        self._unfoldings_left -= 1
        self._depth_left -= 1
        phrase = self.type(unfold(folded))
        self._depth_left += 1
        return phrase

    def _is_literal(self, row: Value) -> bool:
        """Whether the row computes to a literal without unfolding a synonym that may be named."""
        if row not in self._literals:
            self._literals[row] = self._computes_to_literal(self._folding.of(force(row)))
        return self._literals[row]

    def _computes_to_literal(self, row: Value) -> bool:
        if isinstance(row, v.Folded):
            return self._is_hidden(row) and self._is_literal(unfold(row))
        if isinstance(row, v.Map):
            return self._is_literal(row.row)
        if isinstance(row, v.Complement):
            sides_are_literal = self._is_literal(row.whole) and self._is_literal(row.removed)
            return sides_are_literal and isinstance(head_normal(row), v.Literal)
        return isinstance(row, v.Literal | v.Labelled)

    def _xi(self, xi: v.Xi) -> t.Type:
        row = force(xi.row)
        if isinstance(row, v.Map) and isinstance(row.operator, v.Applying):  # e-lift, undone
            operator = self.type(v.Xi(xi.former, row.row))
            if not self._is_literal(row):
                return t.Apply(operator, self.type(row.operator.argument))
        return t.Xi(xi.former, self.type(row))

    def _map(self, mapped: v.Map) -> t.Type:
        row = self.type(mapped.row)
        var, entry = entry_variable(mapped.row)
        image = apply(mapped.operator, entry)
        if convertible(image, entry):  # e-map-id
            return row
        return _at_each_entry(self.type(image), var, row) or t.Apply(
            Mapping(self.type(mapped.operator)), row
        )


def _function(var: t.Var, body: t.Type) -> t.Type:
    """λvar. body, η-contracted if it can be."""
    call = body.row if isinstance(body, t.Xi) else body
    if isinstance(call, t.Apply) and call.argument is var and var not in call.function.free:
        operator, is_lifted = call.function, isinstance(call, LiftedApply)
        if isinstance(body, t.Xi):
            if is_lifted and isinstance(resolve(entry_kind(operator.kind)), ArrowKind):
                return t.Xi(body.former, operator)
        elif not is_lifted:
            return operator
        elif _is_operator(operator):
            while not same_kind(parameter_kind(operator.kind), var.kind):
                operator = Mapping(operator)
            return operator
    return t.Lambda(var, body)


def _is_operator(phrase: t.Type) -> bool:
    return isinstance(resolve(phrase.kind), ArrowKind)


def _at_each_entry(body: t.Type, var: t.Var, row: t.Type) -> t.Type | None:
    """(λvar. body)* row with no map written, which is `body` with `row` in the place of `var`."""
    if body is var:
        return row
    if isinstance(body, t.Xi):  # e-Ξ
        inner = _at_each_entry(body.row, var, row)
        return inner and t.Xi(body.former, inner)
    if not isinstance(body, t.Apply | t.Arrow):
        return None
    left, right = t.parts(body)
    if (var in left.free) == (var in right.free):
        return None
    on_left = var in left.free
    # An application has room for one row: `z1 z2` would not say which map is the outer one.
    if isinstance(body, LiftedApply) and _is_operator(left) == on_left:
        return None
    if isinstance(body, LiftedArrow) and isinstance(
        resolve((right if on_left else left).kind), RowKind
    ):
        return None
    inner = _at_each_entry(left if on_left else right, var, row)
    if inner is None:
        return None
    node = LiftedApply if isinstance(body, t.Apply) else LiftedArrow
    lifted = node(inner, right) if on_left else node(left, inner)
    lifted.kind = RowKind(body.kind)
    return lifted
