"""An import spells its module in another case than the file's name has.

It is found only because the file system ignores case, so the program will fail on one that does
not. There is no example, since it depends on the system.
"""

from rome_core.base.problems import Problem
from rome_core.base.spelling import suggestion
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

SEVERITY = "warning"


def message(error: findings.MiscasedImport, say: Wording) -> Problem:
    title = f"The module is `{error.spelling}`, not `{error.name}`"
    note = "This file system ignores the case of names, but others do not."
    return say(title, note, replacements=suggestion(error.span, [error.spelling])[1])
