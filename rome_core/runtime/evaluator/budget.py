"""What one run may spend: steps, memory, and steps of speculation.

Speculation has an account of its own, so that it never takes a run past its limit on steps. Needed
steps pay into that account, which bounds the time that can be wasted.
"""

from collections.abc import Callable

from rome_core.runtime.evaluator.memory import Memory
from rome_core.runtime.limits import Limits, RunError

# Steps are granted a slice at a time, to the account that is in use when the slice starts.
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
        self._needed = self._speculated = self._speculation_ends = 0
        self._next_poll, self._next_measure = 0, _STEPS_BETWEEN_MEASURES

    def next_slice(self, is_speculative: bool, frames: int) -> int:
        """The steps that the machine may take before it asks again."""
        steps = _SLICE if is_speculative else min(_SLICE, self.limits.steps - self._needed)
        self.spend(max(steps, 1), is_speculative=is_speculative)
        if self._needed + self._speculated >= self._next_measure:
            self._next_measure = self._needed + self._speculated + _STEPS_BETWEEN_MEASURES
            self._memory.require(frames * _BYTES_PER_FRAME)
        return steps

    def spend(self, steps: int, *, is_speculative: bool) -> None:
        if is_speculative and self._speculated + steps <= self._speculation_ends:
            self._speculated += steps
        elif not is_speculative and self._needed + steps <= self.limits.steps:
            self._needed += steps
        else:
            raise RunError("steps", f"evaluation passed its limit of {self.limits.steps:,} steps")
        if self._needed + self._speculated >= self._next_poll:
            self._next_poll = self._needed + self._speculated + _STEPS_BETWEEN_POLLS
            self.poll()
            self._memory.check_peak()

    def reserve(self, size: int, frames: int = 0) -> None:
        """Stops the run unless `size` more bytes are within its limit."""
        if size >= _LARGE_OBJECT:
            self._memory.require(size + frames * _BYTES_PER_FRAME)

    def begin_speculation(self) -> bool:
        """Whether there is credit for one."""
        limit = self.limits.steps
        credit = min(limit // 100 + self._needed * _CREDIT_PER_STEP, limit)
        self._speculation_ends = min(self._speculated + _LONGEST_SPECULATION, credit)
        return self._speculated + _SLICE <= credit
