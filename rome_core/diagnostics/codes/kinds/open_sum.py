"""A type's definition adds rows that are not both literal.

With a row that is not known, `x + y` stands for a new variable `z` under `x + y ~ z`. Only a
signature has a place for that variable and that assumption.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = """
type Named r = Pi ({'name := String} + r)

named : forall r. Pi r -> Named r
named record = (#'name := "Rome") ++ record
"""
FIXED = """
named : forall r. Pi r -> Pi ({'name := String} + r)
named record = (#'name := "Rome") ++ record
"""


def message(error: errors.OpenSum, say: Wording) -> Problem:
    return say(
        "Only literal rows can be added here",
        "A sum with an unknown row stands for a new row `z` under `x + y ~ z`, so it needs the"
        " `forall` of a signature. Take `z` as a parameter, and assume the predicate there.",
    )
