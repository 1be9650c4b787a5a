"""A type is given more arguments than it takes.

Usually an arrow is missing, or the brackets around an argument.
"""

from rome_core.analysis.engine import Engine
from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.kinds import _defaults
from rome_core.diagnostics.words import Wording, counted, subject
from rome_core.infer import errors
from rome_core.project.modules import Declaration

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


def advised(
    engine: Engine, declaration: Declaration, error: errors.NotAnOperator, problem: Problem
) -> Problem:
    if error.defaulted is None:
        return problem
    return _defaults.advised(engine, declaration, error.defaulted, problem)
