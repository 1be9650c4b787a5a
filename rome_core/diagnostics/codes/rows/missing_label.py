"""A row lacks a label that a predicate needs.

This is the general form of `missing-field` and `unknown-case`, for a row of which no record or
variant is made.
"""

EXAMPLE = """
counter : forall l z. {l := Nat} < z => #l -> #z -> String
counter label _ = const "a counter" (con label 0 : Sigma z)

chosen = counter #'b #{'a := Nat}
"""
FIXED = """
counter : forall l z. {l := Nat} < z => #l -> #z -> String
counter label _ = const "a counter" (con label 0 : Sigma z)

chosen = counter #'a #{'a := Nat}
"""
