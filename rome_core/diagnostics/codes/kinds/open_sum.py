"""A type's definition adds rows that are not both literal.

With a row that is not known, `x + y` stands for a new variable `z` under `x + y ~ z`. Only a
signature has a place for that variable and that assumption.
"""

EXAMPLE = """
type Named r = Pi ({'name := String} + r)

named : forall r. Pi r -> Named r
named record = (#'name := "Rome") ++ record
"""
FIXED = """
named : forall r. Pi r -> Pi ({'name := String} + r)
named record = (#'name := "Rome") ++ record
"""
