"""A declaration that defeats the checker gets a problem, and the rest are still served."""

import os

from rome_core.base.budget import BudgetExceeded
from rome_core.base.problems import Problem
from rome_core.base.spans import Span

_SPLIT_IT = "Give some of its parts names and signatures of their own."
_LONGEST_REASON = 1000


def problem_for(fault: Exception, span: Span) -> Problem:
    if isinstance(fault, RecursionError):
        return Problem("too-deep", "This is nested too deeply to check", span, (_SPLIT_IT,))
    if isinstance(fault, BudgetExceeded | MemoryError):
        return Problem("too-large", "This takes too much work to check", span, (_SPLIT_IT,))
    if os.environ.get("ROME_TRACEBACK"):
        raise fault
    notes = (
        f"{type(fault).__name__}: {fault}"[:_LONGEST_REASON],
        "This is a fault of the checker, not of your program. Please report it.",
    )
    return Problem("internal", "The checker failed on this declaration", span, notes)
