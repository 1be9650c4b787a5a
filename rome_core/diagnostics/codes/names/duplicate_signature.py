"""A file gives one name two signatures.

Only the first is used. This often comes of copying a definition and its signature.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

EXAMPLE = """
width : Nat
width = 4

width : Nat
height = 3
"""
FIXED = """
width : Nat
width = 4

height : Nat
height = 3
"""


def message(error: findings.Duplicate, say: Wording) -> Problem:
    related = [(error.first, "the first is here")]
    return say(f"`{error.name}` has two signatures", "Remove one of them.", related=related)
