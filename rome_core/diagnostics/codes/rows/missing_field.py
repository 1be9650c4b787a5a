"""A record lacks a field that is needed.

Either a field is selected that the record does not have, or a record is built without one that its
type has.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

FIXES = ("add_fields",)
EXAMPLE = """
type Planet = Pi {'name := String, 'moons := Nat}

moonsOf : Planet -> Nat
moonsOf planet = sel planet #'mons
"""
FIXED = """
type Planet = Pi {'name := String, 'moons := Nat}

moonsOf : Planet -> Nat
moonsOf planet = sel planet #'moons
"""


def message(error: errors.WrongLabels | errors.OpenRow, say: Wording) -> Problem:
    if isinstance(error, errors.OpenRow):
        return _labels.open_row(error, say)
    if isinstance(error, errors.ExtraLabels):
        return _labels.extra(error, say, f"The record has no {_labels.none_of(error, say)}")
    return _labels.missing(error, say, f"The record lacks the {_labels.all_of(error, say)}")
