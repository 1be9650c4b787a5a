"""A file gives one name two signatures.

Only the first is used. This often comes of copying a definition and its signature.
"""

EXAMPLE = """
width : Nat
width = 4

width : Nat
height = 3
"""
FIXED = """
width : Nat
width = 4

height : Nat
height = 3
"""
