"""A `let` binds a name that is never used.

Remove the `let`, or name it `_`. A lambda's unused binders are idiomatic, and get no warning.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

SEVERITY = "warning"
EXAMPLE = """
area side = let half = 2; mul side side
"""
FIXED = """
area side = mul side side
"""


def message(error: errors.UnusedBinding, say: Wording) -> Problem:
    return say(f"`{error.name}` is never used", "Remove the `let`, or name it `_`.")
