"""A function has more parameters than its type has arrows.

Either the signature lacks an argument, or the function binds one that it is not given.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, counted
from rome_core.infer import errors

FIXES = ("roll",)
EXAMPLE = """
sumOf : Nat -> Nat
sumOf m n = add m n
"""
FIXED = """
sumOf : Nat -> Nat -> Nat
sumOf m n = add m n
"""


def message(error: errors.TooManyParameters, say: Wording) -> Problem:
    wanted, name = say.wanted(error.expected), error.type_variable
    binder = say.idiom(rome="/\\", ro="@")
    note = name and f"If `{name}` is the type variable, it is bound with `{binder}`, or not at all."
    if not error.taken:
        return say(f"Expected {wanted}, but this is a function", note)
    after = (
        f"After {counted(error.taken, 'parameter')}, {wanted} is expected, not another function."
    )
    return say(f"`{error.name}` is one parameter too many", after, note)
