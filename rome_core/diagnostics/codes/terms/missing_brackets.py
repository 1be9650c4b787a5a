"""Parts that belong together need brackets around them.

Application takes one atom at a time, in terms and in types, so an argument that is itself an
application needs brackets. `Pi`, `Sigma` and `Mu` take one atom too, and `:=` takes all that
follows it. This is reported only if the declaration checks once the brackets are added.
"""

EXAMPLE = """
three = succ add 1 1
"""
FIXED = """
three = succ (add 1 1)
"""
