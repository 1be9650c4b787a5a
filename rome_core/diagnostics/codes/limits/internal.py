"""The checker itself failed on a declaration.

This is a fault of Rome, not of your program, so it has no example. The other declarations are
checked as usual. Please report it, with the declaration and what `ROME_TRACEBACK=1 rome check`
prints. A signature or a type argument may get you past it.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording


def message(error: findings.Unverified, say: Wording) -> Problem:
    culprit = error.culprit.owner.name
    rests = "" if culprit == error.name else f", on which `{error.name}` rests"
    note = "This is a fault of the checker or its library, not of your program. Please report it."
    related = [(error.culprit, "it is declared here")]
    return say(f"The kernel does not accept `{culprit}`{rests}", note, related=related)
