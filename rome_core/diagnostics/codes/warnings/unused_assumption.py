"""A definition does not use an assumption of its signature.

Every caller has to prove it all the same. Without it the definition is more general.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

SEVERITY = "warning"
FIXES = ("remove_predicate",)
EXAMPLE = """
nameOf : forall z. {'name := String} < z, {'age := Nat} < z => Pi z -> String
nameOf person = sel person #'name
"""
FIXED = """
nameOf : forall z. {'name := String} < z => Pi z -> String
nameOf person = sel person #'name
"""


def message(error: errors.UnusedAssumption, say: Wording) -> Problem:
    return say("The definition does not use this assumption")
