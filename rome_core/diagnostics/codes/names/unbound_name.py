"""No term of this name is in scope.

The message suggests close names, and the library module that declares the name if one does. Terms
and types have separate names, and a label is passed as a singleton: `#'x`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, writing
from rome_core.infer import errors

EXAMPLE = """
double number = add number numbr
"""
FIXED = """
double number = add number number
"""


def message(error: errors.Unbound, say: Wording) -> Problem:
    title = f"There is no term named `{error.name}`"
    if not error.wanted:
        return say(title)
    meant = say.label(error.name) if error.wanted == "label" else f"#{error.name}"
    note = f"A {error.wanted} is passed as a singleton: `{meant}`."
    return say(title, note, replacements=writing(meant, error.span))
