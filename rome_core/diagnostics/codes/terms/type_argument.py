"""A term is given a type argument that it has no `forall` for.

`e [t]` gives the first type argument not yet given. A lambda's binder has a `forall` only if its
annotation or its context says so.
"""

EXAMPLE = """
one = succ [Nat] 0
"""
FIXED = """
one = succ 0
"""
