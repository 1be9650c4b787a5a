"""The file is not Unicode text.

Source is UTF-8, or UTF-16 with a byte-order mark. Save the file again as UTF-8. Until then the
faulty bytes are read as Windows-1252, so that the rest is still checked.
"""

EXAMPLE = """
drink = "caf⟦byte E9⟧"
"""
FIXED = """
drink = "café"
"""
