"""A record has a field that its expected type does not.

Rome has no subtyping. `prj` drops fields, and a function takes any record with the fields that it
needs if its type says so: `{'x := Nat} < z => Pi z -> ...`.
"""

EXAMPLE = """
point = (#'x := 1, #'y := 2, #'z := 3)

shadow : Pi {'x := Nat, 'y := Nat}
shadow = point
"""
FIXED = """
point = (#'x := 1, #'y := 2, #'z := 3)

shadow : Pi {'x := Nat, 'y := Nat}
shadow = prj point
"""
