"""A file defines one name twice.

A definition is one equation, and its parameters are plain names, never patterns. A file may
define a name that it also imports: its own wins.
"""

EXAMPLE = """
describe True = "yes"
describe False = "no"
"""
FIXED = """
describe test = if test "yes" "no"
"""
