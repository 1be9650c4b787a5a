"""A declaration takes more work to check than one is allowed.

Types can compute, so a short one can take for ever to compare with another. Each declaration has a
budget of steps, larger for a long one, and the others are checked as usual. Give its parts
names and signatures, and write equal types in the same way: synonyms are compared before they are
unfolded.
"""

from rome_core.base.problems import Problem
from rome_core.diagnostics.words import Wording
from rome_core.infer import errors

EXAMPLE = """
type Twice f t = f (f t)
type Many f = Twice (Twice (Twice (Twice (Twice f))))
type Vast f = Many (Many (Many (Many f)))

same : Maybe (Vast Maybe Nat) -> Vast Maybe (Maybe Nat)
same value = value
"""
FIXED = """
type Twice f t = f (f t)
type Many f = Twice (Twice (Twice (Twice (Twice f))))
type Vast f = Many (Many (Many (Many f)))

same : Maybe (Vast Maybe Nat) -> Maybe (Vast Maybe Nat)
same value = value
"""


def message(error: errors.TooComplex, say: Wording) -> Problem:
    title = "This takes more work to check than one declaration is allowed"
    return say(title, "Give its parts names and signatures of their own.")
