"""A row has a variable label beside other entries.

The variable could stand for one of the other labels, so such a row has exactly one entry. Join
rows with `+`, which assumes that they are disjoint. If a constant was meant, it needs its quote.
"""

EXAMPLE = """
tagged : forall l. #l -> Pi {l := Nat, 'tag := String}
tagged label = (label := 0, #'tag := "new")
"""
FIXED = """
tagged : forall l. #l -> Pi ({l := Nat} + {'tag := String})
tagged label = (label := 0, #'tag := "new")
"""
