"""A label is on both sides of `++`, `|` or `+`.

Rows combine only if they are disjoint: neither side wins. To replace a field, use `override`, from
the module `Record`.
"""

EXAMPLE = """
point = (#'x := 1, #'y := 2)

moved = point ++ (#'x := 5)
"""
FIXED = """
import Record

point = (#'x := 1, #'y := 2)

moved = override (#'x := 5) point
"""
