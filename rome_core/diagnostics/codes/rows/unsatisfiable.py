"""A use needs a predicate that cannot hold.

The predicate is about known rows, or asks a row to grow and yet stay the same, so an assumption
would not help. Where one label is at fault, a more particular code is given instead.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording, is_vague, subject
from rome_core.infer import errors

EXAMPLE = """
pick : forall l t z. {l := t} < z => Pi z -> t
pick record = (prj record : Pi {l := t}) / #l

name : String
name = pick (#'age := 7, #'legs := 4)
"""
FIXED = """
pick : forall l t z. {l := t} < z => Pi z -> t
pick record = (prj record : Pi {l := t}) / #l

name : String
name = pick (#'name := "Rex")
"""


def message(
    error: errors.Unsatisfiable | errors.RowGrows | errors.OpenRow, say: Wording
) -> Problem:
    if isinstance(error, errors.OpenRow):
        return _labels.open_row(error, say)
    if isinstance(error, errors.RowGrows):
        user, row, more = subject(error.user, "This"), say.type(error.row), say.type(error.added)
        title = f"{user} adds `{more}` to a row, but the result must have that same row"
        note = f"The row of the result is `{row} + {more}`, not `{row}`."
        return say(title, None if is_vague(error.row) else note)
    title = f"{_labels.needing(error.need, say)}, which does not hold"
    sides = [say.type(side) for side in error.clash or ()]
    return say(title, f"`{sides[0]}` would have to be `{sides[1]}`." if sides else None)
