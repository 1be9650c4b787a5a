"""Compares two values of one type, and evaluates no more of them than that takes."""

from rome_core.runtime.evaluator.heap import Value
from rome_core.runtime.evaluator.machine import Machine
from rome_core.runtime.evaluator.showing import show_value
from rome_core.runtime.notation import RomeValues
from rome_core.types import syntax as t
from rome_core.types import values as v
from rome_core.types.evaluation import evaluate, head_normal
from rome_core.types.readback import read_back
from rome_core.types.recursion import unroll


def agree(machine: Machine, left: Value, right: Value, type_: t.Type) -> bool:
    """What is no record or variant is compared as it prints, so all functions agree."""
    waiting = [(left, right, evaluate(type_))]
    while waiting:
        left, right, part = waiting.pop()
        machine.budget.spend(1)
        shape = head_normal(part)
        row = head_normal(shape.row) if isinstance(shape, v.Xi) else None
        if isinstance(shape, v.Mu):
            waiting.append((left, right, unroll(shape)))
        elif isinstance(shape, v.Xi) and isinstance(row, v.Literal):
            left, right = machine.force(left), machine.force(right)
            entries = list(row.entries.values())
            if shape.former == "Pi":
                waiting += reversed([(left[i], right[i], each) for i, each in enumerate(entries)])
            elif left[0] == right[0]:
                waiting.append((left[1], right[1], entries[left[0]]))
            else:
                return False
        elif not isinstance(shape, v.Singleton):
            shown = (show_value(machine, x, read_back(part), RomeValues()) for x in (left, right))
            if len(set(shown)) > 1:
                return False
    return True
