"""A type is given more arguments than it takes.

Usually an arrow is missing, or the brackets around an argument.
"""

EXAMPLE = """
orZero : Maybe Nat Nat
orZero = fromMaybe 0
"""
FIXED = """
orZero : Maybe Nat -> Nat
orZero = fromMaybe 0
"""
