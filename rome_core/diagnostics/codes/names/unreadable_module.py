"""An imported module's file cannot be read.

The file is there, but it is not text, or is too large, or you may not read it. The message says
which. In the example, `Main.rome` has `import Shapes`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

FILE = "Shapes.rome"
EXAMPLE = """
⟦byte FF⟧⟦byte 00⟧⟦byte D8⟧
"""
FIXED = """
sides = 4
"""
MAIN = """
import Shapes

corners = sides
"""


def message(error: findings.UnreadableModule, say: Wording) -> Problem:
    return say(f"The module `{error.name}` cannot be read: {error.reason}")
