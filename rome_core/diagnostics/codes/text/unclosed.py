"""A bracket, a string or a block comment is never closed.

A bracket closes within its declaration, and a string on its line. Block comments nest, so each
`{-` needs a `-}` of its own.
"""

EXAMPLE = """
total = add (mul 2 3) (mul 4 5
"""
FIXED = """
total = add (mul 2 3) (mul 4 5)
"""
