"""A pattern binds a name that it, or a parameter beside it, binds already.

A pattern only takes a record apart. It cannot ask that two parts be equal.
"""

EXAMPLE = """
total (a, a) = add a a
"""
FIXED = """
total (a, b) = add a b
"""
