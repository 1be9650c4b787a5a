"""Two arguments are in each other's places.

`sel` takes the record and then the label, but `con`, `rcon` and `case` take the label first. For
other arguments, this is reported only if the declaration checks once they are swapped.
"""

EXAMPLE = """
nameOf person = sel #'name person
"""
FIXED = """
nameOf person = sel person #'name
"""
