"""A function is given more arguments than it takes.

The message gives the function's type, which has an arrow for each argument.
"""

EXAMPLE = """
six = add 1 2 3
"""
FIXED = """
six = add 1 (add 2 3)
"""
