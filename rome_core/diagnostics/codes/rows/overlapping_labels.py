"""A label is on both sides of `++`, `|` or `+`.

Rows combine only if they are disjoint: neither side wins. To replace a field, use `override`, from
the module `Record`.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.codes.rows import _labels
from rome_core.diagnostics.words import Wording, subject
from rome_core.infer import errors

EXAMPLE = """
point = (#'x := 1, #'y := 2)

moved = point ++ (#'x := 5)
"""
FIXED = """
import Record

point = (#'x := 1, #'y := 2)

moved = override (#'x := 5) point
"""


def message(error: errors.Overlap | errors.OverlappingSum, say: Wording) -> Problem:
    first = _labels.quoted(error.labels[:1], say)
    if isinstance(error, errors.OverlappingSum):
        return say(
            f"Both sides of `+` have the {_labels.named('row', error.labels, say)}",
            "The rows of a sum must be disjoint. `-` takes labels out of one.",
            related=[(site, f"{first} is given here") for site in error.sites],
        )
    named, note = _labels.named(error.role, error.labels, say), ""
    are = f"The {named} {'are' if error.labels[1:] else 'is'}"
    if error.user not in ("++", "|", "+"):
        title = f"{are} in both of the rows that {subject(error.user)} combines"
        text = say.predicate(error.predicate) if error.predicate else ""
        if 0 < len(text) <= _labels.LONGEST_QUOTED:
            note = f"It needs `{text}`, and `+` joins only disjoint rows."
    elif error.is_one_record:
        title = f"This record has the {named} twice"
    else:
        title = f"{are} on both sides of `{error.user}`"
        means = say.idiom(rome="`override`, from the module `Record`", ro="`upd`, from `Ro.Base`")
        if error.user == "++":
            is_constant = isinstance(error.labels[0], str)
            note = f"To replace a field, use {means}." if is_constant else _labels.NARROWING
    return say(title, note, related=[(site, f"{first} is also here") for site in error.sites])
