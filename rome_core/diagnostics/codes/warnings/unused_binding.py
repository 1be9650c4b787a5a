"""A `let` binds a name that is never used.

Remove the `let`, or name it `_`. A lambda's unused binders are idiomatic, and get no warning.
"""

SEVERITY = "warning"
EXAMPLE = """
area side = let half = 2; mul side side
"""
FIXED = """
area side = mul side side
"""
