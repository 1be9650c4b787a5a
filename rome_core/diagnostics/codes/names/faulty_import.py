"""An imported module has errors, or one that it imports has.

The errors are reported in the file that has them, and in an editor this points to the first.
`rome check` prints them instead. In the example, `Main.rome` has `import Shapes`.
"""

import os

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

SEVERITY = "warning"
FILE = "Shapes.rome"
EXAMPLE = """
sides = four
"""
FIXED = """
sides = 4
"""
MAIN = """
import Shapes

corners = sides
"""


def message(error: findings.FaultyImport, say: Wording) -> Problem:
    declaration, first = error.first
    errors_ = "an error" if error.count == 1 else f"{error.count} errors"
    title = f"The module `{error.name}` has {errors_}"
    if not error.is_direct:
        title = f"`{error.name}` depends on {os.path.basename(error.file)}, which has {errors_}"
    if declaration.title is None:
        return say(title, f"Line {declaration.location(first.span).start.line + 1}: {first.title}.")
    return say(title, related=[(findings.site_of(declaration, first.span), first.clause)])
