"""A term is given a type argument that it has no `forall` for.

`e [t]` gives the first type argument not yet given. A lambda's binder has a `forall` only if its
annotation or its context says so.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, name_of, subject
from rome_core.infer import errors

EXAMPLE = """
one = succ [Nat] 0
"""
FIXED = """
one = succ 0
"""


def message(error: errors.NeedlessTypeArgument, say: Wording) -> Problem:
    name = name_of(error.head)
    title = f"{subject(name, 'This')} takes no {'' if error.is_first else 'further '}type argument"
    if error.scheme is None:
        note = "A lambda's binder is polymorphic only if its annotation or its context says so."
        return say(title, note)
    return say(title, name and f"`{name}` has type `{say.type(error.scheme)}`.")
