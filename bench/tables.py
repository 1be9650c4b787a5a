"""Figures beside their targets, as Markdown tables."""

from collections.abc import Iterable
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    value: float
    unit: str
    # The most that it may be.
    target: float | None = None
    remark: str = ""


def print_table(title: str, figures: Iterable[Figure]) -> None:
    print(f"\n| {title} | Measured | Target | |\n| --- | --- | --- | --- |")
    for work, value, unit, target, remark in figures:
        digits = 2 if unit == "s" else 0 if unit == "MB" or value >= 100 else 1
        measured = f"{value:.{digits}f} {unit}" + (f" ({remark})" if remark else "")
        goal = "" if target is None else f"{target:g} {unit}"
        verdict = "" if target is None else "met" if value <= target else "**missed**"
        print(f"| {work} | {measured} | {goal} | {verdict} |", flush=True)
