"""A file defines one name twice.

A definition is one equation, and its parameters are plain names, never patterns. A file may
define a name that it also imports: its own wins.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

EXAMPLE = """
describe True = "yes"
describe False = "no"
"""
FIXED = """
describe test = if test "yes" "no"
"""


def message(error: findings.Duplicate, say: Wording) -> Problem:
    note, related = "Remove or rename one of them.", [(error.first, "the first is here")]
    if error.is_equation:
        means = say.idiom(
            rome="`match` and `case`", ro="arms: `match v ('A: x -> ... | 'B: y -> ...)`"
        )
        note = f"A definition is one equation. Tell its cases apart with {means}."
    return say(f"`{error.name}` is defined twice", note, related=related)
