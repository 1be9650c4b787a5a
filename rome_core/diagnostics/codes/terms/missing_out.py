"""A value of a recursive type is used as its outer layer.

`Mu f` is not equal to its unrolling, `f (Mu f)`. `out` exposes the variant or the record inside.
"""

EXAMPLE = """
previous : Nat -> Nat
previous n = match n (case #'Zero (const 0) | case #'Succ id)
"""
FIXED = """
previous : Nat -> Nat
previous n = match (out n) (case #'Zero (const 0) | case #'Succ id)
"""
