r"""A `/\` binds more type variables than the expected type has.

`/\ a b.` names the next quantifiers of the expected type, by position.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = r"""
same : forall a. a -> a
same = /\ a b. \ x. x
"""
FIXED = r"""
same : forall a. a -> a
same = /\ a. \ x. x
"""


def message(error: errors.NoQuantifier, say: Wording) -> Problem:
    note = f"The type expected here is `{say.type(error.expected)}`."
    return say(f"There is no `forall` left for `{error.name}` to bind", note)
