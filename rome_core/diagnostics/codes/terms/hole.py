"""A term is left to be written.

`?` and `?name` stand for any term. The message gives the type expected there, the assumptions in
force, the local bindings and the names that fit. A program runs until it needs a hole's value.
"""

SEVERITY = "info"
EXAMPLE = """
orZero : Maybe Nat -> Nat
orZero value = fromMaybe ?fallback value
"""
FIXED = """
orZero : Maybe Nat -> Nat
orZero value = fromMaybe zero value
"""
