"""The language between kernel terms and Python: no types, and explicit about what is forced."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from operator import add, getitem, sub
from typing import Literal, NamedTuple

from rome_core.runtime.evaluator import heap, index_maps


class Primitive(NamedTuple):
    """A total function that evaluates nothing, so it may be run early or not at all."""

    run: Callable[..., heap.Value]
    # Python that does the same, with `{0}`, `{1}` for the operands or `{all}` for all of them.
    inline: str | None = None


TUPLE = Primitive(lambda *items: items, "({all})")
# The only one whose result may be a thunk.
ITEM = Primitive(getitem, "{0}[{1}]")
PROJECT = Primitive(heap.project)
CONCATENATE = Primitive(heap.concatenate)
SYNTHESISE = Primitive(heap.synthesise)
APPEND = Primitive(heap.append)
SUCCESSORS = Primitive(heap.successors)
SINGLE = Primitive(index_maps.single, "1 << {0}")
DUAL = Primitive(index_maps.dual, "~{0}")
UNION = Primitive(index_maps.union)
COMPOSE = Primitive(index_maps.compose)
SPLIT = Primitive(index_maps.split)
AT = Primitive(index_maps.at)
REACHES = Primitive(index_maps.reaches, "{0} >> {1} & 1")
PREIMAGE = Primitive(index_maps.preimage)
ADD = Primitive(add, "{0} + {1}")
SUBTRACT = Primitive(sub, "{0} - {1}")


class Expression:
    __slots__ = ()


@dataclass(slots=True, eq=False)
class Var(Expression):
    # Found by `count_uses`: how often it occurs, and under how many lambdas at most.
    uses: int = 0
    deepest: int = 0
    # Whether it occurs once, and under no lambda that its binder is not under.
    is_linear: bool = False


@dataclass(slots=True, eq=False)
class Known(Expression):
    """A value or a thunk that exists already. `unfolding` may be put in its place at a call."""

    value: heap.Value
    unfolding: Lambda | None = None


Atom = Var | Known


@dataclass(slots=True, eq=False)
class Lambda(Expression):
    parameters: list[Var]
    body: Expression


@dataclass(slots=True, eq=False)
class Call(Expression):
    function: Expression
    arguments: list[Expression]


@dataclass(slots=True, eq=False)
class Operation(Expression):
    primitive: Primitive
    operands: list[Expression]


@dataclass(slots=True, eq=False)
class Branch(Expression):
    """`test` is an integer, and picks `no` if it is zero."""

    test: Expression
    yes: Expression
    no: Expression


class Binding(NamedTuple):
    mode: Literal["lazy", "recursive", "forced"]
    var: Var
    value: Expression


@dataclass(slots=True, eq=False)
class Block(Expression):
    bindings: list[Binding]
    result: Expression


def count_uses(expression: Expression, depth: int = 0) -> int:
    """Fills in the variables, drops the bindings that nothing needs, and gives the size left."""
    if isinstance(expression, Var):
        expression.uses += 1
        expression.deepest = max(expression.deepest, depth)
        return 0
    if isinstance(expression, Lambda):
        size = count_uses(expression.body, depth + 1)
        for parameter in expression.parameters:
            _close(parameter, depth + 1)
        return size + 1
    if isinstance(expression, Block):
        return _count_in_block(expression, depth)
    if isinstance(expression, Call):
        parts = [expression.function, *expression.arguments]
    elif isinstance(expression, Operation):
        parts = expression.operands
    elif isinstance(expression, Branch):
        parts = [expression.test, expression.yes, expression.no]
    else:
        return 0
    return 1 + sum([count_uses(part, depth) for part in parts])


def _count_in_block(block: Block, depth: int) -> int:
    size, needed = count_uses(block.result, depth), []
    for binding in reversed(block.bindings):
        if binding.var.uses or binding.mode == "forced":
            size += 1 + count_uses(binding.value, depth)
            _close(binding.var, depth)
            needed.append(binding)
    block.bindings = needed[::-1]
    return size


def _close(var: Var, depth: int) -> None:
    var.is_linear = var.uses == 1 and var.deepest == depth
