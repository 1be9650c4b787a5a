"""A record lacks a field that is needed.

Either a field is selected that the record does not have, or a record is built without one that its
type has.
"""

EXAMPLE = """
type Planet = Pi {'name := String, 'moons := Nat}

moonsOf : Planet -> Nat
moonsOf planet = sel planet #'mons
"""
FIXED = """
type Planet = Pi {'name := String, 'moons := Nat}

moonsOf : Planet -> Nat
moonsOf planet = sel planet #'moons
"""
