r"""A `/\` binds more type variables than the expected type has.

`/\ a b.` names the next quantifiers of the expected type, by position.
"""

EXAMPLE = r"""
same : forall a. a -> a
same = /\ a b. \ x. x
"""
FIXED = r"""
same : forall a. a -> a
same = /\ a. \ x. x
"""
