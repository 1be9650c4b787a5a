"""A function is given more arguments than it takes.

The message gives the function's type, which has an arrow for each argument.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, counted, name_of, subject
from rome_core.infer import errors

EXAMPLE = """
six = add 1 2 3
"""
FIXED = """
six = add 1 (add 2 3)
"""


def message(error: errors.TooManyArguments, say: Wording) -> Problem:
    name, taken = name_of(error.head), counted(error.taken, "argument")
    title = f"{subject(name, 'The function')} takes {taken}, but is given more"
    return say(title, name and f"`{name}` has type `{say.type(error.scheme)}`.")
