"""A module imports itself, directly or through others.

The message lists the cycle. Move what its modules share into a module of its own.
"""

import os

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

FILE = "Main.rome"
EXAMPLE = """
import Main

answer = 42
"""
FIXED = """
answer = 42
"""


_MOST_MODULES_SHOWN = 8


def message(error: findings.ImportCycle, say: Wording) -> Problem:
    if len(error.files) == 2:
        title = f"`{error.name}` is this very file, so the import is a cycle"
        return say(title, "A module cannot import itself.")
    names = [os.path.basename(file) for file in error.files]
    if len(names) > _MOST_MODULES_SHOWN:
        names[_MOST_MODULES_SHOWN - 2 : -2] = ["..."]
    note = "Move what they share into a module of its own."
    return say(f"Importing `{error.name}` makes a cycle", " -> ".join(names), note)
