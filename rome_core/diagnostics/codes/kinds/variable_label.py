"""A row has a variable label beside other entries.

The variable could stand for one of the other labels, so such a row has exactly one entry. Join
rows with `+`, which assumes that they are disjoint. If a constant was meant, it needs its quote.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = """
tagged : forall l. #l -> Pi {l := Nat, 'tag := String}
tagged label = (label := 0, #'tag := "new")
"""
FIXED = """
tagged : forall l. #l -> Pi ({l := Nat} + {'tag := String})
tagged label = (label := 0, #'tag := "new")
"""


def message(error: errors.VariableLabel, say: Wording) -> Problem:
    note = "The variable could equal another label. Join the rows with `+`, in a signature."
    return say("A row with a variable label has exactly one entry", note)
