"""A record has a field that its expected type does not.

Rome has no subtyping. `prj` drops fields, and a function takes any record with the fields that it
needs if its type says so: `{'x := Nat} < z => Pi z -> ...`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = """
point = (#'x := 1, #'y := 2, #'z := 3)

shadow : Pi {'x := Nat, 'y := Nat}
shadow = point
"""
FIXED = """
point = (#'x := 1, #'y := 2, #'z := 3)

shadow : Pi {'x := Nat, 'y := Nat}
shadow = prj point
"""


def message(
    error: errors.WrongLabels | errors.OpenRow | errors.NotOneEntry, say: Wording
) -> Problem:
    if isinstance(error, errors.OpenRow):
        return _labels.open_row(error, say)
    if isinstance(error, errors.NotOneEntry):
        return _labels.not_one_entry(error, say)
    if isinstance(error, errors.ExtraLabels):
        return _labels.extra(
            error, say, f"The expected record has no {_labels.none_of(error, say)}"
        )
    title = f"The record has the {_labels.all_of(error, say)} too, which this does not take"
    return _labels.missing(error, say, title, _labels.NARROWING)
