"""A written row has one label twice.

A row maps each of its labels to one type. The order of its entries means nothing.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = """
type Point = Pi {'x := Nat, 'x := Nat}
"""
FIXED = """
type Point = Pi {'x := Nat, 'y := Nat}
"""


def message(error: errors.DuplicateLabel, say: Wording) -> Problem:
    title = f"This row has the label `'{error.label}` twice"
    return say(title, related=[(error.first, "it is first given here")])
