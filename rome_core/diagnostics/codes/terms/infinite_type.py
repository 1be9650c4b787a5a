"""A type would have to contain itself.

Most often an argument is missing, misplaced or repeated. A type that does contain itself is
written with `Mu`, and its values are built with `in`.
"""

EXAMPLE = """
doubled x = cons x x
"""
FIXED = """
doubled x = cons x (cons x nil)
"""
