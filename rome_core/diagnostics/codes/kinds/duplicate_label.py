"""A written row has one label twice.

A row maps each of its labels to one type. The order of its entries means nothing.
"""

EXAMPLE = """
type Point = Pi {'x := Nat, 'x := Nat}
"""
FIXED = """
type Point = Pi {'x := Nat, 'y := Nat}
"""
