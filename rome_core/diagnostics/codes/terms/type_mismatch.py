"""A term has one type where another is expected.

The message points to what demands the type: a signature, an annotation, or the function that takes
the term. Of two long types it shows the parts that differ.
"""

EXAMPLE = """
greeting : Nat -> String
greeting count = "Visitors: " ^ count
"""
FIXED = """
import Nat

greeting : Nat -> String
greeting count = "Visitors: " ^ showNat count
"""
