"""One layer of a recursive type is given where the whole type is expected.

`Mu f` is not equal to its unrolling, `f (Mu f)`. `in` rolls a layer up. For a type of the form
`Mu (Sigma z)`, `rcon` is `con` and `in` in one.
"""

EXAMPLE = """
one : Nat
one = con #'Succ zero
"""
FIXED = """
one : Nat
one = in (con #'Succ zero)
"""
