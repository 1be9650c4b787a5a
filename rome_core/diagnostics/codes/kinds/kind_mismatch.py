"""A type is of the wrong kind for its place.

A term's type has kind `*`, a label `L`, a row of types `R[*]` and an operator `* -> *`. A row is
not the type of any term: `Pi` makes a record type of it, and `Sigma` a variant type.
"""

EXAMPLE = """
origin : {'x := Nat, 'y := Nat}
origin = (#'x := 0, #'y := 0)
"""
FIXED = """
origin : Pi {'x := Nat, 'y := Nat}
origin = (#'x := 0, #'y := 0)
"""
