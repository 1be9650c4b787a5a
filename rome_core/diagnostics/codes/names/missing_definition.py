"""A signature has no definition.

Rome has no postulates. To leave a definition for later, make its body a hole: `name = ?`.
"""

from rome_core.base.problems import Problem
from rome_core.base.spelling import suggestion
from rome_core.diagnostics import findings
from rome_core.diagnostics.words import Wording

FIXES = ("rename_definition", "replacements")
EXAMPLE = """
double : Nat -> Nat
duoble n = add n n
"""
FIXED = """
double : Nat -> Nat
double n = add n n
"""


def message(error: findings.Undefined, say: Wording) -> Problem:
    name, is_type = error.name, error.sort == "kind"
    if error.sort == "fixity":
        note = "A fixity belongs to a definition, and stands in the file that has it."
        return say(f"`{name}` has a fixity, but this file does not define it", note)
    title = f"`{name}` has a {'kind ' * is_type}signature but no definition"
    if error.meant is None:
        return say(title, f"Define it with `{'type ' * is_type}{name} = ...`.")
    meant = error.meant.owner.name
    note = f"Is it the signature of `{meant}`? The two names must be the same."
    if error.is_used:
        note = f"Is `{meant}` a misspelling of `{name}`? The two names must be the same."
    replacements = () if error.is_used else suggestion(error.span, [meant])[1]
    related = [(error.meant, "this has no signature")]
    return say(title, note, related=related, replacements=replacements)
