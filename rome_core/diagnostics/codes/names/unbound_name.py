"""No term of this name is in scope.

The message suggests close names, and the library module that declares the name if one does. Terms
and types have separate names, and a label is passed as a singleton: `#'x`.
"""

EXAMPLE = """
double number = add number numbr
"""
FIXED = """
double number = add number number
"""
