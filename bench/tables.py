"""Figures beside their targets, and beside another revision's, as Markdown tables."""

from collections.abc import Callable, Iterable, Iterator
from math import inf
from typing import NamedTuple

from bench.revisions import Revision


class Unmeasurable(Exception):
    """The work failed or took too long. Its text says which, in a few words."""


class Figure(NamedTuple):
    work: str
    # None if there is none, and then the remark says why.
    value: float | None
    unit: str
    # The most that it may be.
    target: float | None = None
    remark: str = ""

    def __str__(self) -> str:
        if self.value is None:
            return self.remark
        digits = 2 if self.unit == "s" else 0 if self.unit == "MB" or self.value >= 100 else 1
        return f"{self.value:.{digits}f} {self.unit}" + (f" ({self.remark})" if self.remark else "")


Part = Callable[[Revision], Iterator[Figure]]


def print_table(title: str, part: Part, own: Revision, other: Revision | None, runs: int) -> None:
    """The two take turns, a run at a time, so that a slow spell of the machine hits both."""
    headings = [title, own.name, *([other.name, "Ratio"] if other else []), "Target", ""]
    print("", _row(headings), _row(["---"] * len(headings)), sep="\n")
    turns = [(part(own), part(other) if other else iter(())) for _ in range(runs)]
    while True:
        pairs = [(next(ours, None), _next_if_any(theirs)) for ours, theirs in turns]
        figure, beside = (_median(figures) for figures in zip(*pairs, strict=True))
        if figure is None:
            return
        cells = [figure.work, str(figure), *(_compared(figure, beside) if other else [])]
        if figure.target is None:
            cells += ["", ""]
        else:
            is_met = figure.value is not None and figure.value <= figure.target
            cells += [f"{figure.target:g} {figure.unit}", "met" if is_met else "**missed**"]
        print(_row(cells), flush=True)


def _next_if_any(figures: Iterator[Figure]) -> Figure | None:
    try:
        return next(figures, None)
    except Unmeasurable as reason:
        return Figure("", None, "", None, str(reason))


def _median(figures: Iterable[Figure | None]) -> Figure | None:
    ranked = sorted(filter(None, figures), key=lambda f: inf if f.value is None else f.value)
    return ranked[len(ranked) // 2] if ranked else None


def _compared(figure: Figure, other: Figure | None) -> list[str]:
    if other is None:
        return ["", ""]
    if not figure.value or not other.value or figure.unit in ("%", "×"):
        return [str(other), ""]
    return [str(other), f"{figure.value / other.value:.2f}"]


def _row(cells: list[str]) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def growth(work: str, size: int, measure: Callable[[int], tuple[float, float]]) -> Iterator[Figure]:
    """What ten times the size costs. `measure` gives seconds and megabytes."""
    work = f"{work}, {size:,} to {10 * size:,}"
    try:
        (time, memory), (more_time, more_memory) = measure(size), measure(10 * size)
    except Unmeasurable as reason:
        yield from (
            Figure(f"{work}: {of}", None, "×", 12, str(reason)) for of in ("time", "memory")
        )
        return
    times, sizes = f"{time:.2f} s to {more_time:.2f} s", f"{memory:.0f} MB to {more_memory:.0f} MB"
    yield Figure(f"{work}: time", more_time / time, "×", 12, times)
    yield Figure(f"{work}: memory", more_memory / memory, "×", 12, sizes)
