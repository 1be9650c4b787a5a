"""The one thread that touches the engine, and the order in which it works.

A *change* alters the workspace, and is never interrupted. A *job* only reads, so it can be
interrupted at any checkpoint and started again; the engine keeps the declarations that it finished.

The job that has had the least time goes first, so a quick question never waits for a long check.
The check is not interrupted for that, only paused: the question is answered inside its checkpoint.
Otherwise a stream of questions would keep a long declaration from ever being finished.
"""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum

from rome_core import Cancelled, deep_thread

logger = logging.getLogger(__name__)

# A job gives way once it has had twice another's time and this much more. So each attempt is longer
# than the last, and even a job that keeps no progress is finished in the end.
_TIME_SLICE = 0.015
_BETWEEN_POLLS = 0.0005
# Requests come in bursts. Idle work would hold the interpreter, and so delay the next one.
_BURST = 0.003


class Priority(IntEnum):
    """A job waits for all those of an earlier priority."""

    NORMAL = 0
    LOW = 1
    IDLE = 2


class Interrupted(BaseException):
    """Unwinds a job, which is started again later."""


@dataclass(eq=False)
class Job:
    work: Callable[[], None]
    priority: Priority = Priority.NORMAL
    # Seconds of work so far. To start above zero is to come after new jobs of the same priority.
    spent: float = 0.0
    # Later changes wait for it until the thread has worked this long since it was admitted.
    grace: float = 0.0
    # Called once, after the changes that came before the job and before those that came after.
    on_admission: Callable[[], None] = lambda: None
    # It starts no earlier, by `time.monotonic`.
    due: float = 0.0
    # Whether it may run inside another job's checkpoint, and others inside its own.
    can_nest: bool = True
    can_pause: bool = True
    admitted_at: float = 0.0
    cancelled: bool = False

    def cancel(self) -> None:
        self.cancelled = True

    def gives_way_to(self, other: "Job") -> bool:
        return (other.priority, 2 * other.spent + _TIME_SLICE) < (self.priority, self.spent)


Change = Callable[[], None]


class Worker:
    def __init__(self) -> None:
        self._condition = threading.Condition()
        # In order of arrival: a job is admitted only after the changes that came before it.
        self._arrivals: deque[Job | Change] = deque()
        self._admitted: list[Job] = []
        # The last is running, inside a checkpoint of the one before it.
        self._stack: list[Job] = []
        self._is_changing = False
        # The job that only a change may interrupt, and those that cannot run until it ends.
        self._protected: Job | None = None
        self._blocked: set[Job] = set()
        self._started = self._next_poll = 0.0
        self._is_finishing = self._stopped = False

    def start(self) -> None:
        deep_thread(self._work, name="analysis").start()

    def submit(self, item: Job | Change) -> None:
        with self._condition:
            self._arrivals.append(item)
            self._condition.notify_all()

    def checkpoint(self) -> None:
        """Called often by the running job. Runs more urgent ones, or raises `Interrupted`."""
        if self._stack and (self._stack[-1].cancelled or time.monotonic() >= self._next_poll):
            job = self._stack[-1]
            while other := self._more_urgent_than(job):
                if not self._attempt(other):
                    self._stop_for(other)
                if job.priority == Priority.IDLE:
                    with self._condition:
                        self._condition.wait_for(lambda: self._arrivals, _BURST)
            self._next_poll = time.monotonic() + _BETWEEN_POLLS

    @contextmanager
    def protected(self) -> Iterator[Callable[[], bool]]:
        """Other jobs may pause this work, but not restart it. Gives a test of whether one waits."""
        self._protected = self._stack[-1]
        try:
            yield lambda: bool(self._blocked)
        finally:
            self._protected = None
            self._blocked.clear()

    def finish(self, seconds_of_work: float) -> None:
        """Waits until only idle work is left, or until that much is done, and stops."""
        limit = time.process_time() + seconds_of_work
        with self._condition:
            self._is_finishing = True
            while not self._is_drained() and time.process_time() < limit:
                self._condition.wait(_TIME_SLICE)
            self._stopped = True

    def _is_drained(self) -> bool:
        return not self._is_changing and all(
            isinstance(item, Job) and (item.cancelled or item.priority == Priority.IDLE)
            for item in (*self._stack, *self._admitted, *self._arrivals)
        )

    def _more_urgent_than(self, job: Job) -> Job | None:
        """The job for which this one pauses, if any. It is put on the stack."""
        self._charge(job)
        with self._condition:
            self._admit()
            if job.cancelled or self._stopped or self._holds_up_a_change(job):
                raise Interrupted
            while not self._arrivals:
                others = [each for each in self._admitted if each not in self._blocked]
                other = self._most_urgent([*others, *self._stack[:-1]])
                if other is None or not job.gives_way_to(other):
                    break
                if other in self._stack:
                    raise Interrupted
                if other.can_nest and job.can_pause:
                    self._admitted.remove(other)
                    self._stack.append(other)
                    return other
                if self._protected is None:
                    raise Interrupted
                self._blocked.add(other)
            return None

    def _stop_for(self, other: Job) -> None:
        """`other` needs the work that the running job has paused."""
        if self._stack[-1] is not self._protected:
            raise Interrupted
        self._blocked.add(other)

    def _charge(self, job: Job) -> None:
        before, self._started = self._started, time.thread_time()
        job.spent += self._started - before

    def _admit(self) -> None:
        while self._arrivals and isinstance(job := self._arrivals[0], Job):
            self._admitted.append(job)
            self._arrivals.popleft()
            job.admitted_at = time.thread_time()
            job.on_admission()

    def _holds_up_a_change(self, job: Job) -> bool:
        return bool(self._arrivals) and time.thread_time() - job.admitted_at >= job.grace

    @staticmethod
    def _most_urgent(jobs: list[Job]) -> Job | None:
        now = time.monotonic()
        ready = (job for job in jobs if job.due <= now and not job.cancelled)
        return min(ready, key=lambda job: (job.priority, job.spent), default=None)

    def _take(self) -> Job | Change:
        while True:
            self._admit()
            jobs = self._admitted = [job for job in self._admitted if not job.cancelled]
            if job := self._most_urgent([j for j in jobs if not self._holds_up_a_change(j)]):
                self._admitted.remove(job)
                self._stack.append(job)
                return job
            if self._arrivals:
                self._is_changing = True
                return self._arrivals.popleft()
            self._condition.wait(min(job.due for job in jobs) - time.monotonic() if jobs else None)

    def _work(self) -> None:
        while True:
            with self._condition:
                self._is_changing = False
                if self._is_finishing and self._is_drained():
                    self._condition.notify_all()
                item = self._take()
            if self._stopped:
                return
            if isinstance(item, Job):
                self._attempt(item)
            else:
                _logging_faults(item)

    def _attempt(self, job: Job) -> bool:
        """Runs the top of the stack. False if the engine refused it, for the sake of one below."""
        self._started = time.thread_time()
        stop = None
        try:
            _logging_faults(job.work)
        except (Interrupted, Cancelled) as reason:
            stop = type(reason)
        self._charge(job)
        with self._condition:
            self._stack.pop()
            if stop is not None:
                self._admitted.append(job)
        return stop is not Cancelled


def _logging_faults(work: Callable[[], None]) -> None:
    try:
        work()
    except Exception:
        logger.exception("Analysis failed")
