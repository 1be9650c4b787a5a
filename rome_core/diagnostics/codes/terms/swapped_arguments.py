"""Two arguments are in each other's places.

`sel` takes the record and then the label, but `con`, `rcon` and `case` take the label first. For
other arguments, this is reported only if the declaration checks once they are swapped.
"""

from rome_core.base.edits import insertion
from rome_core.base.problems import Problem, Replacement
from rome_core.base.spans import Span
from rome_core.diagnostics.words import Wording, label_of, name_of, subject
from rome_core.infer import errors

EXAMPLE = """
nameOf person = sel #'name person
"""
FIXED = """
nameOf person = sel person #'name
"""


def message(error: errors.SwappedArguments, say: Wording) -> Problem:
    label, other = error.label.extent, error.other.extent
    text = name_of(error.label) or ((name := label_of(error.label)) and say.label(name))
    is_early = label.start < other.start
    if is_early:
        edits = (Span(label.start, other.start), ""), insertion(other.end, f" {text}")
    else:
        edits = insertion(other.start, f"{text} "), (Span(other.end, label.end), "")
    return say(
        f"The arguments of {subject(error.head)} are swapped",
        f"It takes the label {'after' if is_early else 'before'} the other one.",
        replacements=[Replacement("Swap the arguments", edits)] if text else [],
    )
