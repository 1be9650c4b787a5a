"""A line is not indented as its place in a declaration needs.

Every declaration starts in the column of the file's first one. Its further lines are indented
more.
"""

EXAMPLE = """
total =
add 1 2
"""
FIXED = """
total =
  add 1 2
"""
