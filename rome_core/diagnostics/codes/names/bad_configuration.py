"""A `rome.toml` is not as expected.

Its one setting is `include`, a list of folders to search for imports. An unknown setting, or a
folder that is not there, is only a warning.
"""

FILE = "rome.toml"
EXAMPLE = """
include = "."
"""
FIXED = """
include = ["."]
"""
MAIN = """
answer = 42
"""
