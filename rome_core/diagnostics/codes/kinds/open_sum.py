r"""A sum with an unknown row stands where there is no quantifier for it.

With a row that is not known, `x + y` stands for a new variable `z` under `x + y ~ z`, as `Pi> r`
does for one under `r < z` in `.ro`. That variable is bound by a `forall` or by the signature, so it
cannot depend on the variable of a `\`. A synonym with such a sum needs all its arguments.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = """
type Tagged r = Pi ({'tag := String} + r)
type At : (R[*] -> *) -> *
type At f = f {'x := Nat}

origin : At Tagged
origin = (#'tag := "origin", #'x := 0)
"""
FIXED = """
type Tagged r = Pi ({'tag := String} + r)

origin : Tagged {'x := Nat}
origin = (#'tag := "origin", #'x := 0)
"""


def message(error: errors.OpenSum | errors.LooseRow | errors.UnappliedSum, say: Wording) -> Problem:
    if isinstance(error, errors.UnappliedSum):
        count = "its argument" if error.parameters == 1 else f"all its {error.parameters} arguments"
        note = "It holds a sum with an unknown row, so it is written out at each use."
        return say(f"`{error.name}` must be given {count} here", note)
    if isinstance(error, errors.LooseRow):
        return say(
            "This stands for a new row, and no `forall` can bind that row here",
            "A sum with an unknown row, `Pi>` and the like cannot mention the variable of a `\\`,"
            " or stand in an annotation outside a `forall`.",
            "Name the row, and assume its predicate: `x + y ~ z => Pi z`, or `r < z => Pi z`.",
        )
    return say(
        "Only literal rows can be added here",
        "A sum with an unknown row stands for a new row `z` under `x + y ~ z`, so it needs the"
        " `forall` of a signature. Take `z` as a parameter, and assume the predicate there.",
    )
