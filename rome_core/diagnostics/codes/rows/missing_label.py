"""A row lacks a label that a predicate needs.

This is the general form of `missing-field` and `unknown-case`, for a row of which no record or
variant is made.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

FIXES = ("add_cases", "add_fields")
EXAMPLE = """
counter : forall l z. {l := Nat} < z => #l -> #z -> String
counter label _ = const "a counter" (con label 0 : Sigma z)

chosen = counter #'b #{'a := Nat}
"""
FIXED = """
counter : forall l z. {l := Nat} < z => #l -> #z -> String
counter label _ = const "a counter" (con label 0 : Sigma z)

chosen = counter #'a #{'a := Nat}
"""


def message(error: errors.WrongLabels, say: Wording) -> Problem:
    if isinstance(error, errors.ExtraLabels):
        return _labels.extra(error, say, f"The row has no {_labels.none_of(error, say)}")
    return _labels.missing(error, say, f"Nothing here supplies the {_labels.all_of(error, say)}")
