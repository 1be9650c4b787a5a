"""An assumption follows from the others, or always holds.

`x + y ~ z` gives both `x < z` and `y < z`, and containment is transitive.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

SEVERITY = "warning"
FIXES = ("remove_predicate",)
EXAMPLE = """
join : forall x y z : R[*]. x + y ~ z, x < z => Pi x -> Pi y -> Pi z
join left right = left ++ right
"""
FIXED = """
join : forall x y z : R[*]. x + y ~ z => Pi x -> Pi y -> Pi z
join left right = left ++ right
"""


def message(error: errors.RedundantAssumption, say: Wording) -> Problem:
    title = "This always holds" if error.is_valid else "The other assumptions entail this one"
    return say(title, related=[(site, "it follows from this") for site in error.premises])
