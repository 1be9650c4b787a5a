"""A function has more parameters than its type has arrows.

Either the signature lacks an argument, or the function binds one that it is not given.
"""

EXAMPLE = """
sumOf : Nat -> Nat
sumOf m n = add m n
"""
FIXED = """
sumOf : Nat -> Nat -> Nat
sumOf m n = add m n
"""
