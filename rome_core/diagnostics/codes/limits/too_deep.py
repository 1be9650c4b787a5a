"""A declaration is nested too deeply.

Give some of its parts names of their own. A numeral costs the same whatever its size.
"""

EXAMPLE = """
big = ⟦6000 times succ (⟧zero⟦6000 times )⟧
"""
FIXED = """
big = 6000
"""
