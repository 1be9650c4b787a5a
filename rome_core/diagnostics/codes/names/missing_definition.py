"""A signature has no definition.

Rome has no postulates. To leave a definition for later, make its body a hole: `name = ?`.
"""

EXAMPLE = """
double : Nat -> Nat
duoble n = add n n
"""
FIXED = """
double : Nat -> Nat
double n = add n n
"""
