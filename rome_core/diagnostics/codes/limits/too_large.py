"""A file, a numeral or a number of syntax errors is past a limit.

The message gives the limit. Split the file into modules, or compute the number.
"""

EXAMPLE = """
huge = 1⟦100000 times 0⟧
"""
FIXED = """
import Nat

huge = pow 10 100000
"""
