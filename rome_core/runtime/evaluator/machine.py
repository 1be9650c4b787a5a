"""The loop that runs compiled code. Rome's recursion is on its stack, and never on Python's.

A piece of code runs for a bounded time: it may push frames, and it returns a value or a thunk to
go on with. A frame waits for a value, and is one of:

- a `Thunk`, to be updated with the value;
- a list of arguments, to which the value is applied;
- a tuple `(code, ...)`, continued as `code(value, frame)`.

The machine can also speculate: evaluate a thunk that may never be needed. If that fails or takes
too long, the frames go back into the thunks that were running, to be resumed if they are needed.
"""

from collections.abc import Callable, Generator
from typing import Any, NoReturn

from rome_core.runtime.evaluator.budget import Budget
from rome_core.runtime.evaluator.heap import UNIT, Function, Thunk, Value
from rome_core.runtime.limits import RunError

# Code that is written by hand. It yields a value to have it evaluated, and is sent the result.
Routine = Generator[Value, Value, Value]


def _black_hole() -> NoReturn:
    raise RunError("loop", "a value needs itself, so evaluation would never end")


def _same_as(thunk: Thunk) -> Thunk:
    return thunk


class Machine:
    def __init__(self, budget: Budget) -> None:
        self.stack: list[Any] = []
        self._speculation_frame = (self._end_speculation,)
        # What a failed run was about to evaluate.
        self._stopped_at: Value = UNIT
        # The height of the stack below each speculation that is going on.
        self._speculations: list[int] = []
        self.restart(budget)

    def restart(self, budget: Budget) -> None:
        self.recover()
        self.budget = budget

    def recover(self) -> None:
        """After `force` has failed. What it has evaluated stays valid."""
        self._suspend(self._stopped_at, len(self.stack))
        self._stopped_at = UNIT

    def force(self, value: Value, arguments: list[Value] | None = None) -> Value:
        """The weak head normal form of the value, applied to any arguments."""
        stack = self.stack
        push, pop = stack.append, stack.pop
        if arguments:
            push(arguments)
        while True:
            try:
                for _ in self.budget.ticks:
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
            except RunError as error:
                # Only the code of a thunk raises, so the thunk is put back as it was.
                if value.code is _black_hole:
                    pop()
                value.code, value.held = code, held
                value = self._fail(value, error)
            else:
                value = self._next_slice(value)

    def run(self, routine: Routine) -> Value:
        return self.force(self.delay(routine))

    def start(self, routine: Routine) -> Value:
        """Code that runs the routine."""
        return self._continue(None, (self._continue, routine))

    def function(self, routine: Callable[..., Routine], arity: int) -> Function:
        return Function(lambda *arguments: self.start(routine(*arguments)), (), arity)

    def delay(self, routine: Routine) -> Thunk:
        return Thunk(self.start, (routine,))

    def speculate(self, routine: Routine) -> Thunk:
        """Evaluating this runs as much of the routine as the budget allows, and never fails."""
        return Thunk(self._begin_speculation, (routine,))

    def charge(self, steps: int, size: int = 0) -> Thunk:
        """Evaluating this pays for a long operation that will allocate `size` bytes."""
        return Thunk(self._pay, (steps, size))

    def _pay(self, steps: int, size: int) -> Value:
        self.budget.spend(steps)
        self.budget.reserve(size, len(self.stack))
        return UNIT

    def _continue(self, value: Value, frame: tuple[Any, Routine]) -> Value:
        try:
            wanted = frame[1].send(value)
        except StopIteration as returned:
            return returned.value
        self.stack.append(frame)
        return wanted

    def _apply_unevenly(self, function: Function, arguments: list[Value]) -> Value:
        arity = function.arity
        if len(arguments) < arity:
            return Function(function.code, (*function.held, *arguments), arity - len(arguments))
        self.stack.append(arguments[arity:])
        return function.code(*function.held, *arguments[:arity])

    def _next_slice(self, value: Value) -> Value:
        try:
            self.budget.renew_ticks(len(self.stack))
        except RunError as error:
            return self._fail(value, error)
        return value

    def _begin_speculation(self, routine: Routine) -> Value:
        if not self._speculations and not self.budget.begin_speculation():
            return UNIT
        self._speculations.append(len(self.stack))
        self.stack.append(self._speculation_frame)
        return self.start(routine)

    def _end_speculation(self, _value: Value, _frame: object) -> Value:
        self._speculations.pop()
        if not self._speculations:
            self.budget.end_speculation()
        return UNIT

    def _fail(self, value: Value, error: RunError) -> Value:
        """Gives up every speculation. With none to give up, the error is the run's."""
        if not self._speculations:
            self._stopped_at = value
            raise error
        self._suspend(value, len(self.stack) - self._speculations[0])
        self._speculations.clear()
        self.budget.end_speculation()
        return UNIT

    def _suspend(self, value: Value, count: int) -> None:
        """Pops so many frames. Each thunk among them keeps those above it, to go on from there."""
        frames: list[Any] = []
        for _ in range(count):
            frame = self.stack.pop()
            if frame is self._speculation_frame:
                value, frames = UNIT, []
            elif type(frame) is Thunk:
                frame.code, frame.held = self._resume, (value, frames)
                value, frames = frame, []
            else:
                frames.append(frame)

    def _resume(self, value: Value, frames: list[Any]) -> Value:
        self.stack.extend(reversed(frames))
        return value
