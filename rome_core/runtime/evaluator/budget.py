"""What one run may spend: steps, memory, and steps of speculation.

Speculation has an account of its own, so that it never takes a run past its limit on steps. Needed
steps pay into that account, which bounds the time that can be wasted.
"""

from collections.abc import Callable
from itertools import repeat
from operator import length_hint

from rome_core.runtime.evaluator.memory import Memory
from rome_core.runtime.limits import Limits, RunError

# Steps are granted a slice at a time, which keeps the machine's loop free of counting.
_SLICE = 1000
_STEPS_BETWEEN_POLLS = 10_000
# Counting the allocated blocks takes time in proportion to them.
_STEPS_BETWEEN_MEASURES = 100_000
_BYTES_PER_FRAME = 8
_LARGE_OBJECT = 1 << 16

_LONGEST_SPECULATION = 20_000
_CREDIT_PER_STEP = 4


class Budget:
    def __init__(self, limits: Limits, poll: Callable[[], None], peak: Callable[[], int]) -> None:
        self.limits, self.poll = limits, poll
        self._memory = Memory(limits.memory, peak)
        # The machine takes one for each step.
        self.ticks = repeat(True, 0)
        self._granted = self._speculated = 0
        # While a speculation goes on: the steps taken when it began, and when it must end.
        self._speculation: tuple[int, int] | None = None
        self._next_poll, self._next_measure = 0, _STEPS_BETWEEN_MEASURES

    def renew_ticks(self, frames: int) -> None:
        steps = max(1, min(_SLICE, self._steps_left()))
        self.spend(steps)
        self.ticks = repeat(True, steps)
        if self._granted >= self._next_measure:
            self._next_measure = self._granted + _STEPS_BETWEEN_MEASURES
            self._memory.require(frames * _BYTES_PER_FRAME)

    def spend(self, steps: int) -> None:
        if steps > self._steps_left():
            message = f"evaluation passed its limit of {self.limits.steps:,} steps"
            raise RunError("steps", message, is_at_limit=True)
        self._granted += steps
        if self._granted >= self._next_poll:
            self._next_poll = self._granted + _STEPS_BETWEEN_POLLS
            self.poll()
            self._memory.check_peak()

    def reserve(self, size: int, frames: int = 0) -> None:
        """Stops the run unless `size` more bytes are within its limit."""
        if size >= _LARGE_OBJECT:
            self._memory.require(size + frames * _BYTES_PER_FRAME)

    def begin_speculation(self) -> bool:
        """Whether there is credit for one."""
        taken, limit = self.taken(), self.limits.steps
        earned = min(limit // 100 + (taken - self._speculated) * _CREDIT_PER_STEP, limit)
        if earned > self._speculated:
            self._speculation = taken, taken + min(earned - self._speculated, _LONGEST_SPECULATION)
        return self._speculation is not None

    def end_speculation(self) -> None:
        assert self._speculation is not None
        self._speculated += self.taken() - self._speculation[0]
        self._speculation = None

    def taken(self) -> int:
        return self._granted - length_hint(self.ticks)

    def _steps_left(self) -> int:
        ends = self._speculation[1] if self._speculation else self.limits.steps + self._speculated
        return ends - self.taken()
