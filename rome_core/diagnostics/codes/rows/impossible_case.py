"""A handler has a case that the variant does not.

A handler covers exactly the cases of its variant. Remove or respell the case, or widen the variant
with `inj`.
"""

EXAMPLE = """
count : Maybe Nat -> Nat
count = case #'None (const 0) | case #'Just id
"""
FIXED = """
count : Maybe Nat -> Nat
count = case #'Nothing (const 0) | case #'Just id
"""
