"""The loop that runs compiled code. Rome's recursion is on its stack, and never on Python's.

A piece of code runs for a bounded time: it may push frames, and it returns a value or a thunk to
go on with. A frame waits for a value, and is one of:

- a `Thunk`, to be updated with the value;
- a list of arguments, to which the value is applied;
- a tuple `(code, ...)`, continued as `code(value, frame)`.
"""

from collections.abc import Callable
from itertools import repeat
from typing import Any, NoReturn

from rome_core.runtime.evaluator.heap import Function, Thunk, Value
from rome_core.runtime.evaluator.memory import Memory
from rome_core.runtime.limits import Limits, RunError

_STEPS_BETWEEN_POLLS = 10_000
# Counting the allocated blocks takes time in proportion to them.
_STEPS_BETWEEN_MEASURES = 100_000
_BYTES_PER_SLOT = 8


def _black_hole() -> NoReturn:
    raise RunError("loop", "a value needs itself, so evaluation would never end")


def _same_as(thunk: Thunk) -> Thunk:
    return thunk


class Machine:
    def __init__(
        self, limits: Limits, poll: Callable[[], None] | None, peak: Callable[[], int]
    ) -> None:
        self.limits = limits
        self.stack: list[Any] = []
        self._poll = poll
        self._steps_granted = 0
        self._ticks = repeat(True, 0)
        self._memory = Memory(limits.memory, peak)

    def force(self, value: Value, arguments: list[Value] | None = None) -> Value:
        """The weak head normal form of the value, applied to any arguments."""
        stack = self.stack
        push, pop = stack.append, stack.pop
        if arguments:
            push(arguments)
        while True:
            for _ in self._ticks:
                if type(value) is Thunk:
                    code, held = value.code, value.held
                    if code is not None:
                        if stack and type(stack[-1]) is Thunk:
                            # Both will have the one value, so a loop needs only one frame.
                            value.code, value.held = _same_as, (stack[-1],)
                        else:
                            value.code, value.held = _black_hole, ()
                            push(value)
                        value = code(*held)
                        continue
                    value = held
                while stack:
                    frame = pop()
                    if type(frame) is tuple:
                        value = frame[0](value, frame)
                        break
                    if type(frame) is list:
                        if len(frame) == value.arity:
                            value = value.code(*value.held, *frame)
                        else:
                            value = self._apply_unevenly(value, frame)
                        break
                    frame.code, frame.held = None, value
                else:
                    return value
            self._grant_steps()

    def step(self) -> None:
        """Counts work that is done outside `force`."""
        while not next(self._ticks, False):
            self._grant_steps()

    def reserve(self, size: int) -> None:
        """Stops the run unless `size` more bytes are within its limit."""
        self._memory.require(size + len(self.stack) * _BYTES_PER_SLOT)

    def checkpoint(self) -> None:
        if self._poll is not None:
            self._poll()

    def _apply_unevenly(self, function: Function, arguments: list[Value]) -> Value:
        arity = function.arity
        if len(arguments) < arity:
            return Function(function.code, (*function.held, *arguments), arity - len(arguments))
        self.stack.append(arguments[arity:])
        return function.code(*function.held, *arguments[:arity])

    def _grant_steps(self) -> None:
        steps = min(_STEPS_BETWEEN_POLLS, self.limits.steps - self._steps_granted)
        if steps <= 0:
            raise RunError("steps", f"evaluation passed its limit of {self.limits.steps:,} steps")
        self.checkpoint()
        self._memory.check_peak()
        self._steps_granted += steps
        if self._steps_granted % _STEPS_BETWEEN_MEASURES == 0:
            self.reserve(0)
        self._ticks = repeat(True, steps)
