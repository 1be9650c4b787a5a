"""The `rome` command as a whole process: start-up included, and nothing kept between runs."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from bench import shapes
from bench.tables import Figure

_RUNS = 5
# A command is not run again once it has taken this many seconds in all.
_ENOUGH = 12

_TARGETS = (
    ("many", 1000, 4.0),
    ("wide", 100, 0.5),
    ("wide", 1000, 4.0),
    ("languages", 5, 0.4),
    ("languages", 100, 4.0),
    ("tower", 100, 0.6),
)
_SCALED = (("many", 1000), ("wide", 1000), ("languages", 100), ("tower", 100))


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def figure(self, work: str, target: float | None) -> Figure:
        remark = f"CPU {self.cpu_seconds:.2f} s, {self.megabytes:.0f} MB"
        return Figure(work, self.seconds, "s", target, remark)


def script(name: str) -> str:
    return os.path.join(os.path.dirname(sys.executable), name)


def _once(arguments: list[str], folder: Path, statuses: tuple[int, ...]) -> Cost:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(
            [script("rome"), *arguments], cwd=folder, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in statuses:
            output.seek(0)
            said = output.read(2000).decode(errors="replace")
            sys.exit(f"rome {' '.join(arguments)} ended with status {child.returncode}:\n{said}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6)


def cost_of(arguments: list[str], folder: Path, statuses: tuple[int, ...] = (0,)) -> Cost:
    """The median of a few runs."""
    runs: list[Cost] = []
    while len(runs) < _RUNS and sum(run.seconds for run in runs) < _ENOUGH:
        runs.append(_once(arguments, folder, statuses))
    return Cost(*map(median, zip(*runs, strict=True)))


def _on_shape(command: str, shape: str, size: int, folder: Path, *rest: str) -> Cost:
    (folder / "Main.rome").write_text(shapes.SHAPES[shape](size))
    return cost_of([command, "Main.rome", *rest], folder)


def commands(folder: Path, files: list[Path]) -> Iterator[Figure]:
    """`files` are further programs to check, which may have errors."""
    (folder / "Main.rome").write_text("main = succ zero\n")
    yield cost_of(["check", "Main.rome"], folder).figure("check one line", None)
    for file in files:
        yield cost_of(["check", str(file)], folder, (0, 1)).figure(f"check `{file.name}`", None)
    for shape, size, target in _TARGETS:
        cost = _on_shape("check", shape, size, folder)
        yield cost.figure(f"check `{shape} {size}`", target)
        if shape == "many":
            yield Figure(f"check `{shape} {size}`, peak memory", cost.megabytes, "MB", 250)
    yield _on_shape("run", "fib", 23, folder, "main").figure("run `fib 23`", 4.0)


def scaling(folder: Path) -> Iterator[Figure]:
    for shape, size in _SCALED:
        small, large = (_on_shape("check", shape, each, folder) for each in (size, 10 * size))
        work = f"check `{shape}`, {size} to {10 * size}"
        times = f"{small.seconds:.2f} s to {large.seconds:.2f} s"
        yield Figure(f"{work}: time", large.seconds / small.seconds, "×", 12, times)
        sizes = f"{small.megabytes:.0f} MB to {large.megabytes:.0f} MB"
        yield Figure(f"{work}: memory", large.megabytes / small.megabytes, "×", 12, sizes)
