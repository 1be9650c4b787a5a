"""A type would have to contain itself.

Most often an argument is missing, misplaced or repeated. A type that does contain itself is
written with `Mu`, and its values are built with `in`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording, subject
from rome_core.infer import errors

EXAMPLE = """
doubled x = cons x x
"""
FIXED = """
doubled x = cons x (cons x nil)
"""


def message(error: errors.InfiniteType | errors.RowInItself, say: Wording) -> Problem:
    means = say.idiom(rome="with `in` and `out`", ro="written in a signature or an annotation")
    recursion = f"If a recursive type is meant, it needs `Mu`, {means}."
    if isinstance(error, errors.RowInItself):
        label = _labels.quoted([error.label], say)
        return say(f"The type at {label} would have to contain its own row", recursion)
    sides = [say.type(side) for side in error.equation or ()]
    return say(
        f"The type of {subject(error.term)} would have to contain itself",
        f"Some `{sides[0]}` would be equal to `{sides[1]}`." if sides else None,
        "An argument may be missing, repeated or out of place.",
        recursion,
    )
