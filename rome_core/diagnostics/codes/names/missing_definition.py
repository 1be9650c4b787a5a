"""A signature has no definition.

Rome has no postulates. To leave a definition for later, make its body a hole: `name = ?`.
"""

from rome_core.base.problems import Problem
from rome_core.base.spelling import suggestion
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

EXAMPLE = """
double : Nat -> Nat
duoble n = add n n
"""
FIXED = """
double : Nat -> Nat
double n = add n n
"""


def message(error: findings.Undefined, say: Wording) -> Problem:
    is_type = error.namespace == "type"
    title = f"`{error.name}` has a {'kind ' * is_type}signature but no definition"
    if error.meant is None:
        return say(title, f"Define it with `{'type ' * is_type}{error.name} = ...`.")
    meant = error.meant.owner.name
    return say(
        title,
        f"Is it the signature of `{meant}`? The two names must be the same.",
        related=[(error.meant, "this has no signature")],
        replacements=suggestion(error.span, [meant])[1],
    )
