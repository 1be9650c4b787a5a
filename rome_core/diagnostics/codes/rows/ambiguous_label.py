"""Either side of `++` or `|` could give a label, and nothing says which.

The right side is taken. Since that decides the value, give one side its type.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

SEVERITY = "warning"
EXAMPLE = """
both : Pi {'a := Nat}
both = prj (#'a := 1) ++ prj (#'a := 2)
"""
FIXED = """
both : Pi {'a := Nat}
both = (prj (#'a := 1) : Pi {}) ++ prj (#'a := 2)
"""


def message(error: errors.AmbiguousLabel, say: Wording) -> Problem:
    title = f"Either side could give {_labels.quoted(error.labels, say)}, and the right one does"
    return say(title, "To choose, give one side its type: `(prj ... : Pi {...})`.")
