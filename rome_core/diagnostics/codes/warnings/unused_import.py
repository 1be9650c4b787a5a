"""Nothing that an import brings is used.

A file of imports alone gathers them for its own importers, and gets no warning.
"""

SEVERITY = "warning"
EXAMPLE = """
import List

answer = 42
"""
FIXED = """
answer = 42
"""
