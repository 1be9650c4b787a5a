"""A variant is built with a case that its expected type does not have.

The message lists the cases that there are, or suggests the closest.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

FIXES = ("add_cases",)
EXAMPLE = """
type Light = Sigma {'Red := Unit, 'Green := Unit}

stop : Light
stop = con #'Read tt
"""
FIXED = """
type Light = Sigma {'Red := Unit, 'Green := Unit}

stop : Light
stop = con #'Red tt
"""


def message(error: errors.ExtraLabels, say: Wording) -> Problem:
    return _labels.extra(error, say, f"The expected variant has no {_labels.none_of(error, say)}")
