"""A declaration takes more work to check than one is allowed.

Types can compute, so a short one can take for ever to compare with another. Each declaration has a
budget of steps, larger for a long one, and the others are checked as usual. Give its parts
names and signatures, and write equal types in the same way: synonyms are compared before they are
unfolded.
"""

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
