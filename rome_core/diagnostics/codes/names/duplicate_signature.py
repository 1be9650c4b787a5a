"""A file gives one name two signatures, or two fixities.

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
    what = "fixities" if error.first.owner.sort == "fixity" else "signatures"
    return say(f"`{error.name}` has two {what}", "Remove one of them.", related=related)
