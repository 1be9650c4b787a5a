"""An import lists a name that its module does not give.

A module gives what it declares, and what it imports itself. After `hiding` this is only a
warning.
"""

from rome_core.base.problems import Problem
from rome_core.base.spelling import suggestion
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

EXAMPLE = """
import List (lenght)
"""
FIXED = """
import List (length)
"""


def message(error: findings.NotOffered, say: Wording) -> Problem:
    notes, replacements = suggestion(error.span, error.close)
    title = f"The module `{error.module}` has nothing named `{error.name}`"
    return say(title, *notes, replacements=replacements)
