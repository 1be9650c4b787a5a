"""The one way to try an edit.

`tried` checks a declaration as some edits would leave it, which tells a good guess from a bad one.
`verdict` judges a whole change, and every edit that is offered has passed it: each comment is still
there, and each name that the change did not write means what it did.
"""

from rome_core.analysis.trials.changes import Change, Verdict, verdict
from rome_core.analysis.trials.declarations import (
    Errors,
    adds_errors,
    breaks_a_user,
    can_be_tried,
    errors_in,
    has_errors,
    tried,
    under,
)

__all__ = [
    "Change", "Errors", "Verdict",
    "adds_errors", "breaks_a_user", "can_be_tried", "errors_in", "has_errors", "tried", "under",
    "verdict",
]  # fmt: skip
