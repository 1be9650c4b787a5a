"""A value of a recursive type is used as its outer layer.

`Mu f` is not equal to its unrolling, `f (Mu f)`. `out` exposes the variant or the record inside.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.terms.missing_in import NOT_EQUAL, part, recursive
from rome_core.diagnostics.words import Wording, name_of
from rome_core.infer import errors

FIXES = ("roll",)
EXAMPLE = """
previous : Nat -> Nat
previous n = match n (case #'Zero (const 0) | case #'Succ id)
"""
FIXED = """
previous : Nat -> Nat
previous n = match (out n) (case #'Zero (const 0) | case #'Succ id)
"""


def message(error: errors.WrongLayer, say: Wording) -> Problem:
    title = f"{part(error)} has {recursive(error, say)}, and must be opened with `out`"
    name = name_of(error.term)
    remedy = f"Write `out {name}`" if error.where == "term" and name else "Apply `out`"
    if error.where == "parameter":
        remedy = "Write `\\ x. match (out x) (...)`"
    related = [(error.handler, "this handles what is inside")]
    return say(title, f"{remedy}: {NOT_EQUAL}", related=related)
