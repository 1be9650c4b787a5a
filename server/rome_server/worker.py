"""The one thread that touches the engine, and the order in which it works.

A *change* alters the workspace, and is never interrupted. A *job* only reads, so it can be
interrupted at any checkpoint and started again; the engine keeps the declarations that it finished.

The job that has had the least time goes first, so a quick question never waits for a long check.
The check is not interrupted for that, only paused: the question is answered inside its checkpoint.
Otherwise a stream of questions would keep a long declaration from ever being finished.
"""

import logging
import math
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from rome_core import Cancelled, deep_thread

logger = logging.getLogger(__name__)

# A job gives way once it has had twice a rival's time and this much more. So each attempt is longer
# than the last, and even a single long declaration is finished in the end.
_SLICE = 0.015
_BETWEEN_LOOKS = 0.0005

BACKGROUND = math.inf


class Interrupted(BaseException):
    """Unwinds a job that the worker has chosen to stop, where the engine raises `Cancelled`."""


@dataclass(eq=False)
class Job:
    work: Callable[[], None]
    # Seconds of work so far. To start above zero is to have a lower priority.
    served: float = 0.0
    # Later changes wait for it until the thread has worked this long since it was admitted.
    patience: float = 0.0
    # Called once, after the changes that came before the job and before those that came after.
    on_admission: Callable[[], None] = lambda: None
    # It starts no earlier, by `time.monotonic`.
    due: float = 0.0
    admitted_at: float = 0.0
    cancelled: bool = False

    def cancel(self) -> None:
        self.cancelled = True


Change = Callable[[], None]


class Worker:
    def __init__(self) -> None:
        self._condition = threading.Condition()
        # In order of arrival: a job is admitted only after the changes that came before it.
        self._arrivals: deque[Job | Change] = deque()
        self._admitted: list[Job] = []
        self._running: Job | Change | None = None
        self._paused: Job | None = None
        self._started = self._next_look = 0.0
        self._stopped = False

    def start(self) -> None:
        deep_thread(self._work, name="analysis").start()

    def submit(self, item: Job | Change) -> None:
        with self._condition:
            self._arrivals.append(item)
            self._condition.notify_all()

    def checkpoint(self) -> None:
        """Called often by the running job. Runs more deserving ones, or raises `Interrupted`."""
        job = self._running
        if isinstance(job, Job) and (job.cancelled or time.monotonic() >= self._next_look):
            while rival := self._rival(job):
                self._pause(job, rival)
            self._next_look = time.monotonic() + _BETWEEN_LOOKS

    def finish(self, seconds_of_work: float) -> None:
        """Waits until only background work is left, or until that much is done, and stops."""
        limit = time.process_time() + seconds_of_work
        with self._condition:
            while not self._is_drained() and time.process_time() < limit:
                self._condition.wait(_SLICE)
            self._stopped = True

    def _is_drained(self) -> bool:
        return all(
            item is None
            or (isinstance(item, Job) and (item.cancelled or item.served == BACKGROUND))
            for item in (self._running, self._paused, *self._admitted, *self._arrivals)
        )

    def _rival(self, job: Job) -> Job | None:
        """The job for which this one should pause, if any."""
        self._charge(job)
        with self._condition:
            self._admit()
            if job.cancelled or self._stopped or self._holds_up_a_change(job):
                raise Interrupted
            if self._arrivals:
                return None
            rival = self._most_deserving([*self._admitted, *filter(None, [self._paused])])
            if rival is None or job.served <= 2 * rival.served + _SLICE:
                return None
            # Only one job is paused at a time, and that place is not for background work.
            if self._paused is not None or job.served == BACKGROUND:
                raise Interrupted
            self._admitted.remove(rival)
            self._running, self._paused = rival, job
            return rival

    def _pause(self, job: Job, rival: Job) -> None:
        needs_paused_work = not self._attempt(rival)
        with self._condition:
            self._running, self._paused = job, None
        if needs_paused_work:
            raise Interrupted

    def _charge(self, job: Job) -> None:
        before, self._started = self._started, time.thread_time()
        job.served += self._started - before

    def _admit(self) -> None:
        while self._arrivals and isinstance(job := self._arrivals[0], Job):
            self._admitted.append(job)
            self._arrivals.popleft()
            job.admitted_at = time.thread_time()
            job.on_admission()

    def _holds_up_a_change(self, job: Job) -> bool:
        return bool(self._arrivals) and time.thread_time() - job.admitted_at >= job.patience

    @staticmethod
    def _most_deserving(jobs: list[Job]) -> Job | None:
        now = time.monotonic()
        ready = (job for job in jobs if job.due <= now and not job.cancelled)
        return min(ready, key=lambda job: job.served, default=None)

    def _take(self) -> Job | Change:
        while True:
            self._admit()
            jobs = self._admitted = [job for job in self._admitted if not job.cancelled]
            if job := self._most_deserving([j for j in jobs if not self._holds_up_a_change(j)]):
                self._admitted.remove(job)
                return job
            if self._arrivals:
                return self._arrivals.popleft()
            self._condition.wait(min(job.due for job in jobs) - time.monotonic() if jobs else None)

    def _work(self) -> None:
        while True:
            with self._condition:
                self._running = None
                if self._is_drained():
                    self._condition.notify_all()
                item = self._running = self._take()
            if self._stopped:
                return
            self._attempt(item)

    def _attempt(self, item: Job | Change) -> bool:
        """False if the engine refused the job, for the sake of the one that is paused."""
        self._started = time.thread_time()
        try:
            item.work() if isinstance(item, Job) else item()
        except (Interrupted, Cancelled) as stop:
            assert isinstance(item, Job)
            self._charge(item)
            with self._condition:
                self._admitted.append(item)
            return isinstance(stop, Interrupted)
        except Exception:
            logger.exception("Analysis failed")
        self._started = time.thread_time()
        return True
