"""An import names a module that has no file.

`import A.B` looks for `A/B.rome` in the importing file's folder and those above it up to the root,
then in the include paths, then in the library. Unknown names are not reported until it is found.
"""

import os

from rome_core.base.problems import Problem
from rome_core.base.spelling import suggestion
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

EXAMPLE = """
import Lists

size = length (cons 1 nil)
"""
FIXED = """
import List

size = length (cons 1 nil)
"""


def message(error: findings.ModuleNotFound, say: Wording) -> Problem:
    where = (
        f"`{error.name.replace('.', '/')}{say.dialect.suffix}` is not in this file's folder, the "
        "folders above it in the workspace, the include paths or the library."
    )
    if error.foreign is not None and not error.close:
        found, own = os.path.basename(error.foreign), say.dialect.suffix
        where = f"There is `{found}`, but a `{own}` file imports only `{own}` files."
    notes, replacements = suggestion(error.span, error.close)
    return say(f"There is no module `{error.name}`", where, *notes, replacements=replacements)
