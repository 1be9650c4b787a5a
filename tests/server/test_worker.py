import threading
from contextlib import nullcontext

import pytest
from rome_server.scheduling.worker import Job, Priority, Worker

from rome_core import Cancelled
from tests.server.editor import TIMEOUT, eventually


@pytest.fixture
def worker():
    worker = Worker()
    worker.start()
    yield worker
    worker.finish(0)


def spin(worker, until, log, *, is_protected=False, **scheduling):
    """Starts a job that works until an event is set."""
    started = threading.Event()

    def work():
        log.append("start")
        started.set()
        with worker.protected() if is_protected else nullcontext():
            while not until.is_set():
                worker.checkpoint()
        log.append("long")

    job = Job(work, **scheduling)
    worker.submit(job)
    started.wait(TIMEOUT)
    return job


@pytest.mark.parametrize("priority", Priority)
def test_a_quick_job_pauses_a_long_one(worker, priority):
    log, done = [], threading.Event()
    spin(worker, done, log, priority=priority)
    worker.submit(Job(lambda: (log.append("quick"), done.set())))
    eventually(lambda: log == ["start", "quick", "long"])


def test_a_job_inside_another_is_paused_too(worker):
    log, outer_done, inner_done = [], threading.Event(), threading.Event()
    spin(worker, outer_done, log, priority=Priority.IDLE)
    spin(worker, inner_done, log)
    worker.submit(Job(lambda: (log.append("quick"), inner_done.set(), outer_done.set())))
    eventually(lambda: log == ["start", "start", "quick", "long", "long"])


@pytest.mark.parametrize(
    ("outer", "inner"), [({"can_pause": False}, {}), ({}, {"can_nest": False})]
)
def test_a_job_that_cannot_be_paused_for_another_is_started_again(worker, outer, inner):
    log, done = [], threading.Event()
    spin(worker, done, log, **outer)
    worker.submit(Job(lambda: (log.append("quick"), done.set()), **inner))
    eventually(lambda: log == ["start", "quick", "start", "long"])


def test_protected_work_is_not_restarted_for_a_job_that_needs_it(worker):
    log, done = [], threading.Event()

    def needy():
        log.append("needy")
        if "long" not in log:
            raise Cancelled

    spin(worker, done, log, is_protected=True, priority=Priority.IDLE)
    worker.submit(Job(needy))
    eventually(lambda: "needy" in log)
    worker.submit(Job(lambda: log.append("whole"), can_nest=False, spent=1))
    worker.submit(Job(lambda: (log.append("quick"), done.set()), spent=2))
    eventually(lambda: log == ["start", "needy", "quick", "long", "needy", "whole"])


def test_a_job_that_needs_the_paused_work_has_it_interrupted(worker):
    log, done = [], threading.Event()

    def needy():
        if "refused" not in log:
            log.append("refused")
            raise Cancelled
        log.append("needy")
        done.set()

    spin(worker, done, log)
    worker.submit(Job(needy))
    eventually(lambda: log == ["start", "refused", "needy", "start", "long"])


def test_a_change_interrupts_a_job_that_has_used_up_its_grace(worker):
    log, done = [], threading.Event()
    spin(worker, done, log, grace=0.01)
    worker.submit(lambda: (log.append("change"), done.set()))
    eventually(lambda: log == ["start", "change", "start", "long"])


def test_a_request_sees_the_changes_before_it_and_none_after_it():
    worker, log = Worker(), []
    worker.submit(lambda: log.append("first change"))
    worker.submit(Job(lambda: log.append("check")))
    worker.submit(Job(lambda: log.append("request"), grace=1))
    worker.submit(lambda: log.append("second change"))
    worker.start()
    worker.finish(TIMEOUT)
    assert log == ["first change", "request", "second change", "check"]


def test_a_job_that_a_change_overtakes_was_admitted_before_it():
    worker, log = Worker(), []
    worker.submit(Job(lambda: log.append("work"), on_admission=lambda: log.append("admission")))
    worker.submit(lambda: log.append("change"))
    worker.start()
    worker.finish(TIMEOUT)
    assert log == ["admission", "change", "work"]


def test_a_cancelled_job_is_not_started_again(worker):
    log = []
    spin(worker, threading.Event(), log).cancel()
    worker.submit(Job(lambda: log.append("idle"), priority=Priority.IDLE))
    eventually(lambda: log == ["start", "idle"])


def test_two_jobs_that_keep_no_progress_both_finish(worker):
    log = []

    def work():
        for _ in range(20_000):
            worker.checkpoint()
        log.append("done")

    worker.submit(Job(work))
    worker.submit(Job(work))
    eventually(lambda: log == ["done", "done"])


def test_a_crash_does_not_end_the_thread(worker):
    log = []
    worker.submit(Job(lambda: 1 / 0))
    worker.submit(Job(lambda: log.append("next")))
    eventually(lambda: log == ["next"])
