"""How a type depends on a variable, so that synonyms can be compared without unfolding them."""

from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import apply, evaluate, force, fresh, instantiate
from rome_core.types.kinds import ArrowKind, parameter_kind, resolve
from rome_core.types.values import Value

# The variable is not in the normal form.
UNUSED = 0
# It may be in the normal form, but two instances can be equal at unequal arguments.
FLEXIBLE = 1
# Two instances are equal only at equal arguments.
RIGID = 2


def roles_of(synonym: t.Synonym) -> tuple[int, ...]:
    """The role of each parameter that the synonym's kind allows it."""
    if synonym.roles is None:
        body, parameters = evaluate(synonym.body), []
        while isinstance(kind := resolve(body.kind), ArrowKind):
            var, argument = fresh("t", kind.parameter)
            parameters.append(var)
            body = apply(body, argument)
        synonym.roles = tuple(_Dependence(var).role(body) for var in parameters)
    return synonym.roles


def is_injective(operator: Value) -> bool:
    var, argument = fresh("t", parameter_kind(operator.kind))
    return occurs_rigidly(var, apply(operator, argument))


def occurs_rigidly(var: t.Var | t.Meta, value: Value) -> bool:
    return _Dependence(var).role(value) == RIGID


class _Dependence:
    def __init__(self, var: t.Var | t.Meta) -> None:
        self._var = var
        self._bound: set[Value] = set()
        self._memo: dict[Value, int] = {}

    def role(self, value: Value) -> int:
        value = force(value)
        if value.source is not None:
            return UNUSED
        if value not in self._memo:
            self._memo[value] = self._role(value)
        return self._memo[value]

    def _role(self, value: Value) -> int:
        if isinstance(value, v.Folded):
            roles = zip(roles_of(value.synonym), value.arguments, strict=False)
            return max((min(role, self.role(part)) for role, part in roles), default=UNUSED)
        if isinstance(value, v.Closure):
            _, argument = fresh("t", value.binder.var.kind)
            self._bound.add(argument)
            return self.role(instantiate(value, argument))
        strongest = max(map(self.role, value.parts()), default=UNUSED)
        if isinstance(value, v.Neutral) and value.head is self._var:
            arguments = set(map(force, value.arguments))
            is_pattern = len(arguments) == len(value.arguments) and arguments <= self._bound
            return RIGID if is_pattern else FLEXIBLE
        if isinstance(value, v.Neutral) and force(value) in self._bound:
            return UNUSED
        # What these do with their parts depends on operators and rows that are not known here.
        if isinstance(value, v.Neutral | v.Map | v.Complement | v.Applying | v.Composed):
            return min(strongest, FLEXIBLE)
        return strongest
