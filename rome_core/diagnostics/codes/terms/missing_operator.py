"""An operator or a comma is left out.

Without it, the two sides are read as an application. This is reported only if the declaration
checks once it is put in.
"""

EXAMPLE = """
greet name = "Hello, " name
"""
FIXED = """
greet name = "Hello, " ^ name
"""
