"""A use needs a predicate that cannot hold.

The predicate is about known rows, or asks a row to grow and yet stay the same, so an assumption
would not help. Where one label is at fault, a more particular code is given instead.
"""

EXAMPLE = """
pick : forall l t z. {l := t} < z => Pi z -> t
pick record = (prj record : Pi {l := t}) / #l

name : String
name = pick (#'age := 7, #'legs := 4)
"""
FIXED = """
pick : forall l t z. {l := t} < z => Pi z -> t
pick record = (prj record : Pi {l := t}) / #l

name : String
name = pick (#'name := "Rex")
"""
