"""A type is defined in terms of itself.

A `type` declaration is a synonym, so it cannot mention itself. `Mu` makes a recursive type of an
operator, whose parameter stands for the recursive parts.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.codes.names.recursive_definition import of_cycle
from rome_core.diagnostics.words import Wording

EXAMPLE = """
type Tree = Sigma {'Leaf := Nat, 'Fork := Pair Tree Tree}
"""
FIXED = r"""
type Tree = Mu (\ tree. Sigma {'Leaf := Nat, 'Fork := Pair tree tree})
"""


def message(error: findings.Recursive, say: Wording) -> Problem:
    note = f"A recursive type is written with `Mu`: `type {error.names[0]} = Mu (\\ t. ...)`."
    mutual = "For mutual recursion, write one of them inside the other's `Mu`."
    return of_cycle(error, say, note, mutual)
