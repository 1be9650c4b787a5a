r"""No type or type variable of this name is in scope.

Letter case means nothing in Rome, so a type variable is never bound implicitly. It needs a
`forall`, a `\`, a `/\`, or a place on the left of a type's definition.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, writing
from rome_core.infer import errors

EXAMPLE = """
twice : (a -> a) -> a -> a
twice f x = f (f x)
"""
FIXED = """
twice : forall a. (a -> a) -> a -> a
twice f x = f (f x)
"""


def message(error: errors.Unbound, say: Wording) -> Problem:
    title, label = f"There is no type named `{error.name}`", f"'{error.name}"
    if not error.wanted:
        return say(title)
    note = f"A label starts with a quote: `{label}`."
    return say(title, note, replacements=writing(label, error.span))
