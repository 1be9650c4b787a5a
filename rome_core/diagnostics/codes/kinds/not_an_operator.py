"""A type is given more arguments than it takes.

Usually an arrow is missing, or the brackets around an argument.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, counted, subject
from rome_core.infer import errors

EXAMPLE = """
orZero : Maybe Nat Nat
orZero = fromMaybe 0
"""
FIXED = """
orZero : Maybe Nat -> Nat
orZero = fromMaybe 0
"""


def message(error: errors.NotAnOperator, say: Wording) -> Problem:
    taken = (
        f"{counted(error.taken, 'argument')}, but is given more" if error.taken else "no argument"
    )
    title = f"{subject(error.head, 'The type before this')} takes {taken}"
    return say(title, "An arrow, or a pair of brackets, may be missing.")
