"""The one way to try an edit.

`tried` checks a declaration as some edits would leave it, which tells a good guess from a bad one.
`verdict` judges a whole change, and every edit that is offered has passed it: each comment is still
there, and each name that the change did not write means what it did. `applied` puts a change in
place for a moment, for a question about the whole workspace. `probes` checks a declaration that is
still being typed.
"""

from rome_core.analysis.trials.changes import (
    Change,
    Verdict,
    applied,
    are_equivalent,
    is_idle,
    verdict,
)
from rome_core.analysis.trials.declarations import (
    Errors,
    adds_errors,
    breaks_a_user,
    can_be_tried,
    checked,
    draft_of,
    errors_in,
    explicit,
    has_errors,
    tried,
    under,
)
from rome_core.analysis.trials.imports import keeps_names
from rome_core.analysis.trials.layout import laid_out, with_line_ends

__all__ = [
    "Change", "Errors", "Verdict",
    "adds_errors", "applied", "are_equivalent", "breaks_a_user", "can_be_tried", "checked",
    "draft_of", "errors_in", "explicit", "has_errors", "is_idle", "keeps_names", "laid_out",
    "tried", "under", "verdict", "with_line_ends",
]  # fmt: skip
