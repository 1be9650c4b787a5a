"""A type taken apart as a function's: quantifiers, predicates, parameters and result."""

from rome_core.base.records import NamedTuple
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, fresh, head_normal, instantiate
from rome_core.types.readback import Readback
from rome_core.types.recursion import unrolled

# Synonyms can hide any number of arrows.
_MOST_STEPS = 200


class Parameter(NamedTuple):
    type: t.Type


Step = t.Var | t.Predicate | Parameter


class Spine(NamedTuple):
    steps: list[Step]
    result: t.Type

    @property
    def variables(self) -> list[t.Var]:
        return [step for step in self.steps if isinstance(step, t.Var)]

    @property
    def predicates(self) -> list[t.Predicate]:
        return [step for step in self.steps if isinstance(step, t.Predicate)]

    @property
    def parameters(self) -> list[t.Type]:
        return [step.type for step in self.steps if isinstance(step, Parameter)]


def spine_of(type_: t.Type, parameters: int = _MOST_STEPS) -> Spine:
    """Goes through up to so many parameters, and unfolds only synonyms that hide a step."""
    read, value = Readback(), evaluate(type_)
    steps: list[Step] = []
    while len(steps) < _MOST_STEPS:
        # A recursive function type has no end, so only the whole is unrolled.
        head = head_normal(value) if steps else unrolled(value)
        if isinstance(head, v.Forall):
            variable, argument = fresh(head.binder.var.name, head.binder.var.kind)
            steps.append(variable)
            value = instantiate(head, argument)
        elif isinstance(head, v.Qualified):
            steps.append(read.predicate(head.predicate))
            value = head.body
        elif isinstance(head, v.Arrow) and parameters > 0:
            steps.append(Parameter(read.type(head.parameter)))
            value, parameters = head.result, parameters - 1
        else:
            break
    return Spine(steps, read.type(value))
