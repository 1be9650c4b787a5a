r"""No type or type variable of this name is in scope.

Letter case means nothing in Rome, so a type variable is never bound implicitly. It needs a
`forall`, a `\`, a `/\`, or a place on the left of a type's definition.
"""

EXAMPLE = """
twice : (a -> a) -> a -> a
twice f x = f (f x)
"""
FIXED = """
twice : forall a. (a -> a) -> a -> a
twice f x = f (f x)
"""
