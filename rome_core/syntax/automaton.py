"""Runs the LALR tables that lark made of a dialect's `grammar.lark`.

An action is a state to shift to or, complemented, a rule to reduce by. `build` makes a tree.
The other methods only recognise, on an immutable stack, so that recovery can try a repair from
any earlier token at no cost. `docs/architecture.md` says why lark's own parser does not run them.
"""

import json
import os
from collections.abc import Iterable
from functools import cache
from typing import Any, TypeAlias

from rome_core.syntax.building import Builder
from rome_core.syntax.tokens import Start, Token

Stack: TypeAlias = "tuple[int, Any]"  # The top state, and the stack below it.


class Automaton:
    def __init__(self, folder: str, builder: type[Builder]) -> None:
        with open(os.path.join(folder, "tables.json"), encoding="utf-8") as file:
            tables = json.load(file)
        self.folder, self.builder = folder, builder
        self._starts: dict[str, list[int]] = tables["starts"]
        self._states: list[dict[str, int]] = tables["states"]
        self._rules: list[tuple[str, int, Any]] = [
            (origin, size, alias and getattr(builder, alias))
            for origin, size, alias in tables["rules"]
        ]
        self._accepting = frozenset(accepting for _, accepting in self._starts.values())
        self._goto = cache(self._after_reducing)

    def _after_reducing(self, below: int, origin: str, kind: str) -> int:
        """The state that follows, once past the rules that only rename a phrase. Most rules do."""
        state = self._states[below][origin]
        while (action := self._states[state].get(kind, 0)) < 0:
            origin, size, make = self._rules[~action]
            if size != 1 or make is not None:
                break
            state = self._states[below][origin]
        return state

    def build(self, start: Start, tokens: Iterable[Token], builder: Builder) -> Any:
        """The tree of tokens that finish with END, or None if the grammar rejects them."""
        state, accepting = self._starts[start]
        table, rules, goto = self._states, self._rules, self._goto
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
                    state = states[-1] = goto(states[-2], origin, kind)
                elif size == 2:
                    values[-1] = make(builder, values[-2], values.pop())
                    del states[-1]
                    state = states[-1] = goto(states[-2], origin, kind)
                else:
                    kept = len(values) - size
                    values[kept:] = (make(builder, *values[kept:]),)
                    state = goto(states[kept], origin, kind)
                    states[kept + 1 :] = (state,)
        return None

    def initial(self, start: Start) -> Stack:
        return (self._starts[start][0], None)

    def feed(self, stack: Stack, kind: str) -> "Stack | None":
        """The stack after a token of this kind, or None if it cannot come next."""
        while True:
            action = self._states[stack[0]].get(kind)
            if action is None:
                return stack if kind == "END" and stack[0] in self._accepting else None
            if action >= 0:
                return (action, stack)
            origin, size, _ = self._rules[~action]
            for _ in range(size):
                stack = stack[1]
            stack = (self._states[stack[0]][origin], stack)

    def accepts(self, stack: Stack, *kinds: str) -> bool:
        for kind in kinds:
            after = self.feed(stack, kind)
            if after is None:
                return False
            stack = after
        return True

    def awaits(self, stack: Stack, rule: str) -> bool:
        """Whether a phrase of the grammar's `rule` may start right here."""
        return f"<{rule}>" in self._states[stack[0]]
