"""A type variable would be used outside the `forall` that binds it.

A term that must work for every type cannot pass that type to something whose type was chosen
outside it. Usually a lambda's binder has to be polymorphic, and only an annotation or a signature
makes it so.
"""

EXAMPLE = """
atBoth : (forall a. a -> a) -> Pair Nat Bool
atBoth f = pair (f 1) (f True)

again f = atBoth f
"""
FIXED = r"""
atBoth : (forall a. a -> a) -> Pair Nat Bool
atBoth f = pair (f 1) (f True)

again = \ f : (forall a. a -> a). atBoth f
"""
