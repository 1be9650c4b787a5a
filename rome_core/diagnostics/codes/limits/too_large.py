"""A file, a numeral or a number of syntax errors is past a limit.

The message gives the limit. Split the file into modules, or compute the number.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

EXAMPLE = """
huge = 1⟦100000 times 0⟧
"""
FIXED = """
import Nat

huge = pow 10 100000
"""


def message(error: findings.TooManySyntaxErrors, say: Wording) -> Problem:
    return say(f"Checking stops here, after {error.count:,} declarations that do not parse")
