"""A type is defined in terms of itself.

A `type` declaration is a synonym, so it cannot mention itself. `Mu` makes a recursive type of an
operator, whose parameter stands for the recursive parts.
"""

EXAMPLE = """
type Tree = Sigma {'Leaf := Nat, 'Fork := Pair Tree Tree}
"""
FIXED = r"""
type Tree = Mu (\ tree. Sigma {'Leaf := Nat, 'Fork := Pair tree tree})
"""
