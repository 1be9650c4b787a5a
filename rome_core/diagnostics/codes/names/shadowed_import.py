"""Two imports define a name differently, and the file uses it.

The later import wins, so their order decides what the program means. Say which is meant: with a
list of names on an import in `.rome`, or a qualified name in `.ro`. There is no warning where the
winner imports the other, or where the two are written alike. In the example, `Main.rome` has
`import List, Shapes` and uses `length`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording, listed

SEVERITY = "warning"
FILE = "Shapes.rome"
EXAMPLE = """
length = 4
width = 3
"""
FIXED = """
height = 4
width = 3
"""
MAIN = """
import List, Shapes

sizes = pair length (pair width reverse)
"""


def message(error: findings.Shadowed, say: Wording) -> Problem:
    name, (winner, *hidden) = error.name, error.modules
    others = listed([f"`{each}`" for each in hidden])
    note = say.idiom(
        rome=f"To keep this one, write `import {hidden[0]} hiding ({name})`.",
        ro=f"Say which is meant: `{winner}.{name}` or `{hidden[0]}.{name}`.",
    )
    pointers = ["this one is used", *["this one is hidden"] * len(hidden)]
    return say(
        f"This is the `{name}` of `{winner}`, which hides a different one of {others}",
        f"The later import wins. {note}",
        related=zip(error.sites, pointers, strict=True),
    )
