"""Nothing that an import brings is used.

A file of imports alone gathers them for its own importers, and gets no warning.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

SEVERITY = "warning"
FIXES = ("remove_import",)
EXAMPLE = """
import List

answer = 42
"""
FIXED = """
answer = 42
"""


def message(error: findings.ImportUnused, say: Wording) -> Problem:
    title = {
        "repeated": f"`{error.name}` is imported already",
        "prelude": "The prelude is in scope without an import",
        "unused": f"Nothing from `{error.name}` is used",
    }[error.reason]
    return say(title)
