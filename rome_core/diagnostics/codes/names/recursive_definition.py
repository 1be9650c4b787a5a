"""A term is defined in terms of itself.

Definitions may not form a cycle, even with signatures. `fix` hands a function to itself. For
mutual recursion, take the `fix` of a record that holds each function.
"""

EXAMPLE = """
ones : List Nat
ones = cons 1 ones
"""
FIXED = r"""
ones : List Nat
ones = fix (\ ones. cons 1 ones)
"""
