"""A module imports itself, directly or through others.

The message lists the cycle. Move what its modules share into a module of its own.
"""

FILE = "Main.rome"
EXAMPLE = """
import Main

answer = 42
"""
FIXED = """
answer = 42
"""
