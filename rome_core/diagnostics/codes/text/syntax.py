r"""The text does not follow the grammar.

The message says what was expected. Habits from other languages, such as `\x -> e`, `let ... in`
and `{x = 1}`, are recognised, and the editor offers the Rome for them.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = r"""
twice = \ n -> add n n
"""
FIXED = r"""
twice = \ n. add n n
"""


def message(error: errors.MisplacedWildcard, say: Wording) -> Problem:
    note = "It is inferred from a term, so it stands only in a signature or an annotation."
    return say("Nothing here can tell what `_` stands for", note)
