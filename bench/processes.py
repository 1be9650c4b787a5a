"""The `rome` command as a whole process: start-up included, and nothing kept between runs."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from bench import shapes
from bench.revisions import Revision
from bench.tables import Figure, Unmeasurable, growth

# In seconds: a command that has taken the first is not run again. It is ended after the second, or
# after the third if it is known to be long.
_ENOUGH, _PATIENCE, _LONG_PATIENCE = 3, 20, 120

# The command, the shape, its size, and the most seconds that it may take.
_TARGETS = (
    ("check", "many", 1000, 4.0),
    ("check", "many.ro", 1000, 4.0),
    ("check", "many.ro", 30, 0.5),
    ("check", "wide", 100, 0.5),
    ("check", "wide", 1000, 4.0),
    ("check", "languages", 5, 0.4),
    ("check", "languages", 100, 4.0),
    ("check", "tower", 100, 0.6),
    ("check", "noise", 8, 2.0),
    ("run", "fib", 23, 4.0),
    ("run", "power", 200, 0.5),
    ("run", "power.ro", 200, 0.5),
    ("run", "factorial", 100, 0.5),
    ("fill", "functors", 10, 1.0),
    ("fill", "evaluator", 6, 5.0),
)
_SCALED = (
    ("many", 1000),
    ("wide", 1000),
    ("languages", 100),
    ("tower", 100),
    ("synonyms", 300),
    ("unbound", 100),
    # Five thousand levels of nesting is the limit.
    ("holes", 400),
    ("projections", 400),
    ("injections", 400),
    ("record", 400),
    ("updates", 400),
    ("extensions", 1000),
)


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def _cost_of(
    revision: Revision,
    arguments: list[str],
    folder: Path,
    statuses: tuple[int, ...] = (0,),
    patience: int = _PATIENCE,
) -> Cost:
    command = revision.command("rome_core", *arguments)
    # On Linux a child's peak memory starts from its parent's, so that is reset.
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, cwd=folder, env=revision.environment, stdout=output, stderr=output
        )
        deadline = threading.Timer(patience, child.kill)
        deadline.start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        deadline.cancel()
    if seconds >= patience:
        raise Unmeasurable(f"over {patience} s")
    if child.returncode not in statuses:
        raise Unmeasurable(f"ends with status {child.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    megabytes = usage.ru_maxrss * unit / 1e6
    return Cost(seconds, usage.ru_utime + usage.ru_stime, megabytes)


# What is not worth a second run.
_known: dict[tuple[str, str, str, int], Cost | Unmeasurable] = {}


def _on_shape(revision: Revision, command: str, shape: str, size: int) -> Cost:
    known = _known.get(key := (revision.name, command, shape, size))
    if isinstance(known, Unmeasurable):
        raise known
    if known:
        return known
    files = shapes.files(shape, size)
    named = [*files] if len(files) == 1 else [os.curdir]
    arguments = [command, *named, *(["main"] if command == "run" else [])]
    statuses = (1,) if shape in shapes.FAULTY else (0,)
    patience = _LONG_PATIENCE if size >= 10_000 else _PATIENCE
    try:
        cost = _cost_of(revision, arguments, revision.folder_of(files), statuses, patience)
    except Unmeasurable as reason:
        _known[key] = reason
        raise
    if cost.seconds > _ENOUGH:
        _known[key] = cost
    return cost


def _figure(
    work: str, target: float | None, measure: "partial[Cost]"
) -> tuple[Figure, Cost | None]:
    try:
        cost = measure()
    except Unmeasurable as reason:
        return Figure(work, None, "s", target, str(reason)), None
    remark = f"CPU {cost.cpu_seconds:.2f} s, {cost.megabytes:.0f} MB"
    return Figure(work, cost.seconds, "s", target, remark), cost


def commands(files: list[Path], revision: Revision) -> Iterator[Figure]:
    """`files` are further programs to check, which may have errors."""
    folder = revision.folder_of({"Main.rome": "main = succ zero\n"})
    yield _figure(
        "check one line", None, partial(_cost_of, revision, ["check", "Main.rome"], folder)
    )[0]
    for file in files:
        measure = partial(_cost_of, revision, ["check", str(file)], folder, (0, 1))
        yield _figure(f"check `{file.name}`", None, measure)[0]
    for command, shape, size, target in _TARGETS:
        work = f"{command} `{shape} {size}`"
        figure, cost = _figure(work, target, partial(_on_shape, revision, command, shape, size))
        yield figure
        if shape == "many":
            yield Figure(f"{work}, peak memory", cost.megabytes if cost else None, "MB", 250)


def scaling(revision: Revision) -> Iterator[Figure]:
    def measure(shape: str, size: int) -> tuple[float, float]:
        cost = _on_shape(revision, "check", shape, size)
        return cost.seconds, cost.megabytes

    for shape, size in _SCALED:
        yield from growth(f"check `{shape}`", size, partial(measure, shape))
