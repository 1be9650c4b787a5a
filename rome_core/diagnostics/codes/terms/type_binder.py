r"""A term binds more type variables than the expected type has.

`/\ a b.` names the next quantifiers of the expected type, by position. So does `\@a @b.` in
`.ro`, where `(@!a p)` names the first hidden type of a package.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording, counted
from rome_core.infer import errors

EXAMPLE = r"""
same : forall a. a -> a
same = /\ a b. \ x. x
"""
FIXED = r"""
same : forall a. a -> a
same = /\ a. \ x. x
"""


def message(error: errors.NoQuantifier | errors.NoHiddenType, say: Wording) -> Problem:
    if isinstance(error, errors.NoHiddenType):
        note = f"The type of this parameter hides {counted(error.count, 'type')}."
        if not error.count:
            note = "A parameter is opened only if its annotation or its context shows an `exists`."
        return say(f"There is no hidden type left for `{error.name}` to name", note)
    note = f"The type expected here is `{say.type(error.expected)}`."
    return say(f"There is no `forall` left for `{error.name}` to bind", note)
