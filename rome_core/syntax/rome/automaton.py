"""Runs the LALR tables that lark made of `grammar.lark`.

An action is a state to shift to or, complemented, a rule to reduce by. `build` makes a tree.
The other functions only recognise, on an immutable stack, so that recovery can try a repair from
any earlier token at no cost.
"""

import json
import os
from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeAlias

from rome_core.syntax.rome.building import Builder
from rome_core.syntax.rome.tokens import Token

Start = Literal["declaration", "term", "type", "entailment"]
Stack: TypeAlias = "tuple[int, Any]"  # The top state, and the stack below it.

with open(os.path.join(os.path.dirname(__file__), "tables.json"), encoding="utf-8") as _file:
    _TABLES = json.load(_file)
_STARTS: dict[str, list[int]] = _TABLES["starts"]
_STATES: list[dict[str, int]] = _TABLES["states"]
_RULES: list[tuple[str, int, Callable[..., Any] | None]] = [
    (origin, size, alias and getattr(Builder, alias)) for origin, size, alias in _TABLES["rules"]
]
_ACCEPTING = frozenset(accepting for _, accepting in _STARTS.values())


def build(start: Start, tokens: Sequence[Token], builder: Builder) -> Any:
    """The tree of tokens that finish with END, or None if the grammar rejects them."""
    state, accepting = _STARTS[start]
    table, rules = _STATES, _RULES
    states = [state]
    values: list[Any] = []
    for token in tokens:
        kind = token[0]
        while True:
            action = table[state].get(kind)
            if action is None:
                return values[0] if state == accepting and kind == "END" else None
            if action >= 0:
                state = action
                states.append(state)
                values.append(token)
                break
            origin, size, make = rules[~action]
            if size == 1:
                if make is not None:
                    values[-1] = make(builder, values[-1])
                state = states[-1] = table[states[-2]][origin]
            else:
                assert make is not None
                kept = len(values) - size
                values[kept:] = (make(builder, *values[kept:]),)
                state = table[states[kept]][origin]
                states[kept + 1 :] = (state,)
    return None


def initial(start: Start) -> Stack:
    return (_STARTS[start][0], None)


def feed(stack: Stack, kind: str) -> "Stack | None":
    """The stack after a token of this kind, or None if it cannot come next."""
    while True:
        action = _STATES[stack[0]].get(kind)
        if action is None:
            return stack if kind == "END" and stack[0] in _ACCEPTING else None
        if action >= 0:
            return (action, stack)
        origin, size, _ = _RULES[~action]
        for _ in range(size):
            stack = stack[1]
        stack = (_STATES[stack[0]][origin], stack)


def accepts(stack: Stack, *kinds: str) -> bool:
    for kind in kinds:
        after = feed(stack, kind)
        if after is None:
            return False
        stack = after
    return True


def awaits(stack: Stack, rule: str) -> bool:
    """Whether a phrase of the grammar's `rule` may start right here."""
    return f"<{rule}>" in _STATES[stack[0]]
