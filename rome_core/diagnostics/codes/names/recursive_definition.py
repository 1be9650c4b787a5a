"""A term is defined in terms of itself.

Definitions may not form a cycle, even with signatures. `fix` hands a function to itself. For
mutual recursion, take the `fix` of a record that holds each function.
"""

from itertools import pairwise

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

FIXES = ("use_fix",)
EXAMPLE = """
ones : List Nat
ones = cons 1 ones
"""
FIXED = r"""
ones : List Nat
ones = fix (\ ones. cons 1 ones)
"""


def message(error: findings.Recursive, say: Wording) -> Problem:
    name = error.names[0]
    note = f"Recursion is written with `fix`: `{name} = fix (\\ {name}. ...)`."
    mutual = "For mutual recursion, take the `fix` of a record that holds each of them."
    return of_cycle(error, say, note, mutual)


def of_cycle(error: findings.Recursive, say: Wording, note: str, if_mutual: str) -> Problem:
    name, *others = error.names
    title = f"`{name}` is defined in terms of itself"
    if not others:
        return say(title, note)
    steps = (f"`{user}` uses `{used}`" for user, used in pairwise([*others, name]))
    related = zip(error.uses, steps, strict=False)
    return say(f"{title}, through `{others[0]}`", note, if_mutual, related=related)
