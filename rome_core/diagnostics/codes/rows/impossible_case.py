"""A handler has a case that the variant does not.

A handler covers exactly the cases of its variant. Remove or respell the case, or widen the variant
with `inj`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = """
count : Maybe Nat -> Nat
count = case #'None (const 0) | case #'Just id
"""
FIXED = """
count : Maybe Nat -> Nat
count = case #'Nothing (const 0) | case #'Just id
"""


def message(error: errors.WrongLabels, say: Wording) -> Problem:
    cases = _labels.all_of(error, say)
    if isinstance(error, errors.ExtraLabels):
        return _labels.extra(error, say, f"The {cases} cannot occur", "The variant has")
    return _labels.missing(
        error, say, f"The expected variant has the {cases} too", _labels.WIDENING
    )
